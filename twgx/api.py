"""The parts of the public API that join several layers. docs/api.md shows them in use."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path

from twgx.decross import decross, recross
from twgx.errors import InputError
from twgx.extraction.corpus import write_grammar
from twgx.formats import read_treebank
from twgx.grammar.folder import Grammar
from twgx.samples import sample
from twgx.tables import Tables, load_tables
from twgx.trees import Tree


def extract(
    language: str,
    treebank: str | Path | Iterable[str | Path] | None = None,
    output: str | Path | None = None,
    *,
    tables: str | Path | None = None,
    jobs: int = 1,
    encoding: str | None = None,
    on_error: Callable[[InputError], None] | None = None,
) -> Grammar:
    """Write the grammar of a treebank, or of the bundled sample, to `output` or grammars/LANGUAGE.

    A malformed tree raises InputError, or goes to `on_error` and is left out.
    """
    rules = load_tables(language, tables, encoding=encoding)
    source = sample(rules.language) if treebank is None else treebank
    sentences = read_treebank(source, encoding=encoding, on_error=on_error)
    return write_grammar(sentences, rules, output, jobs=jobs, model_labelled=treebank is None)


def decross_tree(tree: Tree, tables: Tables) -> Tree:
    """The tree without crossing branches, marked so that `recross_tree` gives it back exactly."""
    return decross(tree, tables.decross)


def recross_tree(tree: Tree) -> Tree:
    """The inverse of `decross_tree`."""
    return recross(tree)
