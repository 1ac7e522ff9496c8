"""Non-local dependencies: from links to the d-edges that express them, and back."""

from twgx.nld.cut import Cut, Link, cut_links
from twgx.nld.restore import has_link_mark, restore_links

__all__ = ["Cut", "Link", "cut_links", "has_link_mark", "restore_links"]
