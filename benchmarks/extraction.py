"""`twgx extract` against treetools' grammar extraction, and against NLTK merely reading.

python benchmarks/extraction.py de train.discbracket
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from timing import BIN, TWGX, Command, measure, show

NLTK = "import sys, nltk; list(map(nltk.Tree.fromstring, open(sys.argv[1], encoding='utf-8')))"


def main(language: str, treebank: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        export, brackets = Path(scratch, "trees.export"), Path(scratch, "trees.discbracket")
        for file in export, brackets:
            subprocess.run([TWGX, "convert", treebank, "-o", file], check=True)
        peer: Command = [BIN / "treetools-cli", "grammar", export, Path(scratch, "t"), "treebank"]
        ours: dict[str, Command] = {
            "twgx extract": [TWGX, "extract", "--lang", language, export, "-o", Path(scratch, "g")],
            "NLTK reading": [sys.executable, "-c", NLTK, brackets],
        }
        runs = measure(ours, rounds=5) | measure({"treetools": peer}, rounds=1)
    show(runs)
    seconds = runs["twgx extract"].seconds
    print(f"treetools / twgx: {runs['treetools'].seconds / seconds:.1f}")
    print(f"twgx / NLTK: {seconds / runs['NLTK reading'].seconds:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
