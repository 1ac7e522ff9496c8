import shutil
import string

import pytest
import torch

from twgx.errors import TwgxError
from twgx.tagger import load_tagger
from twgx.tagger.encoder import Encoder

transformers = pytest.importorskip("transformers")


@pytest.fixture
def folder(tmp_path):
    """A random BERT whose pieces are letters, and which sees 24 of them at a time."""
    folder = tmp_path / "bert"
    letters = [prefix + letter for prefix in ("", "##") for letter in string.ascii_lowercase]
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters]
    config = transformers.BertConfig(
        vocab_size=len(pieces),
        hidden_size=8,
        num_hidden_layers=1,
        num_attention_heads=1,
        intermediate_size=8,
        max_position_embeddings=24,
    )
    torch.manual_seed(0)
    transformers.BertModel(config).save_pretrained(folder)
    (folder / "vocab.txt").write_text("\n".join(pieces))
    return folder


def test_each_word_gets_a_vector_of_its_own_whatever_the_batch(folder):
    encoder = Encoder.pretrained(str(folder)).eval()
    short, long = ["a", "\u200b", "door"], ["longer"] * 40
    alone, together = encoder([short]), encoder([long, short])
    assert together.shape == (2, 40, 8)
    assert torch.allclose(alone[0], together[1, :3], atol=1e-5)
    assert together[0].abs().sum(-1).all()
    assert alone[0].abs().sum(-1).all()
    assert not torch.allclose(alone[0, 2], encoder([["a", "\u200b", "wall"]])[0, 2])


def test_the_model_is_fine_tuned_and_stands_without_the_encoders_folder(
    train_tiny, folder, tmp_path
):
    before = Encoder.pretrained(str(folder))
    train_tiny(encoder=folder, threads=1)
    shutil.rmtree(folder)
    tagger = load_tagger(shutil.move(tmp_path / "model", tmp_path / "moved"))
    after = tagger._network.embedding.encoder
    assert after.tokenizer("door") == before.tokenizer("door")
    old, new = (each.transformer.encoder.layer[0].output.dense.weight for each in (before, after))
    assert 0 < (old - new).abs().max() < 0.01
    assert len(tagger.score([["word"] * 100])[0].beam(1, 1)) == 100


def test_a_folder_without_an_encoder_is_named(train_tiny, grammars):
    with pytest.raises(TwgxError, match="en: cannot be used as an encoder"):
        train_tiny(encoder=grammars / "en")


def test_an_encoder_without_its_tokenizer_is_refused(folder):
    (folder / "vocab.txt").unlink()
    with pytest.raises(TwgxError, match="bert: cannot be used as an encoder"):
        Encoder.pretrained(str(folder))
