"""How many links of a challenge set a model finds, and how many near misses it links.

    python benchmarks/links.py MODEL benchmarks/challenge/en.txt
    python benchmarks/links.py MODEL --lang de --kind ERC de_pud-ud-test.conllu.gz

With a language, the cases are a treebank's sentences with one link of `--kind`, or with none.
A link is found if it is the sentence's only one, its first end is exactly the first marked phrase,
and its other end holds the second marked word. Each sentence that goes wrong is printed.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import twgx


class Case(NamedTuple):
    """A sentence, and the tokens of each end of its link."""

    words: list[str]
    ends: list[int]


def read_case(line: str) -> Case:
    ends, start = [], 0
    for position, token in enumerate(tokens := line.split()):
        start = position if token.startswith("[") else start
        if token.endswith("]"):
            ends.append((2 << position) - (1 << start))
    return Case([token.strip("[]") for token in tokens], ends)


def link_ends(tree: twgx.Tree) -> list[int]:
    return sorted(node.span for node in tree.nodes() if node.ends)


def read_cases(file: str, language: str | None, kind: str) -> Iterator[Case]:
    if not language:
        lines = Path(file).read_text(encoding="utf-8").splitlines()
        yield from (read_case(line) for line in lines if line and not line.startswith("#"))
        return
    for sentence in twgx.read_treebank(file, tables=twgx.load_tables(language)):
        kinds = [end.link[0] for node in sentence.tree.nodes() for end in node.ends]
        if kinds in ([], [kind, kind]):
            yield Case(sentence.tree.words, link_ends(sentence.tree))


def is_right(case: Case, ends: list[int]) -> bool:
    if not case.ends or len(ends) != 2:
        return ends == case.ends
    return ends[0] == case.ends[0] and bool(ends[1] & case.ends[1])


def spelled(words: list[str], ends: list[int]) -> str:
    firsts, lasts = [(end & -end).bit_length() for end in ends], [end.bit_length() for end in ends]
    numbered = enumerate(words, 1)
    return " ".join("[" * firsts.count(n) + word + "]" * lasts.count(n) for n, word in numbered)


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("model")
    parser.add_argument("files", nargs="+")
    parser.add_argument("--lang")
    parser.add_argument("--kind", choices=["LDD", "ERC"], default="LDD")
    given = parser.parse_intermixed_args()
    cases = [case for file in given.files for case in read_cases(file, given.lang, given.kind)]
    results = twgx.Parser.from_model(given.model).parse(case.words for case in cases)
    found = linked = 0
    for case, parsed in zip(cases, results, strict=True):
        ends = link_ends(parsed.trees[0])
        if is_right(case, ends):
            found += bool(case.ends)
        else:
            linked += not case.ends
            print("missed:" if case.ends else "linked:", spelled(case.words, ends))
            if case.ends:
                print("wanted:", spelled(*case))
    links = sum(bool(case.ends) for case in cases)
    print(f"{found} of {links} links found; {linked} of {len(cases) - links} near misses linked")


if __name__ == "__main__":
    main()
