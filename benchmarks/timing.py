"""Timing whole processes, on a POSIX system."""

import resource
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

BIN = Path(sys.executable).parent
TWGX = BIN / "twgx"
# ParTAGe-TWG on the 457 sentences of en/dev that it finishes, on one core of an AMD EPYC.
PARTAGE_SECONDS = 168

Command = Sequence[str | Path]


class Run(NamedTuple):
    """The median and the least of the elapsed times, and the peak of resident memory."""

    seconds: float
    least: float
    megabytes: float


def measure(commands: Mapping[str, Command], rounds: int) -> dict[str, Run]:
    """Run the commands in turn, so that a slow spell of the machine falls on all of them."""
    samples: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            samples[name].append(_once(command))
    return {
        name: Run(median(s for s, _ in found), min(found)[0], max(m for _, m in found))
        for name, found in samples.items()
    }


def _once(command: Command) -> tuple[float, float]:
    # A child starts with its parent's peak of memory, so the parent is this small program.
    done = subprocess.run([sys.executable, __file__, *command], capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"failed: {' '.join(map(str, command))}\n{done.stderr.decode()}")
    seconds, megabytes = map(float, done.stdout.split())
    return seconds, megabytes


def show(runs: Mapping[str, Run]) -> None:
    """One line a command."""
    width = max(map(len, runs))
    for name, (seconds, least, megabytes) in runs.items():
        print(
            f"{name:{width}} {seconds:8.2f} s (least {least:.2f}) {megabytes:6.0f} MB", flush=True
        )


if __name__ == "__main__":
    start = time.perf_counter()
    subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
    elapsed = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(elapsed, peak / (1e6 if sys.platform == "darwin" else 1e3))
