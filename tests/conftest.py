from pathlib import Path

import pytest
from typer.testing import CliRunner

import twgx
from twgx.cli import app

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of real data beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("no shared/ folder beside the checkout")
    return SHARED


@pytest.fixture(scope="session")
def grammars(tmp_path_factory):
    """The grammar of each bundled sample. Tests that damage one work on a copy."""
    folder = tmp_path_factory.mktemp("samples")
    return {code: twgx.extract(code, output=folder / code) for code in ("de", "en", "fr", "ru")}


@pytest.fixture(scope="session")
def base():
    """The tables that every language extends."""
    return twgx.load_tables("rrg")


@pytest.fixture(scope="session")
def command():
    """Run twgx in this process. A user's mistake is raised, not printed."""

    def run(*arguments, input=None):
        return CliRunner().invoke(app, list(map(str, arguments)), input, catch_exceptions=False)

    return run
