import pytest
from report_inputs import AWKWARD, awkward_tree, grammar_of, sample_grammar

from twgx.reporting import write_report


@pytest.fixture(scope="session")
def samples(tmp_path_factory):
    """The grammar of each bundled sample."""
    folder = tmp_path_factory.mktemp("grammars")
    return {code: sample_grammar(code, folder / code) for code in ("en", "de", "fr", "ru")}


@pytest.fixture(scope="session")
def compared(samples, tmp_path_factory):
    """Three grammars by their names. The last has awkward words and labels."""
    trees = [awkward_tree([text]) for text in AWKWARD] + [next(samples["en"].sentences()).tree]
    awkward = grammar_of(trees, tmp_path_factory.mktemp("awkward") / "grammar")
    return {"en": samples["en"], "_ру<b>": samples["ru"], "=$x$&%": awkward}


@pytest.fixture(scope="session")
def report(compared, tmp_path_factory):
    """The folder of their report."""
    folder = tmp_path_factory.mktemp("report")
    return write_report(compared.values(), folder, names=list(compared)).parent
