"""Scoring predicted trees and supertags against gold ones."""

from twgx.evaluation.brackets import BracketCounts, Scores, evaluate
from twgx.evaluation.links import LinkCounts
from twgx.evaluation.parameters import Parameters, read_parameters
from twgx.evaluation.tagging import TaggingScores, evaluate_supertags

__all__ = [
    "BracketCounts",
    "LinkCounts",
    "Parameters",
    "Scores",
    "TaggingScores",
    "evaluate",
    "evaluate_supertags",
    "read_parameters",
]
