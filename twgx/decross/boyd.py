"""The split of Boyd (2007), as treetools implements it, for whatever else still crosses."""

from collections.abc import Sequence
from typing import Any

from twgx.decross.marks import part_labels
from twgx.trees import Tree, is_continuous, phrase


def boyd_split(sisters: Sequence[Tree]) -> list[Tree]:
    """Replace each discontinuous node, here and below, by one node for each of its blocks."""
    from treetools import transform, trees

    # treetools is slow on large trees, so it sees each continuous subtree as a single terminal.
    originals: list[tuple[Tree, Sequence[Tree]]] = []
    terminals = []

    def convert(nodes: Sequence[Tree], mother: Any) -> None:
        for node in nodes:
            copy = trees.Tree({"original": len(originals), "head": False})
            originals.append((node, nodes))
            copy.parent = mother
            mother.children.append(copy)
            if is_continuous(node.span):
                terminals.append((node.span, copy))
            else:
                convert(node.children, copy)

    def restore(copy: Any) -> Tree:
        node, its_sisters = originals[int(copy.data["original"])]
        if not copy.children:
            return node
        block = copy.data["block_number"] - 1
        label = part_labels(node, its_sisters)[block]
        return phrase(label, map(restore, copy.children), () if block else node.ends)

    root = trees.Tree({"head": False})
    convert(sisters, root)
    for number, (_, terminal) in enumerate(sorted(terminals, key=lambda pair: pair[0])):
        terminal.data["num"] = number
    return [restore(copy) for copy in transform.boyd_split(root).children]
