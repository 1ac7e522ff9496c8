import pytest

from twgx.errors import InputError
from twgx.formats.text import read_text
from twgx.limits import MAX_TOKENS


def test_one_list_of_tokens_for_each_line(tmp_path):
    (tmp_path / "in").write_bytes(" a\t-LRB-  10\xa0000 )\r\n\n \n# b".encode())
    assert list(read_text(tmp_path / "in")) == [["a", "(", "10\xa0000", ")"], [], [], ["#", "b"]]


def test_a_sentence_over_the_limit(tmp_path):
    (tmp_path / "in").write_text("a " * MAX_TOKENS + "\n" + "a " * (MAX_TOKENS + 1))
    with pytest.raises(InputError, match="in:2: the sentence is over the limit"):
        list(read_text(tmp_path / "in"))
