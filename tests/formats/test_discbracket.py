import pytest

from twgx.errors import InputError
from twgx.formats.discbracket import format_tree, parse_tree
from twgx.trees import LinkEnd, phrase, preterminal


def test_daughters_are_put_in_the_order_of_their_first_tokens():
    tree = parse_tree("(S (N 1=it) (VP (PRT 2=up) (V[NUC-ID 1] 0=pick)))")
    verb = preterminal("V", 0, "pick", (LinkEnd("NUCID", "1"),))
    particle, pronoun = preterminal("PRT", 2, "up"), preterminal("N", 1, "it")
    assert tree == phrase("S", [phrase("VP", [verb, particle]), pronoun])
    assert format_tree(tree) == "(S (VP (V[NUCID=1] 0=pick) (PRT 2=up)) (N 1=it))"


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("(ROOT (S (V go)))", "(S (V 0=go))"),
        ("(TOP (VROOT (S (V go))))", "(S (V 0=go))"),
        ("((S(V go)))", "(S (V 0=go))"),
        ("( ( S\t( V  go ) ) )", "(S (V 0=go))"),
        ("( (V go) (. !))", "(VROOT (V 0=go) (. 1=!))"),
        ("(TOP (V go) (. !))", "(TOP (V 0=go) (. 1=!))"),
        ("(TOP 0=go)", "(TOP 0=go)"),
        ("(S (N 0=x=1) (N 1==))", "(S (N 0=x=1) (N 1==))"),
        ("(S (N 1=1) (V holds))", "(S (N 0=1=1) (V 1=holds))"),
        ("(S (N 0=New York))", "(S (N 0=New-SPACE-York))"),
        ("(S (N 10\xa0000))", "(S (N 0=10\xa0000))"),
        ('(S ($( 0=") (# 1=#))', '(S ($-LRB- 0=") (# 1=#))'),
        ("(S ($( 0=() (X 1=)))", "(S ($-LRB- 0=-LRB-) (X 1=-RRB-))"),
        ("(S (-LRB- () (-RRB- )))", "(S (-LRB- 0=-LRB-) (-RRB- 1=-RRB-))"),
        ("(S (NP-1 (-NONE- *T*)) (VP (V go) (-NONE- 0)) (. .))", "(S (VP (V 0=go)) (. 1=.))"),
        ("(S (-NONE- 0=*) (V 2=go) (N 1=we))", "(S (N 0=we) (V 1=go))"),
    ],
)
def test_spellings(text, canonical):
    assert format_tree(parse_tree(text)) == canonical


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(S (N 0=a) (V 0=b))", "position 0 is repeated"),
        ("(S (N 0=a) (V 2=b))", "position 1 is missing"),
        ("(S (N 1=a) (V 2=b))", "position 0 is missing"),
        ("(S (N 1=a))", "position 0 is missing"),
        ("(S (N 0=a) (V b))", r"\(V b\) lacks its position"),
        ("(S (N a) (V 1=b) (V 2=c))", r"\(N a\) lacks its position"),
        ("(S (N 0=a) (V 1=))", "lacks"),
        ("(S (N 0=a 1=b))", "several words"),
        ("(S (NP the dog))", "several words"),
        ("(S (N 0=a) (V " + "9" * 5000 + "=b))", "over the limit"),
        ("(S (N a(b)))", "both a word and daughters"),
        ("(S (N a) b)", "'b' has no tag"),
        ("(S (N a) (NP ))", "neither daughters nor a word"),
        ("(S (N a) ((V b)))", "no label"),
        ("(S ([REF=1] a))", "no label"),
        ("(S (N a)", r"lacks a '\)'"),
        ("(S (N a)))", "closes before its end"),
        ("(N a) (N b)", "closes before its end"),
        ("(S (N a)) b", "after the end"),
        ("(S (-NONE- *))", "no words"),
        ("()", "no words"),
        ("", r"expected '\('"),
    ],
    ids=lambda value: value[:30],
)
def test_faults(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_tree(text)
