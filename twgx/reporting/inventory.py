"""What a report needs of one grammar's corpus, gathered in one pass."""

from __future__ import annotations

from array import array
from bisect import insort
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from twgx.errors import InputError
from twgx.grammar.folder import DERIVATIONS, SUPERTAGS, Grammar
from twgx.grammar.supertag import Supertag

Integers = NDArray[np.int64]

_EXAMPLES = 3  # for each supertag
_BEST_LENGTH = 8  # of an example: a whole clause, yet read at a glance
_CONTEXT = 5  # words on either side of the anchor, in a table


class Example(NamedTuple):
    """A token of the corpus. The better example sorts first."""

    misfit: tuple[int, int]
    sentence: int  # counted from 1
    position: int  # counted from 0
    words: tuple[str, ...]

    def excerpt(self) -> str:
        """The anchor in square brackets, among its neighbours."""
        words = list(self.words)
        words[self.position] = f"[{words[self.position]}]"
        start, end = max(0, self.position - _CONTEXT), self.position + _CONTEXT + 1
        return " ".join(["…"] * (start > 0) + words[start:end] + ["…"] * (end < len(words)))


@dataclass(frozen=True, eq=False)
class Inventory:
    """A grammar under its name in the report. `tokens` numbers the supertags as it lists them."""

    name: str
    grammar: Grammar
    tokens: Integers
    lengths: Integers  # of the sentences
    examples: dict[Supertag, list[Example]]

    @staticmethod
    def of(name: str, grammar: Grammar) -> Inventory:
        """Read the derivations."""
        numbers = {tag.text: number for number, tag in enumerate(grammar.supertags)}
        examples: list[list[Example]] = [[] for _ in numbers]
        tokens, lengths = array("q"), array("q")
        for sentence, derivation in enumerate(grammar.derivations(), 1):
            tags = [numbers.get(step.supertag.text, -1) for step in derivation.steps]
            tokens.extend(tags)
            lengths.append(len(tags))
            distance = abs(len(tags) - _BEST_LENGTH)
            for tag in set(tags) - {-1}:
                # Ties are scrambled, or the first good sentence would stand for all its supertags.
                best, misfit = examples[tag], (distance, sentence * (tag + 101) % 251)
                if len(best) < _EXAMPLES or misfit < best[-1].misfit:
                    insort(best, Example(misfit, sentence, tags.index(tag), derivation.words))
                    del best[_EXAMPLES:]
        if Counter(tokens) != dict(enumerate(grammar.supertags.values())):
            cause = f"damaged: its counts are not those of {DERIVATIONS}"
            raise InputError(str(grammar.path / SUPERTAGS), 0, cause)
        by_tag = dict(zip(grammar.supertags, examples, strict=True))
        return Inventory(name, grammar, np.array(tokens), np.array(lengths), by_tag)
