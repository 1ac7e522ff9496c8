"""`twgx parse --model`, tagging included, against the stated time of ParTAGe's decoding alone.

python benchmarks/parse_model.py MODEL dev.discbracket
"""

import sys

from timing import PARTAGE_SECONDS, TWGX, Command, measure, show


def main(model: str, treebank: str) -> None:
    commands: dict[str, Command] = {
        "twgx parse": [TWGX, "parse", "--model", model, treebank],
        "import torch": [sys.executable, "-c", "import torch"],
    }
    show(runs := measure(commands, rounds=5))
    print(
        f"ParTAGe's {PARTAGE_SECONDS} s / twgx: {PARTAGE_SECONDS / runs['twgx parse'].seconds:.1f}"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
