"""The network: from words to head scores, and to the states that supertags are scored against."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from twgx.tagger.layers import Biaffine, BiLSTM, Context, SharedDropout, Spelling
from twgx.tagger.settings import Architecture
from twgx.tagger.vocabulary import Batch, Vocabulary

if TYPE_CHECKING:
    from twgx.tagger.encoder import Encoder

_PRETRAINED = 192  # the size that pretrained input is projected to
_CLASSIFIER = 256
_SOURCE_DROPOUT = 0.08  # how often a token does without one of its inputs


class Output(NamedTuple):
    """Each tensor is [sentence, token, ...]."""

    arcs: Tensor  # a score for each head
    supertags: Tensor  # to be multiplied with the table of supertags
    # The rest are states, for the auxiliary tasks of training.
    for_pos: Tensor
    for_heads: Tensor
    directions: Tensor  # of the first BiLSTM, whose halves have each seen one side only


class Embedding(nn.Module):
    """All that is known of each token before the BiLSTMs, side by side."""

    vectors: Tensor | None

    def __init__(
        self,
        shape: Architecture,
        vocabulary: Vocabulary,
        vectors: Tensor | None,
        encoder: Encoder | None,
    ) -> None:
        super().__init__()
        self.words = nn.Embedding(len(vocabulary.words) + 1, shape.word)
        nn.init.normal_(self.words.weight, std=0.1)
        characters = len(vocabulary.characters) + 1
        self.spelling = Spelling(characters, shape.spelling) if shape.spelling else None
        self.register_buffer("vectors", vectors)
        self.encoder = encoder
        pretrained = (0 if vectors is None else vectors.shape[1]) + (encoder.size if encoder else 0)
        self.projection = nn.Linear(pretrained, _PRETRAINED) if pretrained else None
        self.size = shape.word + shape.spelling + (_PRETRAINED if pretrained else 0)

    def forward(self, batch: Batch, words: Tensor) -> Tensor:
        sources = []
        if self.spelling is not None:
            sources.append(F.embedding(batch.forms, self.spelling(batch.characters)))
        if self.projection is not None:
            pretrained = [self.encoder(batch.sentences)] if self.encoder else []
            if self.vectors is not None:
                pretrained.append(self.vectors[batch.vectors[batch.forms]].float())
            sources.append(self.projection(torch.cat(pretrained, -1)))
        if self.training:
            sources = [s * (torch.rand_like(s[..., :1]) > _SOURCE_DROPOUT) for s in sources]
        # Small weights, scaled up, learn faster under Adam than large ones.
        return torch.cat([4 * self.words(words), *sources], -1)


class Network(nn.Module):
    """Shared BiLSTMs, then a head scorer and a supertagger, each with any BiLSTMs of its own."""

    def __init__(
        self,
        shape: Architecture,
        vocabulary: Vocabulary,
        vectors: Tensor | None = None,
        encoder: Encoder | None = None,
    ) -> None:
        super().__init__()
        self.shape = shape
        self.vocabulary = vocabulary
        width, light = 2 * shape.hidden, 0.6 * shape.dropout

        def layers(count: int) -> list[BiLSTM]:
            return [BiLSTM(width, shape.hidden, shape.dropout) for _ in range(count)]

        self.embedding = Embedding(shape, vocabulary, vectors, encoder)
        self.first = BiLSTM(self.embedding.size, shape.hidden, 0.75 * shape.dropout)
        self.shared = nn.ModuleList(layers(shape.shared_layers - 1))
        self.for_heads = nn.ModuleList(layers(shape.task_layers))
        self.for_supertags = nn.ModuleList(layers(shape.task_layers))
        self.dropout = SharedDropout(shape.dropout)
        self.biaffine = Biaffine(width, shape.arc, shape.distances, light)
        self.context = Context(width, shape.context, _CLASSIFIER) if shape.context else None
        self.size = shape.supertag or width
        if shape.supertag:
            self.hidden = nn.Linear(width, _CLASSIFIER)
            self.output = nn.Sequential(
                nn.GELU(), SharedDropout(light), nn.Linear(_CLASSIFIER, shape.supertag)
            )

    @property
    def device(self) -> torch.device:
        """Where the weights are."""
        return self.biaffine.root.device

    def forward(self, batch: Batch, words: Tensor | None = None) -> Output:
        """`words` stands in for the batch's own, when training has hidden some of them."""
        mask = batch.mask
        embedded = self.embedding(batch, batch.words[batch.forms] if words is None else words)
        lowest, directions = self.first(embedded, mask, first=True)
        shared = _through(self.shared, lowest, mask)
        for_heads = self.dropout(_through(self.for_heads, shared, mask))
        arcs = self.biaffine(for_heads, mask)
        states = self.dropout(_through(self.for_supertags, shared, mask))
        pos = states if self.for_supertags else self.dropout(lowest)
        if self.shape.supertag:
            hidden = self.hidden(states)
            if self.context is not None:
                hidden = hidden + self.context(states, arcs, mask)
            states = self.output(hidden)
        return Output(arcs, states, pos, for_heads, directions)


def _through(layers: nn.ModuleList, states: Tensor, mask: Tensor) -> Tensor:
    for layer in layers:
        states, _ = layer(states, mask, first=False)
    return states
