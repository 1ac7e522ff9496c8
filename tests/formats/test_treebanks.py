import random
import tracemalloc
from collections import deque

import pytest
from random_trees import random_tree
from treebank_text import read, skipping, written

from twgx.errors import InputError, TwgxError
from twgx.formats import FORMATS, read_treebank, write_treebank
from twgx.formats.discbracket import parse_tree
from twgx.limits import MAX_DEPTH, MAX_TOKENS
from twgx.trees import LinkEnd, Sentence, phrase, preterminal

WITHOUT_BLANKS = """
( ) () a(b) :) :( # ## #500 #2024 #BOS #EOS #FORMAT %% %%a a%% % * *T* x=1 0=a 1=1 = $( $, ; //
-LRB- -RRB- -SPACE- -DASH- - -- --- <> <s> </s> <!-- & &amp; " ' \\ [ ] 0 500 é e\u0301 日本
ROOT ([PS=X] X- -X X[PS=Y]
"""
AWKWARD = WITHOUT_BLANKS.split()
AWKWARD += ["New York", " ", " a", "a\tb", "a\nb", "a\rb", "\xa0", "a\u2028b", "a %% b", "#BOS 1"]
TREE = parse_tree("(S (NP (N we)) (V left))")


def round_trip(trees, format):
    return [sentence.tree for sentence in read(written(trees, format))]


@pytest.mark.parametrize("format", FORMATS)
def test_awkward_words_and_labels_survive(format):
    trees = []
    for text in AWKWARD:
        for ends in (), (LinkEnd("REF", "1"),):
            leaves = [preterminal(text, position, text, ends) for position in range(2)]
            trees += [leaves[0], phrase(text, leaves, ends)]
    for word in [*AWKWARD, "[REF=1]", "[REF 1]", "-NONE-"]:
        trees.append(phrase("S", [preterminal("X", 0, word), preterminal("Y", 1, word)]))
    assert round_trip(trees, format) == trees
    for tree in trees[::4]:  # as the first tree, which tells the format
        assert round_trip([tree], format) == [tree]


@pytest.mark.parametrize("format", FORMATS)
def test_random_trees_survive(format):
    rng = random.Random(1)
    labels = ["CORE", "NP-WH", "$(", "-LRB-", "OP-", "X[PS=X]", "a b", "["]
    crossing = 0 if format == "brackets" else None
    trees = [random_tree(rng, labels=labels, crossing=crossing) for _ in range(300)]
    assert round_trip(trees, format) == trees


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("root", ["ROOT", "VROOT", "TOP"])
def test_a_virtual_root_stays_over_several_daughters_only(format, root):
    over_two = TREE._replace(label=root)
    trees = [over_two, phrase(root, [TREE]), phrase("VROOT", [over_two])]
    assert round_trip(trees, format) == [over_two, TREE, over_two]


def flat(tokens):
    return phrase("S", [preterminal("N", position, "a") for position in range(tokens)])


def deep(levels):
    tree = preterminal("N", 0, "a")
    for _ in range(levels - 1):
        tree = phrase("S", [tree])
    return tree


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(("shape", "limit"), [(flat, MAX_TOKENS), (deep, MAX_DEPTH)])
def test_limits(format, shape, limit):
    assert round_trip([shape(limit)], format) == [shape(limit)]
    found, [error] = skipping(written([TREE, shape(limit + 1), TREE], format))
    assert len(found) == 2
    assert f"over the limit of {limit:,}" in error


@pytest.mark.parametrize("levels", [30_000, 90_000])
@pytest.mark.parametrize("between", ["", "\n "])
def test_extreme_depth_is_refused(levels, between):
    found, [error] = skipping(f"(S {between}" * levels + "(N a)" + ")" * levels + "\n(N a)")
    assert found == ["(N 0=a)"]
    assert "over the limit" in error


def mutated(data, rng):
    pieces = [b"(", b")", b" ", b"\n", b"\t", b"=", b"#", b"0", b"500", b"[", b"<", b'"', b"\xff"]
    pieces += [b"#BOS 1\n", b"#EOS 1\n", b"%%", b"-NONE-", b"<!--", "²".encode(), b"\0", b""]
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([*pieces, *[data[other : other + rng.randint(1, 60)]] * 5])
        data[at : at + rng.choice([0, 0, 1, 1, 2, 9, 40])] = piece
    return bytes(data)


@pytest.mark.parametrize("format", FORMATS)
def test_damaged_files_give_sound_trees_or_input_errors(format):
    rng = random.Random(2)
    trees = [random_tree(rng, tokens=4, labels=["CORE", "NP"], crossing=0) for _ in range(3)]
    clean = written(trees, format).encode()
    errors = []
    for _ in range(300):
        try:
            found = [s.tree for s in read(mutated(clean, rng), on_error=errors.append)]
        except InputError:
            continue
        for tree in found:
            assert tree.span == (1 << len(tree.words)) - 1
            assert all(tree.words)
        assert not found or round_trip(found, "discbracket") == found
    assert len(errors) > 60


@pytest.mark.parametrize("format", FORMATS)
def test_memory_is_flat(tmp_path, format):
    def peak(count):
        tree = preterminal("N", 0, "a" * 500)
        write_treebank((Sentence(str(n), tree) for n in range(count)), tmp_path / "long", format)
        tracemalloc.start()
        deque(read_treebank(tmp_path / "long"), maxlen=0)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    peak(1)
    assert peak(2000) < 1.3 * peak(500)


def test_a_folder_is_read_in_order_with_distinct_ids(tmp_path, caplog):
    for name in "b.export", "a.export", "c/d.mrg", "c/e.xml.gz", ".hidden.mrg":
        write_treebank([Sentence("1", TREE)], tmp_path / name)
    (tmp_path / "README").write_text("Trees\n(of our own)\n")
    (tmp_path / "logo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    (tmp_path / "empty.mrg").touch()
    assert [s.id for s in read_treebank(tmp_path)] == ["a:1", "b:1", "3", "e.xml:s1"]
    assert [record.message.rpartition("/")[2] for record in caplog.records] == [
        "README: left out, since it is no treebank",
        "logo.png: left out, since it is no treebank",
        "empty.mrg: there are no trees in it",
    ]
    assert len({s.id for s in read_treebank([tmp_path / "a.export"] * 2)}) == 2


def test_a_treebank_in_a_folder_is_not_left_out_for_its_encoding(tmp_path):
    (tmp_path / "trees.txt").write_bytes("(S (N Tür))".encode("latin-1"))
    with pytest.raises(InputError, match="--encoding"):
        list(read_treebank(tmp_path))


def test_skipped_trees_keep_their_numbers():
    assert [s.id for s in read("(N a)\n(N\n(N c)\n", on_error=lambda _: None)] == ["1", "3"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "in:1: there are no trees"),
        ("\n# nothing\n", "in:1: there are no trees"),
        ("#FORMAT 4\n", "in:1: there are no trees"),
        ("\nWe left .\n", "in:2: expected a treebank"),
    ],
)
def test_a_file_without_trees(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("format", FORMATS)
def test_the_suffix_chooses_the_format(tmp_path, format):
    path = tmp_path / f"out{FORMATS[format].suffixes[0].upper()}"
    write_treebank([Sentence("1", TREE)], path)
    assert path.read_text() == written([TREE], format)


def test_an_unknown_suffix_or_format(tmp_path):
    with pytest.raises(TwgxError, match="the suffix names no format"):
        write_treebank([], tmp_path / "out.conll")
    with pytest.raises(TwgxError, match="choose one of discbracket"):
        write_treebank([], tmp_path / "out", "conll")


@pytest.mark.parametrize("spelling", ["whole", "split", "repeated"])
def test_the_german_gold_files_give_equal_trees(shared, spelling):
    gold, export = (
        [sentence.tree for sentence in read_treebank(shared / "data/rrg/de" / name)]
        for name in ("gold.discbracket", f"gold.{spelling}.export")
    )
    assert export == gold


@pytest.mark.parametrize(
    ("name", "count"), [("pcc", 1065), ("export", 31), ("gum", 737), ("sequoia.mrg", 1550)]
)
def test_other_treebanks_are_read_without_options(shared, name, count):
    trees = [sentence.tree for sentence in read_treebank(shared / "data/other" / name)]
    assert len(trees) == count
    for format in "discbracket", "export", "tiger":
        assert round_trip(trees[:200], format) == trees[:200]
