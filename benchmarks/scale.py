"""Time and memory on a treebank, and on ten copies of it.

python benchmarks/scale.py de train.discbracket
"""

import sys
import tempfile
from pathlib import Path

from timing import TWGX, Command, measure, show


def main(language: str, treebank: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        commands: dict[str, Command] = {}
        for copies in 1, 10:
            trees, grammar = Path(scratch, f"trees{copies}"), Path(scratch, f"grammar{copies}")
            trees.write_bytes(Path(treebank).read_bytes() * copies)
            tagged: Command = [grammar / "derivations.supertags", "--from", "supertags"]
            commands |= {
                f"extract x{copies}": [TWGX, "extract", "--lang", language, trees, "-o", grammar],
                f"convert x{copies}": [TWGX, "convert", trees, "--to", "export"],
                f"parse x{copies}": [TWGX, "parse", "--grammar", grammar, *tagged],
            }
        show(runs := measure(commands, rounds=1))
    for name in "extract", "convert", "parse":
        one, ten = runs[f"{name} x1"], runs[f"{name} x10"]
        time, memory = ten.seconds / one.seconds, ten.megabytes / one.megabytes
        print(f"{name}: {time:.1f} times the time, {memory:.2f} times the memory")


if __name__ == "__main__":
    main(*sys.argv[1:])
