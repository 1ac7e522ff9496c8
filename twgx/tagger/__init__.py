"""The neural supertagger and head scorer at work, without PyTorch. learning/ trains it."""

from twgx.tagger.beams import Scores
from twgx.tagger.folder import load_tagger
from twgx.tagger.scoring import Tagger

__all__ = ["Scores", "Tagger", "load_tagger"]
