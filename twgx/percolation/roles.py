"""The role of each daughter of a node."""

from __future__ import annotations

from collections.abc import Collection, Hashable
from functools import lru_cache
from math import inf
from operator import attrgetter
from typing import NamedTuple

from twgx.tables.patterns import any_fits, category
from twgx.tables.rules import MotherRule, PercolationTable, Role
from twgx.trees import Tree

_CACHE_SIZE = 20_000
_label = attrgetter("label")


class Roles(NamedTuple):
    """The roles of a node's daughters, and which of them the table left to a default."""

    roles: tuple[Role, ...]
    head: int
    defaults: tuple[int, ...]


_ONLY_DAUGHTER = Roles((Role.HEAD,), 0, ())


class _Entry(NamedTuple):
    """What a mother's rule says of one kind of daughter."""

    role: Role | None
    rank: float  # among the heads; infinite if it is none of them
    is_conjunct: bool


class Percolator:
    """Applies a table, remembering the answer for each local tree."""

    def __init__(self, table: PercolationTable) -> None:
        self._table = table
        self._roles: dict[Hashable, Roles] = {}
        self._entries: dict[Hashable, _Entry] = {}
        # The daughters' own daughters matter only for labels in a `LABEL < DAUGHTER` pattern.
        rules = [*table.mothers.values(), table.other]
        patterns = {p for rule in rules for p in [*rule.head, *rule.conjuncts, *dict(rule.roles)]}
        deep = [pattern for pattern in patterns if pattern.daughter]
        self._is_deep = lru_cache(_CACHE_SIZE)(lambda label: any(p.fits_label(label) for p in deep))

    def roles(self, node: Tree, barred: Collection[int] = ()) -> Roles:
        """The roles under `node`. The daughters in `barred` cannot be the head."""
        if len(node.children) == 1:
            return _ONLY_DAUGHTER
        key: list[Hashable] = [node.label]
        for child in node.children:
            label = child.label
            key.append((label, *map(_label, child.children)) if self._is_deep(label) else label)
        if barred:
            return self._assign(node, key[1:], barred)
        found = self._roles.get(local_tree := tuple(key))
        if found is None:
            if len(self._roles) >= _CACHE_SIZE:
                self._roles.clear()
                self._entries.clear()
            found = self._roles[local_tree] = self._assign(node, key[1:], ())
        return found

    def _assign(self, node: Tree, kinds: list[Hashable], barred: Collection[int]) -> Roles:
        name, mothers, daughters = category(node.label), self._table.mothers, node.children
        rule = mothers.get(name) or mothers.get(name.partition("-")[0]) or self._table.other
        entries = [
            self._entries.get((name, kind))
            or self._entries.setdefault((name, kind), _entry(rule, daughter))
            for kind, daughter in zip(kinds, daughters, strict=True)
        ]
        order = [n for n in range(len(daughters)) if n not in barred]
        if rule.from_right:
            order.reverse()
        head = min(order, key=[entry.rank for entry in entries].__getitem__)
        defaults = []
        if entries[head].rank == inf:
            others = [n for n in order if entries[n].role is not Role.MODIFIER]
            head = (others or order)[0]
            if len(others) != 1:
                defaults.append(head)
        roles = [entry.role for entry in entries]
        if entries[head].is_conjunct:
            conjuncts = [n for n, d in enumerate(daughters) if d.label == daughters[head].label]
            head = min(n for n in conjuncts if n not in barred)
            for n in conjuncts:
                roles[n] = Role.MODIFIER
        roles[head] = Role.HEAD
        defaults += [n for n, role in enumerate(roles) if role is None]
        return Roles(tuple([role or self._table.default for role in roles]), head, tuple(defaults))


def _entry(rule: MotherRule, daughter: Tree) -> _Entry:
    return _Entry(
        next((role for pattern, role in rule.roles if pattern.fits(daughter)), None),
        next((rank for rank, pattern in enumerate(rule.head) if pattern.fits(daughter)), inf),
        any_fits(rule.conjuncts, daughter),
    )
