"""Telling heads, complements and modifiers apart by a percolation table."""

from twgx.percolation.roles import Percolator, Roles

__all__ = ["Percolator", "Roles"]
