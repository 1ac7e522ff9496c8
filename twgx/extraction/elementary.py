"""Step 3 of the extraction: cutting a tree into elementary trees, top-down, after Xia (1999)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from twgx.grammar.derivation import Derivation, Operation, Site, Step, Wrapping
from twgx.grammar.supertag import ANCHOR, SISTER, WRAP, Supertag, spell_label
from twgx.nld import Cut
from twgx.nld.layers import Layer, Layers
from twgx.nld.restore import node_at
from twgx.percolation import Percolator
from twgx.tables.rules import Role
from twgx.trees import Tree

HEAD, COMPLEMENT, MODIFIER, INLINE = Role.HEAD, Role.COMPLEMENT, Role.MODIFIER, Role.INLINE


@dataclass(slots=True)
class _Piece:
    """An elementary tree in the making, and its place in the derivation."""

    head: _Piece | None
    operation: Operation
    site: int = 0
    place: int = 0
    text: str = ""
    size: int = 0  # the nodes so far, which is the number of the next
    token: int = 0
    word: str = ""
    wrapping: Wrapping | None = None


def elementary_trees(cut: Cut, percolator: Percolator) -> Derivation:
    """The derivation of a tree without crossing branches or link numbers."""
    cutter = _Cutter(cut, percolator)
    cutter.initial(cut.tree, _Piece(None, Operation.ROOT))
    pieces = sorted(cutter.pieces, key=lambda piece: piece.token)
    steps = []
    for piece in pieces:
        gaps: tuple[Site, ...] = ()
        if piece.wrapping:
            owner, slot = cutter.slots[piece.wrapping]
            gaps = (Site(owner.token, slot),)
        head = piece.head.token if piece.head else 0
        tag = Supertag.parse(piece.text[1:])
        steps.append(Step(tag, head, piece.operation, piece.site, piece.place, gaps))
    return Derivation(tuple([piece.word for piece in pieces]), tuple(steps))


@dataclass
class _Cutter:
    cut: Cut
    percolator: Percolator
    pieces: list[_Piece] = field(default_factory=list)
    slots: dict[Wrapping, tuple[_Piece, int]] = field(default_factory=dict)  # what d-daughters fill

    def __post_init__(self) -> None:
        # Both by the id of a node. Several clauses on one antecedent fill each other's slots in
        # turn, from the inside out, and the last one gets the antecedent itself.
        self.wrapped: dict[int, Layers] = {}
        self.lowers: dict[int, list[Wrapping]] = {}
        for upper, layers in self.cut.layers.items():
            self.wrapped[id(node_at(self.cut.tree, upper))] = layers
            for wrapping, _ in layers.around:
                lower = node_at(self.cut.tree, wrapping.lower)
                self.lowers.setdefault(id(lower), []).append(wrapping)

    def initial(self, node: Tree, piece: _Piece) -> None:
        """The initial tree at `node`. In ordinary wrapping it depends on the tree around it."""
        if self.wrapped and id(node) in self.wrapped:
            roles = self.roles(node)
            layers = self.wrapped[id(node)]
            for layer in reversed(layers.around):
                piece = _Piece(piece, Operation.WRAPPING, self.d_edge(node, roles, layer, piece))
            self.pieces.append(piece)
            self.inner(node, piece, roles, layers.kept)
        else:
            self.pieces.append(piece)
            self.grow(node, piece)

    def grow(self, node: Tree, piece: _Piece, mark: str = "", inline: bool = False) -> None:
        """Add `node` to an elementary tree, and all below it that belongs there."""
        if not node.children:
            piece.text += f" ({spell_label(node.label)}{mark} {ANCHOR})"
            piece.size += 2
            piece.token, piece.word = node.span.bit_length(), node.word
        elif len(node.children) == 1 and not inline:
            piece.text += f" ({spell_label(node.label)}{mark}"
            piece.size += 1
            self.grow(node.children[0], piece)
            piece.text += ")"
        else:
            roles = self.roles(node)
            kept = range(len(roles))
            if self.wrapped and id(node) in self.wrapped:
                kept, around = self.wrapped[id(node)]
                for place, layer in enumerate(around):
                    wrapper = _Piece(piece, Operation.GENERALIZED_WRAPPING, piece.size, place)
                    self.d_edge(node, roles, layer, wrapper)
            if inline:
                roles = [COMPLEMENT if role is HEAD else role for role in roles]
            self.inner(node, piece, roles, kept, mark)

    def roles(self, node: Tree) -> Sequence[Role]:
        """A d-daughter leaves a slot, and a wrapped node needs its head among what it keeps."""
        if not self.lowers:
            return self.percolator.roles(node).roles
        slots = {n for n, child in enumerate(node.children) if id(child) in self.lowers}
        barred = set(slots)
        if layers := self.wrapped.get(id(node)):
            barred |= set(range(len(node.children))) - set(layers.kept)
        roles = self.percolator.roles(node, barred).roles
        return [COMPLEMENT if n in slots else role for n, role in enumerate(roles)]

    def inner(
        self, node: Tree, piece: _Piece, roles: Sequence[Role], kept: range, mark: str = ""
    ) -> None:
        """Add a node with some of its daughters."""
        piece.text += f" ({spell_label(node.label)}{mark}"
        piece.size += 1
        self.daughters(node, piece, roles, kept, piece.size - 1)
        piece.text += ")"

    def daughters(
        self,
        node: Tree,
        piece: _Piece,
        roles: Sequence[Role],
        which: Iterable[int],
        site: int,
        place: int = 0,
    ) -> None:
        """Add daughters to the node `site`, which has `place` of them already."""
        for n in which:
            child, role = node.children[n], roles[n]
            if role is MODIFIER:
                root = f" ({spell_label(node.label)}{SISTER}"
                modifier = _Piece(piece, Operation.SISTER_ADJUNCTION, site, place, root, 1)
                self.pieces.append(modifier)
                self.grow(child, modifier)
                modifier.text += ")"
                continue
            place += 1
            if role is HEAD:
                self.grow(child, piece)
            elif role is INLINE and child.children:
                self.grow(child, piece, inline=True)
            else:
                wrappings = self.lowers.get(id(child)) if self.lowers else None
                self.slot(child, piece, wrappings[0] if wrappings else None)

    def slot(self, node: Tree, piece: _Piece, filler: Wrapping | None, mark: str = "") -> None:
        """Leave a slot, for the d-daughter of `filler` or else for the initial tree at `node`."""
        piece.text += f" ({spell_label(node.label)}{mark} )"
        piece.size += 1
        if filler:
            self.slots[filler] = piece, piece.size - 1
        else:
            self.initial(node, _Piece(piece, Operation.SUBSTITUTION, piece.size - 1))

    def d_edge(self, upper: Tree, roles: Sequence[Role], layer: Layer, piece: _Piece) -> int:
        """Make `piece` the d-edge tree of one layer, and return the number of its d-daughter."""
        wrapping, share = layer
        roles, displaced = list(roles), wrapping.displaced[-1]
        if wrapping.kind == "ERC":
            roles[displaced] = HEAD
        elif roles[displaced] is MODIFIER:
            roles[displaced] = COMPLEMENT
        self.pieces.append(piece)
        piece.wrapping, piece.text, piece.size = wrapping, f" ({spell_label(upper.label)}", 1
        fronted = wrapping.displaced < wrapping.lower
        if fronted:
            self.daughters(upper, piece, roles, share, 0)
        number, lower = piece.size, node_at(self.cut.tree, wrapping.lower)
        if wrapping.kind == "LDD":
            self.grow(lower, piece, WRAP)
        else:
            chain = self.lowers[id(lower)]
            self.slot(lower, piece, next(iter(chain[chain.index(wrapping) + 1 :]), None), WRAP)
        if not fronted:
            self.daughters(upper, piece, roles, share, 0, 1)
        piece.text += ")"
        return number
