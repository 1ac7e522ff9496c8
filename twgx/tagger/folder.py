"""The model folder: all that parsing needs, and nothing that can run code."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import torch
from safetensors import SafetensorError
from safetensors.torch import load, save
from torch import Tensor

from twgx.errors import InputError, TwgxError
from twgx.grammar.manifest import write_json
from twgx.parsing import Decoder
from twgx.tagger import manifest
from twgx.tagger.encoder import Encoder
from twgx.tagger.network import Network
from twgx.tagger.scoring import Tagger
from twgx.tagger.settings import Architecture
from twgx.tagger.vocabulary import Vocabulary

KIND = "twgx model"
WEIGHTS = "weights.safetensors"
VOCABULARY = "vocabulary.json"
DECODER = "decoder"
ENCODER = "encoder"
_FIELDS = {"architecture": dict, "head_temperature": float, "encoder": bool, "training": dict}


def save_model(
    folder: Path, network: Network, table: Tensor, head_temperature: float, training: dict[str, Any]
) -> None:
    """Complete a folder that holds the decoder. `training` is a record for people to read."""
    write_tensors(folder / WEIGHTS, {**network.state_dict(), "supertags": table})
    write_json(folder / VOCABULARY, asdict(network.vocabulary))
    encoder = network.embedding.encoder
    if encoder:
        encoder.save(folder / ENCODER)
    fields = {
        "architecture": asdict(network.shape),
        "head_temperature": head_temperature,
        "encoder": encoder is not None,
        "training": training,
    }
    manifest.seal(folder, KIND, fields)


def load_tagger(folder: str | Path) -> Tagger:
    """The model that `train` wrote."""
    folder = Path(folder)
    if not folder.is_dir():
        raise TwgxError(f"{folder}: no such model folder; `twgx train` makes one")
    if not (folder / manifest.FILE).is_file():
        raise TwgxError(f"{folder}: not a model folder, since it has no {manifest.FILE}")
    fields = manifest.unseal(folder, KIND, _FIELDS)
    weights = read_tensors(folder / WEIGHTS)
    try:
        vocabulary = Vocabulary(**json.loads((folder / VOCABULARY).read_bytes()))
        table = weights.pop("supertags")
        # The random weights that a new network starts with are not the caller's to pay for.
        with torch.random.fork_rng(devices=[]):
            encoder = Encoder.load(folder / ENCODER) if fields["encoder"] else None
            shape = Architecture(**fields["architecture"])
            network = Network(shape, vocabulary, weights.get("embedding.vectors"), encoder)
        network.load_state_dict(weights)
    except (ValueError, TypeError, KeyError, RuntimeError):
        cause = f"damaged: it does not fit {manifest.FILE} and {VOCABULARY}"
        raise InputError(str(folder / WEIGHTS), 0, cause) from None
    network.eval().requires_grad_(False)
    return Tagger(network, table, fields["head_temperature"], Decoder.load(folder / DECODER))


def write_tensors(path: Path, tensors: Mapping[str, Tensor]) -> None:
    """Write a safetensors file."""
    # Copies, since the format refuses tensors that share memory, as tied weights do.
    copies = {name: t.detach().to("cpu", copy=True).contiguous() for name, t in tensors.items()}
    path.write_bytes(save(copies))


def read_tensors(path: Path) -> dict[str, Tensor]:
    """Read a safetensors file."""
    try:
        return load(path.read_bytes())
    except SafetensorError:
        raise InputError(str(path), 0, "damaged: not a safetensors file") from None
