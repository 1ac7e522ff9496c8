"""What `twgx parse` does to its sentences, a batch at a time, in this process or on workers."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import NamedTuple, TypeVar
from uuid import uuid4

from twgx.errors import TwgxError
from twgx.exchange.partage import parse_scored
from twgx.formats.blocks import Block
from twgx.formats.escapes import unescape
from twgx.grammar.columns import parse_tagged
from twgx.grammar.folder import Grammar
from twgx.limits import RECURSION
from twgx.parsing.decoder import Decoder, Parsed
from twgx.parsing.scored import ScoredToken
from twgx.pipeline.parser import BATCH, Parser, open_model
from twgx.pipeline.sentences import Words
from twgx.system.parallel import chunked, cores, ordered_map, threaded_map

T = TypeVar("T")
Result = tuple[str, Parsed]  # a sentence's id and trees

_loading = Lock()


class Spread(NamedTuple):
    """Where the work is done."""

    jobs: int = 1
    cluster: str | None = None  # the address of a Dask scheduler
    is_typed: bool = False  # whether each sentence must be answered before the next comes


@dataclass(frozen=True)
class ParseJob:
    """Small enough to go along with each batch. A process loads the folder once for a run."""

    folder: Path
    is_model: bool
    four_columns: bool
    k: int
    max_items: int
    run: str = field(default_factory=lambda: uuid4().hex)

    def on_words(self, sentences: Iterable[Words], spread: Spread) -> Iterator[Result]:
        """The result of each sentence, in their order."""
        return self._results(self._parse_words, sentences, spread)

    def on_blocks(self, blocks: Iterable[Block], spread: Spread) -> Iterator[Result]:
        """The same for sentences that have their supertags."""
        return self._results(self._parse_blocks, enumerate(blocks, 1), spread)

    def _results(
        self,
        work: Callable[[list[T]], list[Result | TwgxError]],
        items: Iterable[T],
        spread: Spread,
    ) -> Iterator[Result]:
        jobs, cluster, is_typed = spread
        is_spread = jobs > 1 or bool(cluster)
        # A model's batches are the same however the work is spread, so that its sums are too.
        batches = chunked(items, BATCH if (self.is_model or is_spread) and not is_typed else 1)
        if cluster:
            from twgx.system.cluster import cluster_map

            done = cluster_map(work, batches, cluster)
        elif self.is_model and not is_spread and not is_typed and cores() > 1:
            # The network and the engine release the GIL, so one batch is tagged while another is
            # decoded. The short interval keeps the network's many small steps from waiting.
            sys.setswitchinterval(0.0002)
            done = threaded_map(work, batches, 2)
        else:
            done = ordered_map(work, batches, jobs)
        for batch in done:
            for result in batch:
                if isinstance(result, TwgxError):
                    raise result
                yield result

    def _parse_words(self, batch: list[Words]) -> list[Result | TwgxError]:
        with _loading:
            parser = _parser(self)
        pos = [s.pos or [] for s in batch] if batch[0].pos is not None else None
        found = parser.parse([s.words for s in batch], k=self.k, pos=pos, max_items=self.max_items)
        return [(sentence.id, parsed) for sentence, parsed in zip(batch, found, strict=True)]

    def _parse_blocks(self, batch: list[tuple[int, Block]]) -> list[Result | TwgxError]:
        """The results up to and with the first error."""
        with _loading:
            decoder = _decoder(self)
        results: list[Result | TwgxError] = []
        for number, block in batch:
            try:
                tokens = self._tokens(block)
            except TwgxError as error:
                return [*results, error]
            results.append((str(number), decoder.parse([tokens], self.k, max_items=self.max_items)))
        return results

    def _tokens(self, block: Block) -> list[ScoredToken]:
        if self.four_columns:
            tokens = [
                ScoredToken(word, [] if head is None else [(head, 1.0)], [(tag, 1.0)])
                for word, head, tag in parse_tagged(block)
            ]
        else:
            tokens = [token._replace(word=unescape(token.word)) for token in parse_scored(block)]
        return [
            token._replace(tags=[(tag.without_doubled_slots(), p) for tag, p in token.tags])
            for token in tokens
        ]


@lru_cache(maxsize=2)
def _parser(job: ParseJob) -> Parser:
    sys.setrecursionlimit(max(RECURSION, sys.getrecursionlimit()))
    return (Parser.from_model if job.is_model else Parser.from_grammar)(job.folder)


@lru_cache(maxsize=2)
def _decoder(job: ParseJob) -> Decoder:
    sys.setrecursionlimit(max(RECURSION, sys.getrecursionlimit()))
    if not job.is_model:
        return Decoder.from_grammars([Grammar.open(job.folder)])
    return open_model(job.folder).decoder
