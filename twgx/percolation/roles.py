"""The role of each daughter of a node."""

from __future__ import annotations

from collections.abc import Collection, Hashable
from typing import NamedTuple

from twgx.tables.patterns import any_fits, category
from twgx.tables.rules import MotherRule, PercolationTable, Role
from twgx.trees import Tree

_CACHE_SIZE = 50_000


class Roles(NamedTuple):
    """The roles of a node's daughters, and which of them the table left to a default."""

    roles: tuple[Role, ...]
    head: int
    defaults: tuple[int, ...]


_ONLY_DAUGHTER = Roles((Role.HEAD,), 0, ())


class Percolator:
    """Applies a table, remembering the answer for each local tree."""

    def __init__(self, table: PercolationTable) -> None:
        self._table = table
        self._known: dict[Hashable, Roles] = {}
        # The daughters' own daughters matter only for labels in a `LABEL < DAUGHTER` pattern.
        rules = [*table.mothers.values(), table.other]
        patterns = {p for rule in rules for p in [*rule.head, *rule.conjuncts, *dict(rule.roles)]}
        self._deep = [pattern for pattern in patterns if pattern.daughter]
        self._is_deep: dict[str, bool] = {}

    def roles(self, node: Tree, barred: Collection[int] = ()) -> Roles:
        """The roles under `node`. The daughters in `barred` cannot be the head."""
        if len(node.children) == 1:
            return _ONLY_DAUGHTER
        if barred:
            return self._assign(node, barred)
        key: list[Hashable] = [node.label]
        for child in node.children:
            label = child.label
            deep = self._is_deep.get(label)
            if deep is None:
                deep = self._is_deep[label] = any(p.fits_label(label) for p in self._deep)
            key.append((label, *[below.label for below in child.children]) if deep else label)
        found = self._known.get(local_tree := tuple(key))
        if found is None:
            if len(self._known) >= _CACHE_SIZE:
                self._known.clear()
            found = self._known[local_tree] = self._assign(node, ())
        return found

    def _rule(self, label: str) -> MotherRule:
        name, mothers = category(label), self._table.mothers
        return mothers.get(name) or mothers.get(name.partition("-")[0]) or self._table.other

    def _assign(self, node: Tree, barred: Collection[int]) -> Roles:
        rule, daughters = self._rule(node.label), node.children
        listed = [
            next((role for pattern, role in rule.roles if pattern.fits(daughter)), None)
            for daughter in daughters
        ]
        order = [n for n in range(len(daughters)) if n not in barred]
        if rule.from_right:
            order.reverse()
        head = next((n for pattern in rule.head for n in order if pattern.fits(daughters[n])), None)
        defaults = []
        if head is None:
            others = [n for n in order if listed[n] is not Role.MODIFIER]
            head = (others or order)[0]
            if len(others) != 1:
                defaults.append(head)
        conjuncts = []
        if any_fits(rule.conjuncts, daughters[head]):
            conjuncts = [n for n, d in enumerate(daughters) if d.label == daughters[head].label]
            head = min(n for n in conjuncts if n not in barred)
        roles = []
        for n, role in enumerate(listed):
            if n == head:
                role = Role.HEAD
            elif n in conjuncts:
                role = Role.MODIFIER
            elif role is None:
                role = self._table.default
                defaults.append(n)
            roles.append(role)
        return Roles(tuple(roles), head, tuple(defaults))
