import pytest

from twgx.errors import InputError
from twgx.evaluation import Parameters, read_parameters

FILE = """\
## a comment
DEBUG 0
CUTOFF_LEN\t40  # words
LABELED 0
DISC_ONLY 1
DELETE_LABEL #
DELETE_WORD «
DELETE_LABEL_FOR_LENGTH -NONE-

EQ_LABEL ADVP PRT
EQ_WORD -LRB- [
TED 1
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_key(tmp_path, caplog, encoding):
    (tmp_path / "prm").write_text(FILE, encoding, newline="\r\n")
    assert read_parameters(tmp_path / "prm") == Parameters(
        labeled=False,
        discontinuous_only=True,
        cutoff_length=40,
        delete_labels=frozenset("#"),
        delete_words=frozenset("«"),
        delete_labels_for_length=frozenset({"-NONE-"}),
        equal_labels=(("ADVP", "PRT"),),
        equal_words=(("(", "["),),
    )
    assert "prm:12: TED is not supported" in caplog.text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("DELETE_LABLE X", "unknown key 'DELETE_LABLE'; allowed: .*DELETE_LABEL"),
        ("DELETE_LABEL X Y", "DELETE_LABEL takes one value"),
        ("EQ_LABEL X", "EQ_LABEL takes two values"),
        ("LABELED yes", "LABELED takes 0 or 1"),
        ("CUTOFF_LEN many", "CUTOFF_LEN takes a number"),
    ],
)
def test_mistakes(tmp_path, line, cause):
    (tmp_path / "prm").write_text(f"DEBUG 0\n{line}\n")
    with pytest.raises(InputError, match=f"prm:2: {cause}"):
        read_parameters(tmp_path / "prm")
