import pytest

from twgx.formats.labels import read_label, read_label_and_edge, spell_label


@pytest.mark.parametrize(
    ("spelling", "canonical"),
    [
        ("NP-WH[PREDID=1]", "NP-WH[PREDID=1]"),
        ("NUC-[NUCID=1]", "NUC[NUCID=1]"),
        ("NP[PRED-ID=1]", "NP[PREDID=1]"),
        ("NUC[NUC-ID 12]", "NUC[NUCID=12]"),
        ("NP[REF=2][PREDID=1]", "NP[PREDID=1][REF=2]"),
        ("NP[REF=2, PRED-ID=1]", "NP[PREDID=1][REF=2]"),
        ("NUC-[NUCID=1][PS=NUC]", "NUC[PS=NUC][NUCID=1]"),
        ("NP[CASE=acc,REF=1]", "NP[CASE=acc][REF=1]"),
        ("NP[REF=1]-PERI", "NP-PERI[REF=1]"),
        ("-LRB-[REF=1]", "-LRB-[REF=1]"),
    ],
)
def test_link_marks_leave_the_label_and_are_written_last(spelling, canonical):
    label, ends = read_label(spelling)
    assert ends
    assert spell_label(label, ends) == canonical
    assert read_label(canonical) == (label, ends)


@pytest.mark.parametrize("label", ["OP-TNS[PS=CLAUSE]", "X[REF]", "X[PREF=1]", "$[", "N(soort)"])
def test_other_marks_stay(label):
    assert read_label(label) == (label, ())


@pytest.mark.parametrize(
    ("tag", "edge", "is_rrg", "expected"),
    [
        ("OP", "DEF", True, "OP-DEF"),
        ("OP", "UNHEARD", True, "OP-UNHEARD"),
        ("OP-DEF", "DEF", True, "OP-DEF"),
        ("PP-PERI-WH", "PERI-WH", True, "PP-PERI-WH"),
        ("PP-PERI", "WH", True, "PP-PERI-WH"),
        ("NP", "WH[PREDID=1]", True, "NP-WH[PREDID=1]"),
        ("NP[PREDID=1]", "WH", True, "NP-WH[PREDID=1]"),
        ("NUC-[NUCID=1]", "[NUCID=1]", True, "NUC[NUCID=1]"),
        ("NUC[NUC", "ID=1]", True, "NUC[NUCID=1]"),
        ("OP-TNS[PS=CLAUSE]", "TNS[PS=CLAUSE]", True, "OP-TNS[PS=CLAUSE]"),
        ("NUC", "HD", True, "NUC"),
        ("ADVX", "MOD", False, "ADVX"),
        ("NP", "SB[REF=1]", False, "NP[REF=1]"),
    ],
)
def test_what_the_edge_label_adds(tag, edge, is_rrg, expected):
    label, ends, _ = read_label_and_edge(tag, edge, is_rrg)
    assert spell_label(label, ends) == expected
