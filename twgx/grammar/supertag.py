"""Supertags: unanchored elementary trees, in the notation of ParTAGe-TWG."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from twgx.errors import TwgxError
from twgx.escapes import escape_label, reserving, unescape_label

ANCHOR = "<>"
EMPTY = "-NONE-"
SISTER = "*"
WRAP = "#WRAP#"
MAX_NODES = 5000

_RESERVED = reserving("() \t\n\r*#")
_TOKEN = re.compile(r"\(([^ \t()]*)|\)|[^ \t()]+")
_LABEL = re.compile(r"([^*#]+)(\*|#WRAP#)?")
# ParTAGe-TWG cannot match a d-daughter that is a slot, so its grammars double the node.
_DOUBLED = re.compile(r"\(([^ ()]+)#WRAP# \(TO-REMOVE \(\1 \)\)\)")
_D_SLOT = re.compile(r"\(([^ ()]+)#WRAP# \)")


class NotationError(TwgxError):
    """Text that spells no supertag."""


class Kind(IntEnum):
    """What a node of an elementary tree is."""

    INNER = 0
    SLOT = 1
    ANCHOR = 2
    EMPTY = 3


class Node(NamedTuple):
    """A node of a supertag. Nodes are numbered top-down and left to right, from the root's 0."""

    label: str
    kind: Kind
    mother: int  # -1 at the root
    daughters: tuple[int, ...] = ()
    d_daughter: bool = False  # whether the edge to the mother is a d-edge


@dataclass(frozen=True, order=True)
class Supertag:
    """An elementary tree with one anchor site. Equal trees have equal `text`."""

    text: str
    nodes: tuple[Node, ...] = field(compare=False, repr=False)
    sister: bool = field(compare=False, repr=False)  # whether it sister-adjoins

    @staticmethod
    @lru_cache(maxsize=1 << 16)
    def parse(text: str) -> Supertag:
        """Read a supertag such as `(CORE* (OP-TNS <>))`. A slot is `(NP )` or `(NP)`."""
        try:
            return _read(text)
        except ValueError as error:
            raise NotationError(f"bad supertag {text[:200]!r}: {error}") from None

    def __str__(self) -> str:
        return self.text

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return Supertag.parse, (self.text,)

    def _repr_svg_(self) -> str:
        """The picture that Jupyter shows."""
        from twgx.reporting.drawing.pictures import supertag_picture
        from twgx.reporting.drawing.svg import picture_svg

        return picture_svg(supertag_picture(self))

    @property
    def root(self) -> str:
        """The label of the root."""
        return self.nodes[0].label

    @cached_property
    def anchor(self) -> int:
        """The number of the anchor site."""
        return [node.kind for node in self.nodes].index(Kind.ANCHOR)

    @cached_property
    def spine(self) -> tuple[int, ...]:
        """The nodes from the root down to the preterminal."""
        path = [self.nodes[self.anchor].mother]
        while path[-1]:
            path.append(self.nodes[path[-1]].mother)
        return tuple(reversed(path))

    @cached_property
    def pos(self) -> str:
        """The part of speech: the label above the anchor, without its marks."""
        label = self.nodes[self.spine[-1]].label
        return re.sub(r"(?<=.)(\[[^\[\]]+\])+$", "", label)

    @cached_property
    def d_daughters(self) -> tuple[int, ...]:
        """The lower ends of the d-edges."""
        return tuple(number for number, node in enumerate(self.nodes) if node.d_daughter)

    @property
    def kind(self) -> str:
        """One of "initial", "sister-adjoining" and "d-edge", the three rows of the paper."""
        return "d-edge" if self.d_daughters else "sister-adjoining" if self.sister else "initial"

    def with_doubled_slots(self) -> Supertag:
        """This tree with `(NP#WRAP# )` spelled `(NP#WRAP# (TO-REMOVE (NP )))`."""
        return Supertag.parse(_D_SLOT.sub(r"(\1#WRAP# (TO-REMOVE (\1 )))", self.text))

    def without_doubled_slots(self) -> Supertag:
        """The inverse of `with_doubled_slots`."""
        if not self.d_daughters:
            return self
        return Supertag.parse(_DOUBLED.sub(r"(\1#WRAP# )", self.text))


@lru_cache(maxsize=1 << 12)
def spell_label(label: str) -> str:
    """A label as it stands in a supertag."""
    return "-DASH-NONE-" if label == EMPTY else escape_label(label, _RESERVED)


@lru_cache(maxsize=1 << 12)
def _read_label(spelling: str) -> tuple[str, str]:
    match = _LABEL.fullmatch(spelling)
    if not match:
        raise ValueError(f"{spelling!r} is no label; write -STAR- for * and -HASH- for #")
    return unescape_label(match[1]), match[2] or ""


def _read(text: str) -> Supertag:
    nodes: list[Node] = []
    pieces: list[str] = []
    open_nodes: list[tuple[int, str, list[int]]] = []  # number, label and daughters so far
    for token in _TOKEN.finditer(text.replace(f"({EMPTY})", EMPTY).replace(f"({EMPTY} )", EMPTY)):
        spelling = token[0]
        if not open_nodes and (nodes or token[1] is None):
            raise ValueError("it must be one tree in brackets")
        if spelling == ")":
            number, label, daughters = open_nodes.pop()
            label, mark = _read_label(label)
            if mark == (SISTER if number else WRAP):
                raise ValueError(f"{SISTER} goes on the root only, and {WRAP} below it")
            kind = Kind.INNER if daughters else Kind.SLOT
            nodes[number] = Node(label, kind, nodes[number].mother, tuple(daughters), mark == WRAP)
            pieces.append(")" if daughters else " )")
            continue
        mother = -1
        if open_nodes:
            mother, _, sisters = open_nodes[-1]
            sisters.append(len(nodes))
        if token[1] is not None:
            open_nodes.append((len(nodes), token[1], []))
        elif spelling not in (ANCHOR, EMPTY):
            raise ValueError(f"the word {spelling!r} stands where {ANCHOR} or a bracket must")
        nodes.append(Node(spelling, Kind.ANCHOR if spelling == ANCHOR else Kind.EMPTY, mother))
        pieces.append(f" {spelling}")
    if open_nodes:
        raise ValueError("a bracket is not closed")
    if pieces.count(f" {ANCHOR}") != 1:
        raise ValueError(f"it needs exactly one anchor {ANCHOR}")
    if len(nodes) > MAX_NODES:
        raise ValueError(f"it has more than {MAX_NODES} nodes")
    return Supertag("".join(pieces)[1:], tuple(nodes), pieces[0].endswith(SISTER))
