"""Applying the three operations: from a derivation to its derived tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from twgx.errors import TwgxError
from twgx.grammar.derivation import Address, Derivation, Operation, Wrapping
from twgx.grammar.supertag import EMPTY, Kind
from twgx.trees import Tree


class DerivationError(TwgxError):
    """Steps that do not combine into a tree."""


class DerivedTree(NamedTuple):
    """A tree without crossing branches, and the d-edges that went into it.

    Grammars from elsewhere may give two leaves that treebanks lack: a word without a preterminal
    has the label "", and an empty terminal has the span 0.
    """

    tree: Tree
    wrappings: tuple[tuple[int, Wrapping], ...] = ()  # each with the token of its d-edge tree


def derive(derivation: Derivation) -> DerivedTree:
    """Combine the elementary trees as the steps say, checking that each operation is allowed."""
    deriver = _Deriver(derivation)
    if len(deriver.roots) != 1:
        raise DerivationError(f"the derivation has {len(deriver.roots)} roots")
    root = deriver.roots[0]
    deriver.require(not deriver.steps[root].supertag.sister, root, "the root")
    return deriver.result(deriver.node(root, 0))


def derive_cover(derivation: Derivation, label: str) -> DerivedTree:
    """The partial trees of a derivation with several roots, side by side under `label`."""
    deriver = _Deriver(derivation)
    trees: list[Tree] = []
    for root in deriver.roots:
        sister = deriver.steps[root].supertag.sister
        trees += deriver.daughters(root, 0, []) if sister else [deriver.node(root, 0)]
    return deriver.result(Tree(label, tuple(trees), sum(tree.span for tree in trees)))


def addresses(tree: Tree, address: Address = ()) -> Iterator[tuple[Address, Tree]]:
    """Each node with its address, top-down and left to right."""
    stack = [(address, tree)]
    while stack:
        address, node = stack.pop()
        yield address, node
        stack += reversed([((*address, n), child) for n, child in enumerate(node.children)])


class _Deriver:
    def __init__(self, derivation: Derivation) -> None:
        self.words = derivation.words
        self.steps = dict(enumerate(derivation.steps, 1))
        # The dependents at each (head, site, operation). Each is taken out when it is used.
        self.waiting: dict[tuple[int, int, Operation], list[int]] = {}
        # For each slot that a d-daughter fills, that d-daughter.
        self.gaps: dict[tuple[int, int], tuple[int, int]] = {}
        self.lower: dict[tuple[int, int], Tree] = {}
        self.displaced: list[tuple[str, Tree, tuple[int, int]]] = []
        self.scanned = 0
        for token, step in self.steps.items():
            self.waiting.setdefault((step.head, step.site, step.operation), []).append(token)
            self.require(len(step.gaps) == len(step.supertag.d_daughters), token, "its d-edges")
            for node, slot in zip(step.supertag.d_daughters, step.gaps, strict=True):
                self.require(slot not in self.gaps, token, "a slot that is taken")
                self.gaps[slot] = token, node
        self.roots = self.waiting.pop((0, 0, Operation.ROOT), [])

    def require(self, condition: bool, token: int, what: str) -> None:
        if not condition:
            raise DerivationError(f"token {token} ({self.words[token - 1]}) does not fit {what}")

    def result(self, tree: Tree) -> DerivedTree:
        for token, *_ in [*self.waiting.values(), *self.gaps.values()]:
            self.require(False, token, "its site")
        if not self.displaced:
            return DerivedTree(tree)
        at = {id(node): address for address, node in addresses(tree)}
        wrappings = [
            (d_daughter[0], Wrapping(kind, at[id(phrase)], at[id(self.lower[d_daughter])]))
            for kind, phrase, d_daughter in self.displaced
            if id(phrase) in at
        ]
        return DerivedTree(tree, tuple(wrappings))

    def take(self, token: int, site: int, operation: Operation, label: str) -> list[int]:
        """The trees that combine at a site, whose roots must bear `label`."""
        dependents = self.waiting.pop((token, site, operation), [])
        for dependent in dependents:
            tag = self.steps[dependent].supertag
            sister = operation is Operation.SISTER_ADJUNCTION
            self.require(tag.root == label and tag.sister == sister, dependent, "its site")
        return dependents

    def node(self, token: int, number: int) -> Tree:
        """The derived subtree at one node of one token's supertag."""
        label, kind, _, _, _ = self.steps[token].supertag.nodes[number]
        if kind is Kind.ANCHOR:
            self.scanned += 1
            self.require(self.scanned == token, token, "the order of the words")
            return Tree("", (), 1 << token - 1, self.words[token - 1])
        if kind is Kind.EMPTY:
            return Tree("", (), 0, EMPTY)
        if kind is Kind.SLOT:
            return self.fill(token, number, label)
        layers = [(token, number)]
        if number and (token, number, Operation.GENERALIZED_WRAPPING) in self.waiting:
            wrappers = self.take(token, number, Operation.GENERALIZED_WRAPPING, label)
            layers += [(w, 0) for w in sorted(wrappers, key=lambda w: self.steps[w].place)]
        daughters = self.daughters(*layers.pop(), layers)
        if len(daughters) == 1 and daughters[0].span and not daughters[0].label:
            return Tree(label, (), daughters[0].span, daughters[0].word)
        return Tree(label, tuple(daughters), sum([daughter.span for daughter in daughters]))

    def fill(self, token: int, slot: int, label: str) -> Tree:
        """Substitution of a whole tree, or of the lower part of a wrapping tree."""
        if d_daughter := self.gaps.pop((token, slot), None):
            wrapper, node = d_daughter
            fits = self.steps[wrapper].supertag.nodes[node].label == label
            self.require(fits and d_daughter in self.lower, wrapper, "the slot of its d-daughter")
            self.lower[d_daughter] = self.node(wrapper, node)
            return self.lower[d_daughter]
        fillers = self.take(token, slot, Operation.SUBSTITUTION, label)
        self.require(len(fillers) == 1, token, f"the fillers of its slot {label}")
        return self.node(fillers[0], 0)

    def daughters(self, token: int, number: int, inside: list[tuple[int, int]]) -> list[Tree]:
        """A node's daughters after sister adjunction and wrapping.

        `inside` lists the nodes that this one wraps by generalized wrapping, outermost last.
        """
        tag = self.steps[token].supertag
        mother = tag.nodes[number]
        adjuncts = []
        if (token, number, Operation.SISTER_ADJUNCTION) in self.waiting:
            adjuncts = self.take(token, number, Operation.SISTER_ADJUNCTION, mother.label)[::-1]
            self.require(number > 0 or not tag.sister, adjuncts[0], "a sister-adjoining root")
        found: list[Tree] = []
        own: dict[int, Tree] = {}
        for place in range(len(mother.daughters) + 1):
            while adjuncts and self.steps[adjuncts[-1]].place == place:
                found += self.daughters(adjuncts.pop(), 0, [])
            if place == len(mother.daughters):
                break
            daughter = mother.daughters[place]
            if tag.nodes[daughter].d_daughter:
                found += self.wrap(token, daughter, mother.label, inside)
            else:
                own[daughter] = self.node(token, daughter)
                found.append(own[daughter])
        if adjuncts or inside:
            self.require(False, adjuncts[0] if adjuncts else token, "its site")
        if tag.d_daughters and own:
            self.note_wrappings(token, mother.daughters, own)
        return found

    def wrap(self, token: int, node: int, label: str, inside: list[tuple[int, int]]) -> list[Tree]:
        """The daughters that a d-edge stretches over."""
        self.lower[token, node] = Tree("", (), 0)  # open: a slot below may now take the d-daughter
        targets = self.take(token, node, Operation.WRAPPING, label)
        self.require(len(targets) == 1 or (not targets and bool(inside)), token, "a tree to wrap")
        found = self.daughters(
            *((targets[0], 0) if targets else inside.pop()), [] if targets else inside
        )
        self.require((token, node) not in self.gaps.values(), token, "the slot of its d-daughter")
        return found

    def note_wrappings(self, token: int, daughters: tuple[int, ...], own: dict[int, Tree]) -> None:
        """The displaced phrase is the one with the anchor, or else the d-daughter's neighbour."""
        spine = self.steps[token].supertag.spine
        for node in daughters:
            if node in own:
                continue
            if node in spine:
                neighbour = min(own, key=lambda n: abs(daughters.index(n) - daughters.index(node)))
                self.displaced.append(("LDD", own[neighbour], (token, node)))
            else:
                self.displaced += [("ERC", own[n], (token, node)) for n in own if n in spine]
