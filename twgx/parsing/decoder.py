"""From scored supertags to finished treebank trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from twgx.errors import InputError
from twgx.extraction import finish
from twgx.formats.partage import ScoredToken
from twgx.grammar.derivation import Derivation, Operation, Step
from twgx.grammar.derive import derive, derive_cover
from twgx.grammar.folder import PREFERENCES, Grammar
from twgx.grammar.manifest import read_json, write_json
from twgx.grammar.preferences import Choice, Preferences
from twgx.grammar.supertag import Supertag, spell_label
from twgx.limits import MAX_ITEMS
from twgx.parsing.chart import Chart
from twgx.tables.patterns import Pattern
from twgx.tables.rules import LinkTable
from twgx.trees import Tree

NOPARSE = "NOPARSE"

_FILE, _KIND, _FORMAT = "decoder.json", "twgx decoder", 1
# Where heads are open, near ones win. The weight is small beside that of a supertag.
_DISTANCE_WEIGHT = 0.2
_COVER_ITEMS = 300_000
# Several derivations can give one tree, so k trees may need more than k. This many times more.
_OVERSHOOT = (1, 4, 16, 64)


class Status(Enum):
    """How the search for a sentence's parses ended."""

    PARSED = "parsed"
    NO_PARSE = "no parse"
    CHART_LIMIT = "chart limit"


class Parsed(NamedTuple):
    """A sentence's trees, the best first. Without a parse, one cover under a NOPARSE root."""

    trees: list[Tree]
    status: Status


@dataclass(frozen=True)
class Decoder:
    """What a grammar adds to the bare parser: its roots, its preferences and its link rules."""

    languages: tuple[str, ...]
    roots: tuple[str, ...]
    preferences: Preferences
    links: LinkTable

    @staticmethod
    def from_grammars(grammars: Sequence[Grammar]) -> Decoder:
        """One decoder for the union of the grammars."""
        counts: Counter[Choice] = Counter()
        for grammar in grammars:
            counts.update(grammar.preferences.counts)
        rules = (
            tuple(dict.fromkeys(p for g in grammars for p in getattr(g.tables.links, field.name)))
            for field in fields(LinkTable)
        )
        roots = {root for grammar in grammars for root in grammar.manifest.roots}
        languages = tuple(dict.fromkeys(grammar.language for grammar in grammars))
        return Decoder(languages, tuple(sorted(roots)), Preferences(counts), LinkTable(*rules))

    def save(self, folder: Path) -> None:
        """Write the decoder's files into a folder, which is made if need be."""
        folder.mkdir(parents=True, exist_ok=True)
        rules = {f.name: list(map(str, getattr(self.links, f.name))) for f in fields(LinkTable)}
        lists = {"languages": self.languages, "roots": self.roots, **rules}
        write_json(folder / _FILE, {"kind": _KIND, "format": _FORMAT, **lists})
        self.preferences.save(folder / PREFERENCES)

    @staticmethod
    def load(folder: Path) -> Decoder:
        """Read what `save` wrote."""
        names = ["languages", "roots", *(field.name for field in fields(LinkTable))]
        lists = read_json(folder / _FILE, _KIND, _FORMAT, dict.fromkeys(names, list))
        languages, roots, *rules = (tuple(map(str, entries)) for entries in lists.values())
        try:
            links = LinkTable(*(tuple(map(Pattern.parse, rule)) for rule in rules))
        except ValueError as error:
            raise InputError(str(folder / _FILE), 0, f"damaged: {error}") from None
        return Decoder(languages, roots, Preferences.load(folder / PREFERENCES), links)

    def parse(
        self,
        beams: Iterable[Sequence[ScoredToken]],
        k: int = 1,
        *,
        max_items: int = MAX_ITEMS,
        cover: bool = True,
    ) -> Parsed:
        """The k best trees from the first of one sentence's ever wider beams that has any.

        A root label that the corpus lacks is the last resort before a cover.
        """
        tokens: Sequence[ScoredToken] = ()
        status = Status.NO_PARSE
        for tokens, start in self._attempts(beams):
            trees, status = self._best_trees(tokens, start, k, max_items)
            if trees:
                return Parsed(trees, Status.PARSED)
            if status is Status.CHART_LIMIT:
                break
        if not cover or not tokens:
            return Parsed([], status)
        return Parsed([self._cover(tokens, min(max_items, _COVER_ITEMS))], status)

    def _attempts(
        self, beams: Iterable[Sequence[ScoredToken]]
    ) -> Iterator[tuple[Sequence[ScoredToken], Sequence[str]]]:
        tokens: Sequence[ScoredToken] = ()
        for tokens in beams:
            yield tokens, self.roots
        yield tokens, ()

    def _best_trees(
        self, tokens: Sequence[ScoredToken], start: Sequence[str], k: int, max_items: int
    ) -> tuple[list[Tree], Status]:
        chart = Chart(tokens, start=start, distance_weight=_DISTANCE_WEIGHT, max_items=max_items)
        trees: dict[Tree, None] = {}
        seen = set()
        for wanted in (k * factor for factor in _OVERSHOOT):
            result = chart.best(wanted)
            for parse in result.parses:
                tagging = tuple([step[:2] for step in parse.derivation.steps])
                if tagging in seen:
                    continue
                seen.add(tagging)
                for derivation in self._by_preference(parse.derivation, k, max_items):
                    trees[finish(derive(derivation), self.links)] = None
                    if len(trees) == k:
                        return list(trees), Status.PARSED
            if len(result.parses) < wanted:
                break
        return list(trees), Status.CHART_LIMIT if result.is_full else Status.NO_PARSE

    def _by_preference(self, derivation: Derivation, k: int, max_items: int) -> list[Derivation]:
        """The derivations with these supertags and heads, which all have the same weight."""
        weights = self.preferences.site_weights(derivation)
        if not weights and k == 1:
            return [derivation]
        chart = Chart(fixed_tokens(derivation), site_weights=weights, max_items=max_items)
        parses = chart.best(k * 4 if k > 1 else 1).parses
        return [parse.derivation for parse in parses] or [derivation]

    def _cover(self, tokens: Sequence[ScoredToken], max_items: int) -> Tree:
        steps = Chart(tokens, distance_weight=_DISTANCE_WEIGHT, max_items=max_items).cover()
        full = [step or _alone(token) for step, token in zip(steps, tokens, strict=True)]
        derivation = Derivation(tuple(token.word for token in tokens), tuple(full))
        return finish(derive_cover(derivation, NOPARSE), self.links)


def fixed_tokens(derivation: Derivation, *, heads: bool = True) -> list[ScoredToken]:
    """The parser's input for a derivation's supertags, and its heads if wanted. No sites."""
    return [
        ScoredToken(word, [(step.head, 1.0)] if heads else [], [(step.supertag, 1.0)])
        for word, step in zip(derivation.words, derivation.steps, strict=True)
    ]


def _alone(token: ScoredToken) -> Step:
    """A word under the part of speech of its best supertag."""
    pos = max(token.tags, key=lambda entry: entry[1])[0].pos if token.tags else "X"
    return Step(Supertag.parse(f"({spell_label(pos)} <>)"), 0, Operation.ROOT)
