"""Where modifiers prefer to adjoin, when their label occurs twice in the host."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from twgx.grammar import tsv
from twgx.grammar.derivation import Derivation, Operation
from twgx.grammar.supertag import Kind, Supertag

HEADER = ("dependent", "host", "side", "site", "count")


class Choice(NamedTuple):
    """A site that was chosen among several."""

    dependent: str
    host: str
    side: str
    site: int


@lru_cache(maxsize=1 << 16)
def sites(host: Supertag, label: str) -> tuple[int, ...]:
    """The nodes of `host` where a tree with that root label can adjoin or wrap."""
    nodes = list(enumerate(host.nodes))[host.sister :]
    return tuple(n for n, node in nodes if node.label == label and node.kind is Kind.INNER)


def choices(derivation: Derivation) -> Iterator[Choice]:
    """The choices that a derivation makes."""
    for token, step in enumerate(derivation.steps, 1):
        if step.operation in (Operation.SISTER_ADJUNCTION, Operation.GENERALIZED_WRAPPING):
            host = derivation.steps[step.head - 1].supertag
            if len(sites(host, step.supertag.root)) > 1:
                side = "left" if token < step.head else "right"
                yield Choice(step.supertag.text, host.text, side, step.site)


class Preferences:
    """How often each site was chosen in a corpus."""

    def __init__(self, counts: Mapping[Choice, int]) -> None:
        self.counts = counts

    def save(self, path: Path) -> None:
        """Write the counts."""
        tsv.write_rows(path, HEADER, ((*choice, n) for choice, n in sorted(self.counts.items())))

    @staticmethod
    def load(path: Path) -> Preferences:
        """Read what `save` wrote."""

        def row(dependent: str, host: str, side: str, site: str, n: str) -> tuple[Choice, int]:
            return Choice(dependent, host, side, int(site)), tsv.count(n)

        return Preferences(Counter(dict(tsv.read_rows(path, HEADER, row))))
