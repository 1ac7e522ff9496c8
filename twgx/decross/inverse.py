"""Putting crossing branches back."""

from twgx.decross.marks import JOIN, LIFT, Mark, read_mark
from twgx.tables.patterns import category
from twgx.trees import Tree, phrase


def recross(tree: Tree) -> Tree:
    """Undo `decross`. A mark without a target, as a parser may predict it, is dropped."""
    nodes, marked = [tree], 0
    for node in nodes:
        nodes += node.children
        if node.label[-1] == "]":
            marked |= node.span
    return _visit(tree._replace(label=read_mark(tree.label).label), [], marked) if marked else tree


def _visit(node: Tree, above: list[tuple[str, list[Tree]]], marked: int) -> Tree:
    """`above` has each ancestor's category, and the list that collects its daughters.

    `marked` is the span of all nodes with a mark. What lies outside it stays as it is.
    """
    if not node.children or not node.span & marked:
        return node
    daughters: list[Tree] = []
    path = [*above, (category(node.label), daughters)]
    joined = _join(node.children)
    for n, (daughter, mark) in enumerate(joined, 1):
        result = _visit(daughter, path, marked)
        targets = [found for name, found in above if name == mark.parent] if mark else []
        leaves_nothing = n == len(joined) and not daughters
        if mark and mark.nth <= len(targets) and not leaves_nothing:
            targets[-mark.nth].append(result)
        else:
            daughters.append(result)
    return phrase(node.label, daughters, node.ends)


def _join(sisters: tuple[Tree, ...]) -> list[tuple[Tree, Mark | None]]:
    """The sisters, joined and without marks, each with its mark if it is to rise."""
    joined: list[tuple[Tree, Mark | None]] = []
    for node in sisters:
        if node.label[-1] != "]":
            joined.append((node, None))
            continue
        mark = read_mark(node.label)
        wholes = []
        if node.children and mark.move != LIFT and category(node.label) == mark.parent:
            wholes = [
                n
                for n, (whole, _) in enumerate(joined)
                if whole.children and category(whole.label) == mark.parent
            ]
        if mark.nth <= len(wholes):
            whole, rises = joined[wholes[-mark.nth]]
            ends = tuple(sorted({*whole.ends, *node.ends}))
            joined[wholes[-mark.nth]] = (
                phrase(whole.label, whole.children + node.children, ends),
                rises,
            )
        else:
            rises = mark if mark.parent and mark.move != JOIN else None
            joined.append((node._replace(label=mark.label), rises))
    return joined
