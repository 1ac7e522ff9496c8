"""Which hosts a modifier prefers, and how far away, for input that gives no heads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from twgx.grammar import tsv
from twgx.grammar.derivation import Derivation
from twgx.grammar.preferences import sites
from twgx.grammar.supertag import Supertag

# A modifier's supertag, its host's outline, and the distance to the host in binary digits: 1 for
# the next word, 2 for two or three words on, and negative to the left.
Attachment = tuple[str, str, int]

_HEADER = ("modifier", "host", "distance", "count")
_DISTANCES = 24  # how many there can be
_TRUST = 5  # the weight of a more general estimate, in observations


@lru_cache(maxsize=1 << 16)
def _outline(text: str) -> str:
    """The root of a supertag, and under a sister-adjoining root its daughter: `CORE* PP-PERI`."""
    root, daughter, *_ = (piece.strip("()") for piece in text.split(" ", 2))
    return f"{root} {daughter}" if root.endswith("*") else root


def _digits(distance: int) -> int:
    return distance.bit_length() if distance > 0 else -distance.bit_length()


def attachments(derivation: Derivation) -> list[Attachment]:
    """Where the modifiers of a derivation attach."""
    tags = [step.supertag for step in derivation.steps]
    return [
        (tag.text, _outline(tags[head - 1].text), _digits(head - token))
        for token, (tag, head, _, _, _, _) in enumerate(derivation.steps, 1)
        if tag.sister
    ]


def write_attachments(path: Path, counts: Mapping[Attachment, int]) -> None:
    """Write the counts."""
    tsv.write_rows(path, _HEADER, ((*key, count) for key, count in sorted(counts.items())))


def read_attachments(path: Path) -> Iterable[tuple[Attachment, int]]:
    """Read what `write_attachments` wrote."""

    def row(modifier: str, host: str, distance: str, count: str) -> tuple[Attachment, int]:
        return (Supertag.parse(modifier).text, host, int(distance)), tsv.count(count)

    return tsv.read_rows(path, _HEADER, row)


class Attachments:
    """Scores for heads, from the attachments of a corpus and the counts of its supertags."""

    def __init__(
        self, counts: Iterable[tuple[Attachment, int]], supertags: Iterable[tuple[Supertag, int]]
    ) -> None:
        self._seen: Counter[tuple[object, ...]] = Counter()
        for (modifier, host, distance), count in counts:
            for context in ("", _outline(modifier), modifier):
                for key in (context,), (context, distance), (context, distance, host):
                    self._seen[key] += count
        self._hosts: Counter[str] = Counter()
        for tag, count in supertags:
            self._hosts[_outline(tag.text)] += count
        self._tokens = self._hosts.total() + 1

    def heads(self, tags: Sequence[Supertag], token: int) -> list[tuple[int, float]]:
        """The possible heads of a modifier, with probabilities. Tokens count from 1."""
        modifier = tags[token - 1]
        scores = [
            (head, self._score(modifier.text, _outline(host.text), _digits(head - token)))
            for head, host in enumerate(tags, 1)
            if head != token and sites(host.text, modifier.root)
        ]
        total = sum(score for _, score in scores)
        return [(head, score / total) for head, score in scores]

    def _score(self, modifier: str, host: str, distance: int) -> float:
        """P(distance, host | modifier), over the chance of such a host being at that place."""
        seen, contexts = self._seen, ("", _outline(modifier), modifier)
        chance = (self._hosts[host] + 1) / self._tokens
        p = 1 / _DISTANCES
        for context in contexts:
            p = (seen[context, distance] + p) / (seen[(context,)] + 1)
        p *= chance
        for context in contexts[1:]:
            p = (seen[context, distance, host] + _TRUST * p) / (seen[(context,)] + _TRUST)
        return p / chance / (1 << abs(distance))
