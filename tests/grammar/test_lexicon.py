from collections import Counter

import pytest

import twgx
from twgx import Supertag
from twgx.grammar.lexicon import Lexicon

NOUN, VERB, NAME, NUMBER = (Supertag.parse(f"({pos} <>)") for pos in ("N", "V", "NE", "CD"))
LEXICON = Lexicon(
    {
        "walk": Counter({NOUN: 10, VERB: 30}),
        **{word: Counter({VERB: 1}) for word in ("jumped", "talked", "baked")},
        **{word: Counter({NOUN: 1}) for word in ("nation", "motion", "ration", "cat")},
        **{word: Counter({NAME: 2}) for word in ("Ada", "Bo")},
        **{word: Counter({NUMBER: 2}) for word in ("17", "1999")},
    }
)


def test_a_known_word_takes_its_supertags_by_relative_frequency():
    assert LEXICON.probabilities("walk") == [(VERB, 0.75), (NOUN, 0.25)]
    assert LEXICON.probabilities("Walk") == LEXICON.probabilities("walk")


@pytest.mark.parametrize(
    ("word", "best"), [("barked", VERB), ("station", NOUN), ("Cyril", NAME), ("42", NUMBER)]
)
def test_an_unknown_word_backs_off_by_shape_and_suffix(word, best):
    found = LEXICON.probabilities(word)
    assert found[0][0] == best
    assert sum(p for _, p in found) == pytest.approx(1)


def test_composed_and_decomposed_accents_are_one_word(tmp_path):
    (tmp_path / "trees").write_text("(NP (N 0=caf\u00e9))\n(NP (N 0=cafe\u0301))\n", "utf-8")
    grammar = twgx.extract("fr", tmp_path / "trees", tmp_path / "grammar")
    assert grammar.statistics.word_types == 1
    assert list(grammar.lexicon["cafe\u0301"].values()) == [2]
    assert [d.words for d in grammar.derivations()] == [("caf\u00e9",), ("cafe\u0301",)]
