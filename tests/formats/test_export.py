import re
from collections import Counter

import pytest
from treebank_text import read, skipping, trees, written

from twgx.formats.discbracket import parse_tree

SENTENCE = """\
#BOS 7 1 899973978 1
Ruf\trufen\tVVIMP\tSg\tHD\t500
uns\twir\tPPER\tAcc\tOA\t501
an\tan\tPTKVZ\t--\tSVP\t500
!\t--\t$.\t--\t--\t0
#500\t--\tVP\t--\tHD\t501
#501\t--\tS\t--\t--\t0
#EOS 7
"""
TREE = "(VROOT (S (VP (VVIMP 0=Ruf) (PTKVZ 2=an)) (PPER 1=uns)) ($. 3=!))"
VERSION_3 = re.sub(r"(?m)^([^\t\n]+)\t[^\t]+", r"\1", SENTENCE)
VP, S = "#500\t--\tVP\t--\tHD\t501\n", "#501\t--\tS\t--\t--\t0\n"

FORMS = {
    "version 4": SENTENCE,
    "version 3": VERSION_3,
    "tables": "%% head\n#FORMAT 3\n#BOT ORIGIN\n0\t--\t%% x\n#EOT ORIGIN\n" + VERSION_3,
    "blanks": SENTENCE.replace("\t", "   "),
    "blanks and tabs": SENTENCE.replace("\t--\t", " -- ").replace("\t5", " \t 5"),
    "aligned tabs": VERSION_3.replace("\t", "\t\t"),
    "empty columns": SENTENCE.replace("\t--\t--\t", "\t\t\t"),
    "no lemma column for phrases": re.sub(r"(#50.)\t--", r"\1", SENTENCE),
    "padded": SENTENCE.replace("\n", " \t\n  "),
    "comments": SENTENCE.replace("\n", " %% a #BOS 1\n\n%% b\n"),
    "no final newline": SENTENCE.rstrip(),
    "secondary edge": SENTENCE.replace("OA\t501", "OA\t501\tSB\t500"),
    "mother first": SENTENCE.replace(VP + S, S + VP),
    "numbered downwards": SENTENCE.replace("500", "502"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    assert trees(FORMS[form] * 3 + SENTENCE) == [TREE] * 4


def test_ids_and_lines():
    assert [(s.id, s.line) for s in read("%% a\n" + SENTENCE * 2)] == [("7", 2), ("7", 10)]


@pytest.mark.parametrize("word", ["New York", "#", "#1", "#BOS", "#EOS", "%%", "%", "(", "a#BOS"])
def test_words_that_other_tools_write_unescaped(word):
    changed = SENTENCE.replace("uns", word)
    assert [s.tree.words[1] for s in read(changed + SENTENCE + changed)] == [word, "uns", word]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("#EOS 7\n", "", "has no #EOS"),
        ("#EOS 7\n", "#EOS 8\n", "closed by #EOS 8"),
        ("#BOS 7 1 899973978 1\n", "", "expected #BOS"),
        ("OA\t501", "OA\t509", "the parent #509 of 'uns' does not exist"),
        ("S\t--\t--\t0", "S\t--\t--\t500", "a cycle"),
        ("VP\t--\tHD\t501", "VP\t--\tHD\t500", "#500 is its own ancestor"),
        (S, S + S, "#501 is defined twice"),
        (S, S + "#502\t--\tS\t--\t--\t501\n", "#502 has no daughters"),
        ("\tAcc", "", "line 11 should hold"),
        ("OA\t501", "OA\tnone", "line 11 should hold"),
        ("OA\t501", "OA\t" + "5" * 5000, "line 11 should hold"),
        ("uns\t", "\t", "line 11 should hold"),
        (SENTENCE, "#BOS 7\n#EOS 7\n", "no words"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_sentence_is_reported_at_its_start_and_takes_no_other_along(old, new, cause):
    found, [error] = skipping(SENTENCE + SENTENCE.replace(old, new) + SENTENCE)
    assert found == [TREE] * 2
    assert error.startswith("9: ")
    assert cause in error


def test_a_file_that_is_cut_short():
    assert skipping(SENTENCE + SENTENCE[:40]) == ([TREE], ["9: sentence 7 has no #EOS"])


def test_a_secondary_edge_to_a_missing_node_only_warns(caplog):
    assert trees(SENTENCE + SENTENCE.replace("OA\t501", "OA\t501\tSB\t577")) == [TREE] * 2
    assert ":9: a secondary edge leads to the missing node #577" in caplog.text


def test_what_is_left_out_is_counted():
    left_out = Counter()
    read(FORMS["secondary edge"] + SENTENCE, left_out=left_out)
    assert left_out == {
        "lemmas": 6,
        "morphological tags": 4,
        "edge labels": 8,
        "secondary edges": 1,
    }


def chain(tag, edge, category):
    return f"#BOS 1\nw\t{tag}\t--\t{edge}\t500\n#500\t{category}\t--\t--\t0\n#EOS 1\n"


def test_the_edge_is_a_suffix_in_rrg_files_only():
    fragment = chain("OP", "EVID", "NP")
    assert trees(fragment + chain("N", "--", "NUC_N"))[0] == "(NP (OP-EVID 0=w))"
    assert trees(chain("PRO", "WH", "NP")) == ["(NP (PRO-WH 0=w))"]
    assert trees(chain("ADV", "MOD", "MF") + chain("NN", "HD", "NX"))[0] == "(MF (ADV 0=w))"


def test_marks_with_a_blank_in_a_file_without_tabs():
    text = chain("PRO[REF 1]", "REL[REF 1]", "CORE").replace("\t", " ")
    assert trees(text) == ["(CORE (PRO-REL[REF=1] 0=w))"]


def test_what_is_written():
    tree = parse_tree("(VROOT (NP-WH[PREDID=1] (N 0=-LRB-)) ($-LRB- 1=#500))")
    assert written([tree], "export3") == (
        "#FORMAT 3\n#BOS 1\n(\tN\t--\t--\t500\n-HASH-500\t$(\t--\t--\t0\n"
        "#500\tNP-WH[PREDID=1]\t--\t--\t0\n#EOS 1\n"
    )
