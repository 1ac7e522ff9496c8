"""The time of `twgx report`, against that of extracting and validating its grammars.

    python benchmarks/report.py en=train.discbracket de=train.discbracket fr ru

A language without a treebank stands for its sample.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path


def seconds(*arguments: str | Path) -> tuple[float, float]:
    """The processor time and the elapsed time of one command."""
    before = os.times()
    subprocess.run([sys.executable, "-m", "twgx", *arguments], check=True, capture_output=True)
    after = os.times()
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system, after.elapsed - before.elapsed


def main(corpora: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        grammars = [Path(scratch, str(number)) for number in range(len(corpora))]
        extractions = [
            seconds("extract", "--lang", *corpus.split("=", 1), "-o", grammar)
            for corpus, grammar in zip(corpora, grammars, strict=True)
        ]
        report = Path(scratch, "report")
        times = {
            "extract": (sum(t[0] for t in extractions), sum(t[1] for t in extractions)),
            "validate": seconds("validate", *grammars),
            "report --no-validate": seconds("report", *grammars, "-o", report, "--no-validate"),
            "report": seconds("report", *grammars, "-o", report),
        }
        page = (report / "index.html").stat().st_size
    for name, (processor, elapsed) in times.items():
        print(f"{name:22}{processor:7.1f} s of processor time{elapsed:7.1f} s elapsed")
    ratio = times["report"][0] / (times["extract"][0] + times["validate"][0])
    print(f"report / (extract + validate): {ratio:.2f}; index.html: {page / 1e6:.1f} MB")


if __name__ == "__main__":
    main(sys.argv[1:] or ["en", "de", "fr", "ru"])
