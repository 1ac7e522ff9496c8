"""The time of `twgx report`, against that of extracting and validating its grammars.

    python benchmarks/report.py en=train.discbracket de=train.discbracket fr ru

A language without a treebank stands for its sample.
"""

import sys
import tempfile
from pathlib import Path

from timing import TWGX, Command, measure, show


def main(corpora: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        grammars = [Path(scratch, str(number)) for number in range(len(corpora))]
        report = Path(scratch, "report")
        commands: dict[str, Command] = {
            f"extract {corpus}": [TWGX, "extract", "--lang", *corpus.split("=", 1), "-o", grammar]
            for corpus, grammar in zip(corpora, grammars, strict=True)
        }
        commands["validate"] = [TWGX, "validate", *grammars]
        commands["report"] = [TWGX, "report", *grammars, "-o", report]
        runs = measure(commands, rounds=1)
        page = (report / "index.html").stat().st_size
    show(runs)
    ratio = runs.pop("report").seconds / sum(run.seconds for run in runs.values())
    print(f"report / (extract + validate): {ratio:.2f}; index.html: {page / 1e6:.1f} MB")


if __name__ == "__main__":
    main(sys.argv[1:] or ["en", "de", "fr", "ru"])
