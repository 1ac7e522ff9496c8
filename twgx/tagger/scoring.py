"""A trained model at work: from sentences to scored supertags and heads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from twgx.errors import TwgxError
from twgx.formats.punctuation import QUOTES, is_mark, is_mark_tag
from twgx.grammar.supertag import Supertag
from twgx.limits import MAX_TOKENS
from twgx.parsing import Decoder
from twgx.parsing.compiled import Inventory, select
from twgx.parsing.scored import Beam, ScoredToken
from twgx.tagger.batch import (
    Batch,
    Numbers,
    batch_of,
    by_length,
    spanned,
    spans_of,
    vector_rows,
)
from twgx.tagger.encoder import Encoder
from twgx.tagger.graph import Graph, Session
from twgx.tagger.network import network, spans
from twgx.tagger.settings import Architecture
from twgx.tagger.vocabulary import UNKNOWN, Vocabulary

SUPERTAGS, VECTORS = "supertags", "embedding.vectors"  # weights that the network does not name
_BATCH_WORDS = 400
_NOTHING = np.zeros((1, 1), np.float32)
_PHRASE_WEIGHT = 3  # a phrase gains so many times what its probability has above one half


@dataclass(frozen=True, eq=False)
class Scores:
    """All that the network says of one sentence."""

    words: Sequence[str]
    _pos: Sequence[str] | None = field(repr=False)
    _heads: Numbers = field(repr=False)
    # A row of thousands for each token is not kept, but multiplied out when it is asked for.
    _states: Numbers = field(repr=False)
    _ends: Sequence[Numbers] = field(repr=False)  # the same goes for the spans
    _table: _Table = field(repr=False)

    def beam(self, tags: int, heads: int, share: float = 0.0) -> Sequence[ScoredToken]:
        """Each token with that many of its likeliest supertags and heads, the best first.

        What has no more than `share` of the best one's probability is left out.
        """
        if not self.words:
            return []
        table = self._table
        scores = table.supertags(self.words, self._pos, self._states)
        numbers, tag_odds = _likeliest(scores, tags, share)
        arcs, head_odds = _likeliest(self._heads, heads, share)
        phrases = table.phrases(self.words, self._ends)
        return Beam(self.words, table.inventory, numbers, tag_odds, arcs, head_odds, *phrases)


def _likeliest(scores: Numbers, count: int, share: float) -> tuple[Numbers, Numbers]:
    """From rows of log odds, the places of the best and their probabilities."""
    shape = len(scores), min(count, scores.shape[1])
    places, probabilities = np.zeros(shape, np.int64), np.zeros(shape, np.float32)
    select(np.ascontiguousarray(scores), share, places, probabilities)
    return places, probabilities


class _Table:
    """The supertags, and the last step of scoring, which is done a sentence at a time."""

    def __init__(
        self, vocabulary: Vocabulary, weights: Mapping[str, Numbers], has_spans: bool
    ) -> None:
        self.texts, self._vocabulary = vocabulary.supertags, vocabulary
        self.inventory = Inventory(self.texts)
        graph = Graph(weights)
        self._supertags = graph.session(graph.linear(SUPERTAGS, graph.input("states")))
        self._gains = _gains(weights, len(vocabulary.labels)) if has_spans else None

    def phrases(
        self, words: Sequence[str], ends: Sequence[Numbers]
    ) -> tuple[list[str], list[int], Numbers]:
        """The labels, the ends of spans, and what a tree gains by each label over each span."""
        if not self._gains or not (tokens := spanned(words)):
            return [], [], _NOTHING[:0]
        firsts, lasts = spans_of(tokens)
        (gains,) = self._gains(as_first=ends[0], as_last=ends[1], firsts=firsts, lasts=lasts)
        return self._vocabulary.labels, tokens, gains

    def supertags(
        self, words: Sequence[str], pos: Sequence[str] | None, states: Numbers
    ) -> Numbers:
        """Each token's log odds. Where its part of speech is known, all others are ruled out."""
        (scores,) = self._supertags(states=states)
        for token, barred in enumerate(
            map(self._of_pos.get, pos) if pos else map(self._of_word, words)
        ):
            if barred is not None:
                scores[token] += barred
        return scores

    def _of_word(self, word: str) -> Numbers | None:
        """Punctuation stays punctuation, whichever marks the treebank had."""
        if word.isalnum():
            return None
        is_new = is_mark(word) and self._vocabulary.word(word) == UNKNOWN
        return self._of_marks if is_new or word in QUOTES else None

    @cached_property
    def _pos(self) -> list[str]:
        return list(map(_pos_of, self.texts))

    @cached_property
    def _of_pos(self) -> dict[str, Numbers]:
        pos = np.array(self._pos)
        return {tag: _only(pos == tag) for tag in set(self._pos)}

    @cached_property
    def _of_marks(self) -> Numbers | None:
        marks = np.isin(self._pos, list(filter(is_mark_tag, set(self._pos))))
        return _only(marks) if marks.any() else None


def _gains(weights: Mapping[str, Numbers], labels: int) -> Session:
    graph = Graph(weights)
    ends = graph.input("as_first"), graph.input("as_last")
    odds = spans(graph, ends, graph.input("firsts", "int64"), graph.input("lasts", "int64"), labels)
    return graph.session(graph.apply("Tanh", odds * 0.5) * (_PHRASE_WEIGHT / 2))


def _pos_of(text: str) -> str:
    """A supertag's part of speech, without the time that it takes to read all of it."""
    label = text[: text.index(" <>")].rpartition("(")[2]
    return Supertag.parse(f"({label.removesuffix('#WRAP#')} <>)").pos


def _only(allowed: Numbers) -> Numbers:
    return np.where(allowed, 0, -np.inf).astype(np.float32)


class Tagger:
    """A supertagger and head scorer. Get one with `load_tagger`."""

    def __init__(
        self,
        shape: Architecture,
        vocabulary: Vocabulary,
        weights: Mapping[str, Numbers],
        head_temperature: float,
        encoder: Encoder | None,
        decoder: Decoder,
    ) -> None:
        self.decoder = decoder
        self._vocabulary, self._encoder, self._vectors = vocabulary, encoder, weights.get(VECTORS)
        self._table = _Table(vocabulary, weights, bool(shape.span))
        graph = Graph(weights)
        kinds = [array.dtype.name for array in batch_of([["a"]], vocabulary)]
        batch = Batch(*map(graph.input, Batch._fields, kinds))
        pretrained = graph.input("pretrained") if encoder or vocabulary.vectors else None
        output = network(graph, shape, vocabulary, batch, pretrained)
        heads = output.arcs * (1 / head_temperature)
        self._network: Session = graph.session(heads, output.supertags, *output.ends)

    def score(
        self, sentences: Sequence[Sequence[str]], pos: Sequence[Sequence[str]] | None = None
    ) -> list[Scores]:
        """The scores of each sentence. A tag in `pos` leaves a token the supertags that have it.

        A tag that no supertag has restricts nothing.
        """
        if any(isinstance(sentence, str) for sentence in sentences):
            raise TwgxError("a sentence must be a list of tokens, not a string")
        lengths = [len(sentence) for sentence in sentences]
        if pos is not None and [len(tags) for tags in pos] != lengths:
            raise TwgxError("there must be one POS tag for each token")
        if max(lengths, default=0) > MAX_TOKENS:
            raise TwgxError(f"a sentence is over the limit of {MAX_TOKENS:,} tokens")
        found = [Scores((), None, _NOTHING, _NOTHING, (), self._table)] * len(sentences)
        for numbers in by_length(lengths, _BATCH_WORDS):
            heads, states, *ends = self._run([sentences[number] for number in numbers])
            for row, number in enumerate(numbers):
                length = lengths[number]
                found[number] = Scores(
                    sentences[number],
                    pos[number] if pos else None,
                    heads[row, :length, : length + 1],
                    states[row, :length],
                    [end[row, :length] for end in ends],
                    self._table,
                )
        return found

    def _run(self, sentences: Sequence[Sequence[str]]) -> list[Numbers]:
        inputs = batch_of(sentences, self._vocabulary)._asdict()
        pretrained = [self._encoder(sentences)] if self._encoder else []
        if self._vectors is not None:
            pretrained.append(self._vectors[vector_rows(sentences, self._vocabulary)])
        if pretrained:
            inputs["pretrained"] = np.concatenate(pretrained, -1, dtype=np.float32)
        return self._network(**inputs)
