"""Tree-Wrapping Grammars from RRG treebanks."""
