"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Language = Annotated[
    str, typer.Option("--lang", "-l", metavar="L", help="The language; see `twgx tables list`.")
]
TablesFolder = Annotated[
    Path | None, typer.Option("--tables", metavar="DIR", help="A folder with your own tables.")
]
Treebanks = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[TREEBANK]...", help="Files, folders or - for standard input; else the sample."
    ),
]
Jobs = Annotated[
    int, typer.Option("--jobs", "-j", min=1, metavar="N", help="How many processes do the work.")
]
MaxChartSize = Annotated[
    int,
    typer.Option("--max-chart-size", min=1, metavar="N", help="The most items for one sentence."),
]
