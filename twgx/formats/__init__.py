"""The file formats, one module each. Treebanks are told by content, and written by suffix."""

from twgx.formats.source import Source
from twgx.formats.treebanks import FORMATS, read_treebank, write_sentences, write_treebank

__all__ = ["FORMATS", "Source", "read_treebank", "write_sentences", "write_treebank"]
