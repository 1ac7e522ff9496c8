"""Removing crossing branches, and the exact inverse."""

from twgx.decross.forward import decross
from twgx.decross.inverse import recross

__all__ = ["decross", "recross"]
