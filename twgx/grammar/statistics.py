"""The figures of a corpus and its grammar, as in Tables 1 and 2 of Bladier et al. (2020)."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from twgx.grammar.folder import Grammar


@dataclass(frozen=True, slots=True)
class Statistics:
    """A link counts once, however many ends it has. Supertags count as types."""

    tokens: int
    word_types: int
    sentences: int
    ldds: int
    ercs: int
    supertags: int
    occurring_once: int
    initial: int
    sister_adjoining: int
    d_edge: int
    nominal: int
    verbal: int

    @staticmethod
    def of(grammar: Grammar) -> Statistics:
        """Count them."""
        tags = grammar.supertags
        links = Counter(link.kind for link in grammar.links)
        kinds = Counter(tag.kind for tag in tags)
        anchors: Counter[str | None] = Counter()
        for pos, count in Counter(tag.pos for tag in tags).items():
            anchors[grammar.tables.anchors.of(pos)] += count
        return Statistics(
            tokens=sum(tags.values()),
            word_types=grammar.manifest.word_types,
            sentences=grammar.manifest.sentences,
            ldds=links["LDD"],
            ercs=links["ERC"],
            supertags=len(tags),
            occurring_once=sum(count == 1 for count in tags.values()),
            initial=kinds["initial"],
            sister_adjoining=kinds["sister-adjoining"],
            d_edge=kinds["d-edge"],
            nominal=anchors["nominal"],
            verbal=anchors["verbal"],
        )

    def corpus_rows(self) -> dict[str, float]:
        """The rows of Table 1."""
        return {
            "# word tokens": self.tokens,
            "# word types": self.word_types,
            "Avg. sentence length": round(self.tokens / self.sentences, 2),
            "# sentences": self.sentences,
            "# LDDs": self.ldds,
            "# ERCs": self.ercs,
        }

    def grammar_rows(self) -> dict[str, float]:
        """The rows of Table 2."""
        return {
            "# supertags": self.supertags,
            "# supertags occurring once": self.occurring_once,
            "# initial trees": self.initial,
            "# sister-adjoining trees": self.sister_adjoining,
            "# d-edge trees": self.d_edge,
            "# nominal supertags": self.nominal,
            "# verbal supertags": self.verbal,
        }
