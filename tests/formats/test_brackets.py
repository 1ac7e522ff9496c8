import logging

import pytest
from treebank_text import read, skipping, trees, written

from twgx.errors import TwgxError
from twgx.formats.discbracket import parse_tree

CLEAN = ["(S (NP (N 0=we)) (VP (V 1=left)))", "(NP (D 0=the) (N 1=end))"]
ONE_LINE = "(S (NP (N we)) (VP (V left)))\n"
INDENTED = "(S\n  (NP (N we))\n  (VP (V left)))\n"
FLUSH = "(S\n(NP (N we))\n(VP (V left)))\n"
SPREAD = "(S\n  (NP\n    (N we)\n  )\n  (VP (V left))\n)\n"
PENN = "( (S (NP (N we))\n     (VP (V left))) )\n"
LAYOUTS = [ONE_LINE, INDENTED, FLUSH, SPREAD, PENN, "  " + ONE_LINE, CLEAN[0] + "\n"]
LAST = "(NP (D the) (N end))"


@pytest.mark.parametrize("between", ["", "\n\n", "# a (comment\n", "%% :)\n", ";; x\n", " \t\n"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout, between):
    assert trees(between + layout + between + LAST) == CLEAN


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("glue", ["", " ", "\ufeff"])
def test_files_joined_without_a_final_newline(layout, glue):
    sentences = read(glue.join([layout.rstrip()] * 3))
    assert [sentence.tree for sentence in sentences] == [parse_tree(CLEAN[0])] * 3
    assert [sentence.line for sentence in sentences][1] == layout.count("\n")


def test_a_comment_after_the_tree():
    assert trees(f"{CLEAN[0]}\tsentence (1\n{LAST}  # two") == CLEAN


def test_bare_positions_with_the_sentence_after_a_tab():
    assert trees("(S (VP (V 0) (X 2)) (N 1))\tpick it (") == [
        "(S (VP (V 0=pick) (X 2=-LRB-)) (N 1=it))"
    ]


def test_a_wrapped_line_may_start_with_a_word_that_looks_like_a_comment():
    assert trees("(S (N\n  #) (:\n  ;))") == ["(S (N 0=#) (: 1=;))"]


@pytest.mark.parametrize("between", ["", "\n"])
@pytest.mark.parametrize(
    "damage",
    [("we)", "we"), ("left)", "left"), ("we)", "we))"), ("left)", "left))"), ("(N ", "N ")],
)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_bad_tree_is_reported_at_its_start_and_takes_no_other_along(layout, damage, between):
    good = layout + between
    found, errors = skipping(good + good.replace(*damage) + good + good)
    assert found == [CLEAN[0]] * 3
    assert [int(error.partition(":")[0]) for error in errors] == [good.count("\n") + 1]


def test_a_missing_and_a_surplus_bracket_do_not_cancel_out():
    lines = ["(S (N a) (V b)", LAST, "(S (N a) (V b)))", LAST]
    found, errors = skipping("\n".join(lines))
    assert found == [CLEAN[1]] * 2
    assert [error[:22] for error in errors] == ["1: the tree lacks 1 ')", "3: the tree has 1 ')' "]


@pytest.mark.parametrize("bad", ["()", "(ROOT)", "(())", "stray words", "(S (NP"])
def test_an_empty_or_cut_sentence_between_two_ordinary_ones(bad):
    found, errors = skipping(f"{ONE_LINE}{bad}\n{LAST}\n")
    assert found == CLEAN
    assert [error[:2] for error in errors] == ["2:"]


def test_smileys_do_not_cut_a_tree_into_good_pieces():
    found, errors = skipping(f"(S (X :)) (Y :())\n{LAST}")
    assert (found, len(errors)) == ([CLEAN[1]], 1)


def test_traces_are_counted_aloud(caplog):
    with caplog.at_level(logging.WARNING, "twgx"):
        assert trees("(S (NP (-NONE- *)) (V go))") == ["(S (V 0=go))"]
    assert "1 trace" in caplog.text


def test_crossing_branches_are_not_reordered_for_penn():
    with pytest.raises(TwgxError, match=r"sentence 1 has crossing branches.*--decross"):
        written([parse_tree("(S (VP (V 0=pick) (PRT 2=up)) (N 1=it))")], "brackets")
