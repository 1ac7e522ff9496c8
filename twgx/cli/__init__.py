"""The `twgx` command: one module a subcommand, each importing its machinery only when it runs."""

import typer

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


@app.callback()
def twgx() -> None:
    """Extract, compare, validate and parse with Tree-Wrapping Grammars."""


def main() -> None:
    """Run the command line."""
    app()
