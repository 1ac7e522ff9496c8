"""Every derivation of a tiny sentence, by applying the operations to trees. No chart, no spans.

A tree is (label, daughters), an open slot (label, None), and a word its position. Each function
yields what it builds, the tokens that are still free, and the weight.
"""

import math

from twgx.grammar.supertag import Kind


def derivations(tokens, start=()):
    """Each derivation as its tree in brackets, and its weight."""

    def dependents(head, free, label, sister=False, inside=None):
        for token in free:
            heads = dict(tokens[token].heads)
            arc = heads.get(head + 1) if heads else 1
            for tag, p in tokens[token].tags:
                if arc and tag.sister == sister and label in (None, tag.root):
                    for found, rest, w in daughters(token, tag, 0, 0, free - {token}, inside):
                        yield (tag.root, found), rest, w - math.log(p * arc)

    def subtree(token, tag, number, free):
        node = tag.nodes[number]
        if node.kind is Kind.INNER:
            for found, rest, w in daughters(token, tag, number, 0, free, None):
                yield from wrapped(token, (node.label, found), rest, w)
        elif node.kind is Kind.SLOT:
            yield (node.label, None), free, 0
            yield from dependents(token, free, node.label)
        else:
            yield token if node.kind is Kind.ANCHOR else "-NONE-", free, 0

    def wrapped(token, tree, free, weight):
        """Generalized wrapping, any number of times."""
        yield tree, free, weight
        for outer, rest, w in dependents(token, free, tree[0], inside=tree[1]):
            yield from wrapped(token, outer, rest, weight + w)

    def daughters(token, tag, number, place, free, inside):
        """A node's daughters from `place` on. One of its d-edges must wrap `inside`, if given."""
        node = tag.nodes[number]
        options = []  # material, free tokens, weight, next place, what is left to wrap
        if number or not tag.sister:
            sisters = dependents(token, free, node.label, sister=True)
            options += [(tree[1], rest, w, place, inside) for tree, rest, w in sisters]
        if place == len(node.daughters):
            if inside is None:
                yield (), free, 0
        elif not tag.nodes[node.daughters[place]].d_daughter:
            found = subtree(token, tag, node.daughters[place], free)
            options += [((tree,), rest, w, place + 1, inside) for tree, rest, w in found]
        else:
            for lower, rest, w in subtree(token, tag, node.daughters[place], free):
                targets = [(t[1], r, v, inside) for t, r, v in dependents(token, rest, node.label)]
                targets += [(inside, rest, 0, None)] if inside else []
                for target, left, v, still in targets:
                    options += [(m, left, w + v, place + 1, still) for m in plug(target, lower)]
        for material, rest, w, then, still in options:
            for others, left, v in daughters(token, tag, number, then, rest, still):
                if (found := words(material + others)) == sorted(found):
                    yield material + others, left, w + v

    for tree, rest, weight in dependents(-1, frozenset(range(len(tokens))), None):
        text = spell(tree, tokens)
        if not rest and "?" not in text and (not start or tree[0] in start):
            yield text, weight


def plug(trees, lower):
    """`trees` with `lower` in each of their open slots of that label in turn."""
    for n, tree in enumerate(trees):
        if tree == (lower[0], None):
            yield (*trees[:n], lower, *trees[n + 1 :])
        elif isinstance(tree, tuple) and tree[1]:
            for below in plug(tree[1], lower):
                yield (*trees[:n], (tree[0], below), *trees[n + 1 :])


def words(trees):
    found = [words(t[1] or ()) if isinstance(t, tuple) else [t] for t in trees if t != "-NONE-"]
    return [position for part in found for position in part]


def spell(tree, tokens):
    if not isinstance(tree, tuple):
        return tree if tree == "-NONE-" else tokens[tree].word
    if tree[1] is None:
        return "?"
    return f"({tree[0]} {' '.join(spell(daughter, tokens) for daughter in tree[1])})"
