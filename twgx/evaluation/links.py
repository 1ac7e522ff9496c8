"""Predicted non-local dependencies against gold ones (Table 3 of the parsing paper)."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from twgx.trees import Tree

# The key and the token positions of each end. The link's number plays no part.
Link = frozenset[tuple[str, int]]


@dataclass(frozen=True, slots=True)
class LinkCounts:
    """A link is right if all its ends cover exactly the gold tokens.

    `partly_right` counts the false positives that join the right words with wrong boundaries.
    The paper takes those for true positives.
    """

    true_positives: int = 0
    false_positives: int = 0
    false_negatives: int = 0
    partly_right: int = 0

    def __add__(self, other: LinkCounts) -> LinkCounts:
        return LinkCounts(
            self.true_positives + other.true_positives,
            self.false_positives + other.false_positives,
            self.false_negatives + other.false_negatives,
            self.partly_right + other.partly_right,
        )


def compare_links(gold: Tree, predicted: Tree, kind: str, kept: int) -> LinkCounts:
    """The counts for one kind ("LDD" or "ERC"), looking only at the tokens in the span `kept`."""
    expected, found = _links(gold, kind, kept), _links(predicted, kind, kept)
    missed = list((expected - found).elements())
    wrong = list((found - expected).elements())
    unclaimed = missed.copy()
    for link in wrong:
        if near := [other for other in unclaimed if _meets(link, other) and _meets(other, link)]:
            unclaimed.remove(near[0])
    right = (expected & found).total()
    return LinkCounts(right, len(wrong), len(missed), len(missed) - len(unclaimed))


def _links(tree: Tree, kind: str, kept: int) -> Counter[Link]:
    ends: dict[str, set[tuple[str, int]]] = {}
    for node in tree.nodes():
        for end in node.ends:
            if end.link[0] == kind:
                ends.setdefault(end.number, set()).add((end.key, node.span & kept or node.span))
    return Counter(map(frozenset, ends.values()))


def _meets(link: Link, other: Link) -> bool:
    """Whether each end of `link` shares a token with an end of `other` that has its key."""
    return all(any(key == k and span & s for k, s in other) for key, span in link)
