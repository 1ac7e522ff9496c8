"""The patterns that tables use to name nodes: `NP`, `OP-*`, `NUC[PS=*]`, `PP < P`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache

from twgx.trees import Tree


@lru_cache(maxsize=1 << 12)
def category(label: str) -> str:
    """A label without its marks: `OP-TNS` for `OP-TNS[PS=CLAUSE]`."""
    return re.split(r"[\[\]]", label, maxsplit=1)[0] or "_"


@lru_cache(maxsize=1 << 16)
def _fits(glob: str, label: str) -> bool:
    """Only `*` is special. Marks count only for a glob that names one."""
    literal = re.sub(r"[\[?]", r"[\g<0>]", glob)
    return fnmatchcase(label if "[" in glob else category(label), literal)


@dataclass(frozen=True, slots=True)
class Pattern:
    """A label, and perhaps the label of a daughter that the node must have."""

    label: str
    daughter: str = ""

    @staticmethod
    def parse(text: str) -> Pattern:
        """Raise ValueError for anything but `LABEL` and `LABEL < DAUGHTER`."""
        match text.split():
            case [label]:
                return Pattern(label)
            case [label, "<", daughter]:
                return Pattern(label, daughter)
        raise ValueError(f"{text!r} is no pattern; allowed: LABEL, or LABEL < DAUGHTER")

    def __str__(self) -> str:
        return f"{self.label} < {self.daughter}" if self.daughter else self.label

    def fits_label(self, label: str) -> bool:
        """Whether the label fits, whatever the daughters are."""
        return _fits(self.label, label)

    def fits(self, node: Tree) -> bool:
        """Whether the node fits."""
        return _fits(self.label, node.label) and (
            not self.daughter or any(_fits(self.daughter, child.label) for child in node.children)
        )


Patterns = tuple[Pattern, ...]


def any_fits(patterns: Patterns, node: Tree) -> bool:
    """Whether one of the patterns fits the node."""
    return any(pattern.fits(node) for pattern in patterns)
