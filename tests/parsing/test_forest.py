import pytest

import twgx
from twgx import Forest, parse_tree


def test_count_list_and_look_up(base):
    forest = Forest(["x", "h"], ["(OP-A* (OP-X <>))", ["(OP-A (OP-A (H <>)))", "(B <>)"]], base)
    expected = ["(OP-A (OP-A (OP-X x) (H h)))", "(OP-A (OP-X x) (OP-A (H h)))"]
    assert forest.count() == 2
    assert set(forest) == set(map(parse_tree, expected))
    assert all(parse_tree(tree) in forest for tree in expected)
    for other in "(OP-A (OP-X x) (H h))", "(OP-A (OP-A (OP-A (OP-X x) (H h))))", "(OP-A (H h))":
        assert parse_tree(other) not in forest


def test_the_forest_tells_one_antecedent_from_another(base):
    clause = "(CLAUSE-PERI (PRO-REL[REF=1] who) (CORE (NUC (V left))))"
    linked, other = (
        parse_tree(f"(CLAUSE (CORE (NP{a} (N we)) (NUC (V met)) ({b} (N them))) {clause})")
        for a, b in (("[REF=1]", "PP"), ("", "PP[REF=1]"))
    )
    supertags = [step.supertag for step in twgx.extract_derivation(linked, base).steps]
    forest = Forest(linked.words, supertags, base)
    assert (linked in forest, other in forest, list(forest)) == (True, False, [linked])


def test_a_full_chart_raises(base):
    with pytest.raises(twgx.ChartLimitError):
        list(Forest(["a"] * 20, ["(A <>)"] + ["(A* (A <>))"] * 19, base, max_items=20))
