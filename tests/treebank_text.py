"""Reading and writing treebanks as strings."""

import io
import tempfile
from pathlib import Path

from twgx.formats import read_treebank, write_sentences
from twgx.formats.discbracket import format_tree
from twgx.trees import Sentence


def read(text, **options):
    """The sentences in `text`, which may be bytes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "in")
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return list(read_treebank(path, **options))


def trees(text, **options):
    """The trees in `text`, as discbracket."""
    return [format_tree(sentence.tree) for sentence in read(text, **options)]


def skipping(text):
    """The good trees in `text`, and "line: cause" for the bad ones."""
    errors = []
    return trees(text, on_error=errors.append), [f"{e.line}: {e.cause}" for e in errors]


def written(trees, format):
    stream = io.StringIO()
    write_sentences([Sentence(str(n), tree) for n, tree in enumerate(trees, 1)], stream, format)
    return stream.getvalue()
