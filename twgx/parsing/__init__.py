"""Parsing with Tree-Wrapping Grammars: the Python face of the chart engine."""

from twgx.parsing.decoder import Decoder

__all__ = ["Decoder"]
