"""Step 2 of the extraction: choosing the d-edges for a tree's links."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from twgx.grammar.derivation import Address, Wrapping
from twgx.grammar.derive import addresses
from twgx.nld.layers import Conflict, Layers, arrange
from twgx.nld.restore import End, node_at, relabel, resolve, usual_ends
from twgx.percolation import Percolator
from twgx.tables.patterns import any_fits, category
from twgx.tables.rules import LinkTable
from twgx.trees import NUCID, PREDID, Tree

# Each further d-edge is checked against all the others, and multiplies the parser's work.
MAX_WRAPPINGS = 12


class Link(NamedTuple):
    """What became of one link of a sentence."""

    kind: str  # "LDD" or "ERC"
    displaced: str  # the category of the displaced phrase or the pronoun; "" if it has none
    d_edges: int  # how many d-edge trees express it
    reason: str = ""  # why there are none


class Cut(NamedTuple):
    """A tree whose links have become wrappings and marks without numbers."""

    tree: Tree
    layers: Mapping[Address, Layers]
    links: tuple[Link, ...]


def cut_links(tree: Tree, table: LinkTable, percolator: Percolator) -> Cut:
    """Express each link of a decrossed tree by wrapping, or else by marks with a letter."""
    links: dict[tuple[str, str], set[End]] = {}
    for address, node in addresses(tree):
        for end in node.ends:
            links.setdefault(end.link, set()).add(End(address, end.key))
    plan = _Plan(tree, table, percolator)
    lettered: list[tuple[End, str]] = []
    outcomes = []
    for (kind, _), ends in sorted(links.items(), key=lambda link: sorted(link[1])):
        home, displaced = plan.sides(kind, ends)
        name = category(node_at(tree, displaced[0].address).label) if displaced else ""
        try:
            outcomes.append(Link(kind, name, plan.add(kind, home, displaced)))
        except Conflict as conflict:
            letter = _letter(sum(not link.d_edges for link in outcomes))
            lettered += [(end, f"={letter}") for end in ends]
            outcomes.append(Link(kind, name, 0, str(conflict)))
    labels: dict[Address, str] = {}
    for (address, key), value in sorted([*lettered, *((end, "") for end in plan.marks)]):
        labels[address] = f"{labels.get(address, node_at(tree, address).label)}[{key}{value}]"
    return Cut(relabel(tree, labels, {}), arrange(tree, plan.wrappings), tuple(outcomes))


def _letter(number: int) -> str:
    """a, b, ..., z, aa, ab, ..."""
    return (_letter(number // 26 - 1) if number >= 26 else "") + chr(ord("a") + number % 26)


def _common(first: Address, second: Address) -> Address:
    """The lowest node above both."""
    return tuple(a for a, _ in takewhile(lambda p: p[0] == p[1], zip(first, second, strict=False)))


@dataclass
class _Plan:
    """The wrappings so far. A link joins only if all of them still restore their links exactly."""

    tree: Tree
    table: LinkTable
    percolator: Percolator
    wrappings: list[Wrapping] = field(default_factory=list)
    marks: set[End] = field(default_factory=set)
    links: list[set[End]] = field(default_factory=list)

    def sides(self, kind: str, ends: set[End]) -> tuple[list[End], list[End]]:
        """The nuclei or the antecedent, and the displaced phrases or the pronouns."""
        ordered = sorted(ends)
        if kind == "LDD":
            return [e for e in ordered if e.key == NUCID], [e for e in ordered if e.key == PREDID]
        ordered.sort(key=lambda end: any_fits(self.table.pronoun, node_at(self.tree, end.address)))
        return ordered[:1], ordered[1:]

    def add(self, kind: str, home: list[End], displaced: list[End]) -> int:
        """Take in a link and return the number of its d-edges, or raise Conflict."""
        if not home or not displaced:
            raise Conflict("it has only one end")
        end = home[0].address
        phrases: dict[Address, set[End]] = {}
        for other in displaced:
            upper = _common(end, other.address)
            if upper in (end, other.address):
                raise Conflict("one end lies inside the other")
            phrases.setdefault(other.address[: len(upper) + 1], set()).add(other)
        if len(self.wrappings) + len(phrases) > MAX_WRAPPINGS:
            raise Conflict(f"the sentence would need more than {MAX_WRAPPINGS} d-edges")
        level = max(map(len, phrases))
        conflict = Conflict("it is local: one elementary tree holds both ends")
        for lower in self.nuclei(end, level) if kind == "LDD" else self.antecedents(end, level):
            try:
                self.accept({Wrapping(kind, p, lower): ends for p, ends in phrases.items()}, home)
            except Conflict as error:
                conflict = error
            else:
                return len(phrases)
        raise conflict

    def accept(self, wrappings: dict[Wrapping, set[End]], home: list[End]) -> None:
        """Add the wrappings of one link, with marks on the ends that the rule would miss."""
        arrange(self.tree, [*self.wrappings, *wrappings])
        marks = set(self.marks)
        for wrapping, displaced in wrappings.items():
            far, near = usual_ends(self.tree, wrapping, self.table)
            marks |= displaced if displaced != {far} else set()
            marks |= set(home) if home != [near] else set()
        links = [*self.links, set(home).union(*wrappings.values())]
        restored = resolve(self.tree, [*self.wrappings, *wrappings], marks, self.table)
        if sorted(map(sorted, restored)) != sorted(map(sorted, links)):
            raise Conflict("its ends cannot be told from the d-edges")
        self.wrappings += wrappings
        self.marks, self.links = marks, links

    def is_head(self, address: Address) -> bool:
        return self.percolator.roles(node_at(self.tree, address[:-1])).head == address[-1]

    def nuclei(self, nucleus: Address, level: int) -> Iterator[Address]:
        """Possible d-daughters of an LDD, the best first: the top of the nucleus's projection.

        Where that reaches the wrapped node, a unit of a juncture can leave its place as the head.
        """
        path = [nucleus[:depth] for depth in range(len(nucleus), level - 1, -1)]
        yield from (address for address in path if not self.is_head(address))
        for address in reversed(path):
            names = [category(node.label) for node in node_at(self.tree, address[:-1]).children]
            if names.count(names[address[-1]]) > 1:
                yield address

    def antecedents(self, end: Address, level: int) -> list[Address]:
        """Possible d-daughters of an ERC, the best first: the phrase that the end stands for."""
        path = [end[:depth] for depth in range(len(end), level - 1, -1)]

        def is_phrase(address: Address) -> bool:
            node = node_at(self.tree, address)
            return any_fits(self.table.antecedent, node) or not self.is_head(address)

        return sorted(path, key=lambda address: not is_phrase(address))
