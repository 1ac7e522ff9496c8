"""`twgx --help` against the help of an empty Typer program.

python benchmarks/startup.py
"""

import sys

from timing import TWGX, Command, measure, show

EMPTY = "import typer; typer.run(lambda: None)"

if __name__ == "__main__":
    commands: dict[str, Command] = {
        "twgx": [TWGX, "--help"],
        "empty": [sys.executable, "-c", EMPTY, "--help"],
    }
    show(runs := measure(commands, rounds=21))
    print(f"twgx / empty: {runs['twgx'].seconds / runs['empty'].seconds:.2f}")
