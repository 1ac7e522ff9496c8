"""One tree in brackets: `(S (NP 0=we) (VP 1=left))`, or Penn-style without the positions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache

from twgx.errors import InputError
from twgx.escapes import escape, escape_label, reserving, unescape
from twgx.formats.labels import Ends, close_up_marks, read_label, spell_label
from twgx.formats.nodes import (
    NO_WORDS,
    TOO_LARGE,
    TOO_LONG,
    TRACE,
    VROOT,
    Malformed,
    check_depth,
    new_phrase,
    without_traces,
    without_virtual_root,
)
from twgx.limits import MAX_DEPTH, MAX_NODES, MAX_TOKENS
from twgx.trees import Tree

_BLANKS = re.compile(r"[ \t\r\n]+")
_INDEXED = re.compile(r" [0-9]+=[^()]")
_UNINDEXED = re.compile(r"\([^ ()]+ (?![0-9]+=)[^ ()]")
_BARE_BRACKET = re.compile(r"(\(\$\(|\(-[LR]RB-|\([^ ()]+(?= [0-9]+=))( (?:[0-9]+=)?)([()])\)")
_LOOKS_INDEXED = re.compile(r"[0-9]+=")
_WITH_EQUALS = reserving("() \t\n\r=")
_BITS = {str(position): 1 << position for position in range(MAX_TOKENS)}
_MAX_CACHED = 10_000

# Labels by their spelling, and by their spelling with the blank after it.
_tags: dict[str, tuple[str, Ends]] = {}
_categories: dict[str, tuple[str, Ends]] = {}


def parse_tree(text: str) -> Tree:
    """The one tree in `text`, with or without positions."""
    try:
        trees = read_trees(protect_brackets(text.strip()), Counter())
        if len(trees) != 1:
            raise Malformed(f"expected one tree, found {len(trees)}")
    except Malformed as fault:
        raise InputError("<tree>", 0, str(fault)) from None
    return trees[0]


def protect_brackets(text: str) -> str:
    """Escape the brackets that cannot be syntax: in the tag `$(`, and the words of `(X 3=()`."""
    if "()" in text or "=))" in text or " ))" in text:
        text = _BARE_BRACKET.sub(lambda leaf: f"{leaf[1]}{leaf[2]}{escape(leaf[3])})", text)
    return text.replace("($( ", "($-LRB- ")


def read_trees(text: str, left_out: Counter[str]) -> list[Tree]:
    """The canonical trees in `text`. Raises Malformed if one of them is bad."""
    if any(odd in text for odd in ("  ", "\t", "\n", "\r", "( ", " )", ")(")):
        text = _BLANKS.sub(" ", text).replace("( ", "(").replace(" )", ")").replace(")(", ") (")
    text = close_up_marks(text)
    trees = _parse(text, _is_indexed(text))
    if f"({TRACE} " in text:
        return [without_traces(tree, left_out) for tree in trees]
    return trees


def _is_indexed(text: str) -> bool:
    """A Penn tree may hold the word `1=1`, and a discbracket tree may have lost a position."""
    if not _INDEXED.search(text):
        return False
    if " 0=" in text and " 1=" in text:
        return True
    return len(_INDEXED.findall(text)) >= len(_UNINDEXED.findall(text)) + (" 0=" not in text)


def _parse(text: str, is_indexed: bool) -> list[Tree]:
    """This is the hot loop of reading, so it splits at "(" only and calls little."""
    new = tuple.__new__
    known_category = _categories.get
    trees: list[Tree] = []
    stack: list[tuple[tuple[str, Ends], list[Tree]]] = []
    daughters: list[Tree] = []
    tokens = phrases = 0
    before, *pieces = text.split("(")
    if before:
        raise Malformed(f"expected '(' to open a tree, found {before[:30]!r}")
    for piece in pieces:
        category = known_category(piece)
        if category is not None or ")" not in piece:
            stack.append((category or _category(piece, is_root=not stack), daughters))
            daughters = []
            continue
        leaf, _, closers = piece.partition(")")
        tag, _, word = leaf.partition(" ")
        if not word:
            raise Malformed(f"({tag}) has neither daughters nor a word" if stack else NO_WORDS)
        if is_indexed:
            index, _, word = word.partition("=")
            bit = _BITS.get(index) or _odd_bit(index, leaf)
            if not word or (" " in word and _INDEXED.search(word)):
                raise Malformed(f"expected one word after the position in ({leaf[:60]})")
        elif " " in word:
            raise Malformed(f"({leaf[:60]}) has several words; write a blank in one as -SPACE-")
        else:
            bit = 1 << tokens
        tokens += 1
        if tokens > MAX_TOKENS:
            raise Malformed(TOO_LONG)
        label, ends = _tags.get(tag) or _remember(_tags, tag, tag)
        node = new(Tree, (label, (), bit, unescape(word) if "-" in word else word, ends))
        for closer in closers:
            if closer == ")" and stack:
                (label, ends), sisters = stack.pop()
                if daughters:
                    daughters.append(node)
                    node = new_phrase(label, daughters, ends)
                else:
                    node = new(Tree, (label, (node,), node[2], "", ends))
                daughters = sisters
                phrases += 1
            elif closer == ")":
                raise Malformed("the tree has a ')' too many")
            elif closer != " ":
                raise Malformed(f"{closers.strip(') ')[:30]!r} has no tag above it")
        if stack:
            daughters.append(node)
        else:
            trees.append(_checked(node, tokens, phrases))
            tokens = phrases = 0
    if stack:
        raise Malformed(f"the tree lacks {len(stack)} ')'")
    return trees


def _category(piece: str, is_root: bool) -> tuple[str, Ends]:
    spelling = piece.removesuffix(" ")
    if not spelling:
        if not is_root:
            raise Malformed("a node below the root has no label")
        return VROOT, ()
    if " " in spelling:
        raise Malformed(
            f"'({spelling[:60]}' lacks its ')', or holds both a word and daughters; "
            "in a word, write brackets as -LRB- and -RRB-"
        )
    return _remember(_categories, piece, spelling)


def _remember(cache: dict[str, tuple[str, Ends]], key: str, spelling: str) -> tuple[str, Ends]:
    label, ends = read_label(spelling)
    if not label:
        raise Malformed(f"the node {spelling} has a mark but no label")
    if len(cache) > _MAX_CACHED:
        cache.clear()
    cache[key] = label, ends
    return label, ends


def _odd_bit(index: str, leaf: str) -> int:
    if not (index.isascii() and index.isdecimal() and "=" in leaf):
        raise Malformed(f"the word of ({leaf[:60]}) has no position, as in 3=word")
    if bit := _BITS.get(index.lstrip("0") or "0"):
        return bit
    raise Malformed(f"{TOO_LONG}, or the position in ({leaf[:60]}) is wrong")


def _checked(tree: Tree, tokens: int, phrases: int) -> Tree:
    if tokens + phrases > MAX_NODES:
        raise Malformed(TOO_LARGE)
    if tree.span != (1 << tokens) - 1:
        counts = Counter(leaf.start for leaf in tree.preterminals())
        position, times = counts.most_common(1)[0]
        if times > 1:
            raise Malformed(f"the position {position} is repeated")
        missing = min(set(range(tokens)) - set(counts))
        raise Malformed(f"the position {missing} is missing; words count from 0, without gaps")
    tree = without_virtual_root(tree)
    if phrases >= MAX_DEPTH:
        check_depth(tree)
    return tree


@lru_cache(maxsize=_MAX_CACHED)
def _opening(label: str, ends: Ends = ()) -> str:
    return f"({escape_label(spell_label(label, ends))} "


def format_tree(tree: Tree) -> str:
    """The tree in discbracket notation, on one line."""
    parts: list[str] = []
    _spell(tree, parts.append)
    return "".join(parts)


def _spell(node: Tree, add: Callable[[str], None]) -> None:
    # Most nodes have one daughter, so a loop down such chains saves most of the calls.
    closers = ")"
    while True:
        label, children, span, word, ends = node
        add(_opening(label, ends) if ends else _opening(label))
        if len(children) != 1:
            break
        node = children[0]
        closers += ")"
    if not children:
        add(f"{span.bit_length() - 1}={word if word.isalnum() else _escaped(word)}{closers}")
        return
    for child in children[:-1]:
        _spell(child, add)
        add(" ")
    _spell(children[-1], add)
    add(closers)


_escaped = lru_cache(maxsize=_MAX_CACHED)(escape)


def format_penn(tree: Tree) -> str:
    """A tree without crossing branches in Penn notation, on one line."""
    if tree.children:
        inside = " ".join([format_penn(child) for child in tree.children])
    elif _LOOKS_INDEXED.match(tree.word):
        inside = escape(tree.word, _WITH_EQUALS)
    else:
        inside = escape(tree.word)
    return f"{_opening(tree.label, tree.ends)}{inside})"
