"""How the wrappings of one sentence fit together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from twgx.grammar.derivation import Address, Wrapping
from twgx.nld.restore import node_at
from twgx.trees import Tree


class Conflict(Exception):
    """Wrappings that no derivation can hold together. The argument says why."""


class Layer(NamedTuple):
    """A wrapping tree's share of the daughters of the node that its d-edge hangs from."""

    wrapping: Wrapping
    daughters: range  # the displaced phrase, and what lies beyond it


class Layers(NamedTuple):
    """The daughters that a wrapped node keeps, and its wrappings from the inside out."""

    kept: range
    around: tuple[Layer, ...]


def arrange(tree: Tree, wrappings: Sequence[Wrapping]) -> dict[Address, Layers]:
    """The layers of each wrapped node, the lowest first. Raise Conflict if there can be none."""
    lowers = [wrapping.lower for wrapping in wrappings]
    displaced = [wrapping.displaced for wrapping in wrappings]
    for wrapping in wrappings:
        if displaced.count(wrapping.displaced) > 1:
            raise Conflict("its displaced phrase also holds the end of another link")
        if lowers.count(wrapping.lower) > 1 and wrapping.kind == "LDD":
            raise Conflict("another link needs the same d-daughter")
        if wrapping.displaced in lowers and wrapping.kind == "ERC":
            raise Conflict("its clause is the d-daughter of another link")
    uppers = sorted({wrapping.upper for wrapping in wrappings}, key=lambda a: (-len(a), a))
    layers = {
        upper: _layers(
            len(node_at(tree, upper).children), [w for w in wrappings if w.upper == upper]
        )
        for upper in uppers
    }
    for mother in {lower[:-1] for lower in lowers}:
        kept = (
            layers[mother].kept if mother in layers else range(len(node_at(tree, mother).children))
        )
        if all((*mother, n) in lowers for n in kept):
            raise Conflict("no word is left to anchor the tree that is wrapped")
    return layers


def _layers(width: int, wrappings: list[Wrapping]) -> Layers:
    """A wrapping tree's material lands outside its target's, which must hold the d-daughter."""
    level = len(wrappings[0].upper)
    wrappings = sorted(wrappings, key=lambda w: w.displaced)
    left = [w for w in wrappings if w.displaced < w.lower]  # both sides end in their innermost
    right = [w for w in wrappings if w.displaced > w.lower][::-1]

    def inside() -> range:
        start = left[-1].displaced[level] + 1 if left else 0
        return range(start, right[-1].displaced[level] if right else width)

    kept = inside()
    around = []
    while left or right:
        target = inside()
        side = next((s for s in (left, right) if s and s[-1].lower[level] in target), None)
        if side is None:
            raise Conflict("it crosses another link that hangs from the same node")
        wrapping = side.pop()
        whole = inside()
        share = range(whole.start, target.start) if side is left else range(target.stop, whole.stop)
        around.append(Layer(wrapping, share))
    return Layers(kept, tuple(around))
