"""Extracting derivations and grammars from treebanks."""

from twgx.extraction.steps import analyse, extract_derivation, finish, rebuild_tree

__all__ = ["analyse", "extract_derivation", "finish", "rebuild_tree"]
