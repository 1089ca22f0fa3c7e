"""Going through all the records of a collection, on every core when there are enough of them to pay for it."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, groupby
from typing import TYPE_CHECKING, TypeVar

from pymarc import Record

from catalog_desktop.files.entry import AnyEntry, Entry
from catalog_desktop.files.source import Source
from catalog_desktop.progress import Progress, no_progress

if TYPE_CHECKING:
    from catalog_desktop.files.collection import Collection

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")
RECORDS_A_JOB = 250
FEWEST_FOR_PROCESSES = 3000
_MOST_PROCESSES = 4

# Tells from a record's bytes and their `Source.literal_encoding` whether it is worth reading.
Sieve = Callable[[bytes, str], bool]
_Item = tuple[int, tuple[int, bytes] | AnyEntry]


@dataclass(frozen=True)
class Batch:
    """Records for one job: each one's index, and its number and bytes in the file, or its entry."""

    reader: Source
    items: Sequence[_Item]

    def entries(self) -> Iterator[tuple[int, Entry]]:
        for index, item in self.items:
            yield index, item.unpacked() if isinstance(item, AnyEntry) else self.reader.entry_from(item[1], item[0])

    def records(self) -> Iterator[tuple[int, Record]]:
        for index, item in self.items:
            yield index, item.unpacked().record if isinstance(item, AnyEntry) else self.reader.skimmed(item[1])


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def in_order(work: Callable[[_Job], _Result], jobs: Iterable[_Job], *, spread: bool) -> Generator[_Result, None, None]:
    """With `spread`, in other processes: `work`, the jobs and the results must then pickle. Few jobs wait at a time."""
    count = min(os.cpu_count() or 1, _MOST_PROCESSES)
    if not spread or count == 1:
        yield from map(work, jobs)
        return
    import multiprocessing  # slow to import, and small files need none of it
    from concurrent.futures import Future, ProcessPoolExecutor

    # Forking is far quicker, but is safe only on Linux and without threads.
    can_fork = sys.platform == "linux" and threading.active_count() == 1 and "PySide6" not in sys.modules
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    pool = ProcessPoolExecutor(count, context, _leave_interrupts_to_the_parent)
    waiting: deque[Future[_Result]] = deque()
    try:
        for job in jobs:
            waiting.append(pool.submit(work, job))
            if len(waiting) > 2 * count:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _items(collection: "Collection", indexes: Sequence[int]) -> Iterator[_Item]:
    source, slots = collection.source, collection.slots
    # Neighbours in the file are read together.
    for offset, group in groupby(enumerate((index, slots[index]) for index in indexes), _offset_in_file):
        pairs = [pair for _, pair in group]
        if offset is None:
            yield from ((index, slot.packed()) for index, slot in pairs if not isinstance(slot, int))
        elif isinstance(first := pairs[0][1], int):
            yield from _own_items(source, (index for index, _ in pairs), range(first, first + len(pairs)))


def _own_items(source: Source, indexes: Iterable[int], numbers: range) -> Iterator[_Item]:
    return zip(indexes, zip(numbers, source.raws(numbers), strict=True), strict=True)


def _passes(item: _Item, source: Source, sieve: Sieve) -> bool:
    if isinstance(own := item[1], AnyEntry):
        return True
    encoding = source.literal_encoding(own[1])
    return not encoding or sieve(own[1], encoding)


def batches(
    collection: "Collection", indexes: Sequence[int], progress: Progress, sieve: Sieve | None = None
) -> Iterator[Batch]:
    source = collection.source
    reader = source.detached()
    for done in range(0, len(indexes), RECORDS_A_JOB):
        progress(done, len(indexes))
        chosen = indexes[done : done + RECORDS_A_JOB]
        numbers = collection.slots.run_at(chosen)
        items = _own_items(source, chosen, numbers) if numbers else _items(collection, chosen)
        if kept := [item for item in items if sieve is None or _passes(item, source, sieve)]:
            yield Batch(reader, kept)


def _offset_in_file(item: tuple[int, tuple[int, int | AnyEntry]]) -> int | None:
    place, (_, slot) = item
    return slot - place if isinstance(slot, int) else None


def _results(work: Callable[[Entry], _Result | None], batch: Batch) -> list[tuple[int, _Result]]:
    return [(index, result) for index, entry in batch.entries() if (result := work(entry)) is not None]


def map_entries(
    collection: "Collection",
    work: Callable[[Entry], _Result | None],
    progress: Progress = no_progress,
    indexes: Sequence[int] | None = None,
) -> Iterator[tuple[int, _Result]]:
    """Each record's index with what `work` makes of it, unless that is None. `work` and its results must pickle."""
    return chain.from_iterable(map_batches(collection, partial(_results, work), progress, indexes))


def _skimmed_results(work: Callable[[Record], _Result | None], batch: Batch) -> list[tuple[int, _Result]]:
    return [(index, result) for index, record in batch.records() if (result := work(record)) is not None]


def map_records(
    collection: "Collection",
    work: Callable[[Record], _Result | None],
    progress: Progress = no_progress,
    indexes: Sequence[int] | None = None,
    sieve: Sieve | None = None,
) -> Iterator[tuple[int, _Result]]:
    """As `map_entries`, for work that looks at a few fields: one is parsed only when more than its tag is asked for."""
    return chain.from_iterable(map_batches(collection, partial(_skimmed_results, work), progress, indexes, sieve))


def map_batches(
    collection: "Collection",
    work: Callable[[Batch], _Result],
    progress: Progress = no_progress,
    indexes: Sequence[int] | None = None,
    sieve: Sieve | None = None,
) -> Iterator[_Result]:
    indexes = range(len(collection)) if indexes is None else indexes
    jobs, passed = batches(collection, indexes, progress, sieve), 0
    # How many will pass a sieve is not known ahead, and a few are not worth starting processes.
    while sieve and passed < FEWEST_FOR_PROCESSES:
        if (job := next(jobs, None)) is None:
            return
        passed += len(job.items)
        yield work(job)
    yield from in_order(work, jobs, spread=len(indexes) >= FEWEST_FOR_PROCESSES)
