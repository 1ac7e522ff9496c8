"""The pieces of the network. Padding never reaches a token's result."""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional as F

IMPOSSIBLE = -1e4  # a score whose probability is 0, and whose gradient is still a number
_NEAR, _FAR = 8, 16  # distances up to _NEAR are told apart; the rest share classes up to _FAR
_ROOT_DISTANCE = 2 * _FAR + 1
_RECURRENT_DROPOUT = 0.25


class SharedDropout(nn.Dropout):
    """Variational dropout: one mask for all the tokens of a sentence."""

    def forward(self, states: Tensor) -> Tensor:
        if not self.training:
            return states
        return states * F.dropout(torch.ones_like(states[:, :1]), self.p)


class Spelling(nn.Module):
    """A convolution over a word's characters."""

    def __init__(self, characters: int, size: int) -> None:
        super().__init__()
        self.characters = nn.Embedding(characters, 32)
        self.filters = nn.Linear(4 * 32, size)
        self.norm = nn.LayerNorm(size)

    def forward(self, characters: Tensor) -> Tensor:
        embedded = self.characters(characters)
        # As a matrix product, since a convolution is planned anew for each number of words.
        windows = torch.cat([embedded[:, n : embedded.shape[1] - 3 + n] for n in range(4)], -1)
        found: Tensor = self.norm(self.filters(windows).max(1).values)
        return found


class BiLSTM(nn.Module):
    """One layer, with a residual connection where the sizes allow it."""

    def __init__(self, inputs: int, hidden: int, dropout: float) -> None:
        super().__init__()
        self.rightward = nn.LSTM(inputs, hidden, batch_first=True)
        self.leftward = nn.LSTM(inputs, hidden, batch_first=True)
        self.norm = nn.LayerNorm(2 * hidden)
        self.dropout = SharedDropout(dropout)

    def forward(self, states: Tensor, mask: Tensor, first: bool) -> tuple[Tensor, Tensor]:
        """The new states, and the outputs of the two directions as they are."""
        # Packed sequences miss the CPU's fused kernel, so each sentence is mirrored in place.
        sentences, tokens = mask.shape
        place = torch.arange(tokens, device=mask.device)
        mirror = torch.where(mask, mask.sum(1, keepdim=True) - 1 - place, place)
        mirror = (mirror + tokens * torch.arange(sentences, device=mask.device)[:, None]).flatten()

        def mirrored(values: Tensor) -> Tensor:
            return values.flatten(0, 1).index_select(0, mirror).view(values.shape)

        inputs = self.dropout(states)
        leftward = mirrored(self._run(self.leftward, mirrored(inputs)))
        # An LSTM's outputs are small beside the normalized states that they are added to.
        outputs = 3 * torch.cat([self._run(self.rightward, inputs), leftward], -1)
        return self.norm(outputs if first else outputs + states), outputs

    def _run(self, lstm: nn.LSTM, inputs: Tensor) -> Tensor:
        weights: list[Tensor] = list(lstm.parameters())
        if self.training:
            # Dropping columns of the recurrent weights drops the state, and keeps the kernel fused.
            weights[1] = weights[1] * F.dropout(torch.ones_like(weights[1][0]), _RECURRENT_DROPOUT)
        zeros = inputs.new_zeros(1, len(inputs), lstm.hidden_size)
        return torch.lstm(
            inputs, (zeros, zeros), weights, True, 1, 0.0, self.training, False, True
        )[0]


class Biaffine(nn.Module):
    """The score of each head for each token (Dozat and Manning 2017). Head 0 is the root."""

    def __init__(self, inputs: int, size: int, distances: bool, dropout: float) -> None:
        super().__init__()
        self.roles = nn.Linear(inputs, 2 * size)
        self.root = nn.Parameter(torch.zeros(size))
        self.product = nn.Linear(size, size)  # M and b of the paper's equation 5
        self.distances = nn.Linear(size, _ROOT_DISTANCE + 1) if distances else None
        self.dropout = SharedDropout(dropout)
        nn.init.zeros_(self.product.weight)

    def forward(self, states: Tensor, mask: Tensor, loops: bool = False) -> Tensor:
        """With `loops`, a token may choose itself."""
        dependents, heads = self.dropout(F.leaky_relu(self.roles(states), 0.1)).chunk(2, -1)
        heads = torch.cat([self.root.expand(len(heads), 1, -1), heads], 1)
        scores: Tensor = self.product(dependents) @ heads.mT * (2 * len(self.root) ** -0.5)
        place = torch.arange(mask.shape[1], device=mask.device)
        offsets = place - place[:, None]
        if self.distances is not None:
            classes = _distance_classes(offsets).expand(len(mask), -1, -1)
            scores = scores + self.distances(dependents).gather(2, classes)
        barred = ~mask[:, None] if loops else ~mask[:, None] | (offsets == 0)
        return scores.masked_fill(F.pad(barred, (1, 0)), IMPOSSIBLE)


def _distance_classes(offsets: Tensor) -> Tensor:
    distance = offsets.abs()
    far = (_NEAR + 3 * torch.log2(distance.clamp(min=_NEAR) / _NEAR)).ceil().clamp(max=_FAR)
    classes = offsets.sign() * torch.minimum(distance, far.long()) + _FAR
    return F.pad(classes, (1, 0), value=_ROOT_DISTANCE)


class Context(nn.Module):
    """A token's likely head, and its likely dependents on either side.

    These decide much of a supertag: the root label of a modifier, and the slots.
    """

    def __init__(self, inputs: int, size: int, outputs: int) -> None:
        super().__init__()
        self.roles = nn.Linear(inputs, 3 * size)
        self.output = nn.Linear(3 * size, outputs)

    def forward(self, states: Tensor, arcs: Tensor, mask: Tensor) -> Tensor:
        heads = arcs.softmax(-1)[..., 1:] * mask[..., None]
        head, left, right = F.leaky_relu(self.roles(states), 0.1).chunk(3, -1)
        seen = [heads @ head, heads.mT.tril() @ left, heads.mT.triu() @ right]
        context: Tensor = self.output(torch.cat(seen, -1))
        return context
