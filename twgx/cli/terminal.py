"""Tables and progress bars."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns on standard output, numbers to the right. Nothing is cut or restyled."""
    body = list(rows)
    numeric = [
        all(isinstance(row[n], int | float) or row[n] == "" for row in body)
        for n in range(len(header))
    ]
    lines = [list(header), *([_cell(value) for value in row] for row in body)]
    widths = [max(len(line[n]) for line in lines) for n in range(len(header))]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        cells = zip(line, widths, numeric, strict=True)
        print("  ".join(c.rjust(w) if right else c.ljust(w) for c, w, right in cells).rstrip())


def _cell(value: object) -> str:
    return f"{value:.2f}" if isinstance(value, float) else str(value)


def progress(items: Iterable[T], what: str, total: int | None = None) -> Iterator[T]:
    """The items, counted on standard error if a person is watching it."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich import progress as bars
    from rich.console import Console

    count = "{task.completed:,} sentences"
    columns = what, bars.BarColumn(), count, bars.TimeElapsedColumn()
    console = Console(stderr=True)
    # No thread refreshes it, since a process with threads cannot safely fork its workers.
    with bars.Progress(
        *columns, console=console, transient=True, auto_refresh=False, redirect_stdout=False
    ) as bar:
        task = bar.add_task(what, total=total)
        shown = 0.0
        for item in items:
            yield item
            bar.advance(task)
            if bar.get_time() - shown > 0.1:
                shown = bar.get_time()
                bar.refresh()
