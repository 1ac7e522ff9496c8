"""Supertags, derivations, the lexicon and the grammar folder."""
