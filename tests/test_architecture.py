import ast
import subprocess
import sys
from pathlib import Path

import twgx

PACKAGE = Path(twgx.__file__).parent
# A module may import from its own layer and from those below.
LAYERS = [
    ["__main__", "__init__", "cli"],
    ["api", "pipeline", "cluster"],
    ["reporting", "evaluation", "tagger"],
    ["parsing", "extraction"],
    ["decross", "nld", "percolation"],
    ["grammar", "formats", "tables", "samples"],
    ["trees", "atomic", "files", "parallel", "escapes", "errors", "limits", "lazy"],
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}


def imports(node):
    """The modules that a piece of code imports, apart from what draws it in Jupyter."""
    if isinstance(node, ast.ImportFrom):
        yield node.module
    elif isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif getattr(node, "name", "") != "_repr_svg_":
        for child in ast.iter_child_nodes(node):
            yield from imports(child)


def test_imports_point_one_way_and_only_the_tagger_knows_torch():
    wrong = []
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for module in imports(ast.parse(path.read_text("utf-8"))):
            top, part, *_ = [*module.split("."), "__init__"]
            if (top == "twgx" and DEPTH[part] < DEPTH[own]) or (top == "torch" and own != "tagger"):
                wrong.append((path.name, module))
    assert wrong == []


def test_help_imports_nothing_heavy():
    words = [sys.executable, "-X", "importtime", "-m", "twgx", "--help"]
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"pandas", "matplotlib", "torch", "numpy", "lxml", "yaml", "nltk", "dask"}


def test_every_public_name_is_there():
    assert all(getattr(twgx, name).__name__ == name for name in twgx.__all__)
