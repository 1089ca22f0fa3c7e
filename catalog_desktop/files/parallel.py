"""Going through all the records of a collection, on every core when there are enough of them to pay for it."""

import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, TypeVar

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


@dataclass(frozen=True)
class Batch:
    """Records for one job: each one's index, and its number and bytes in the file, or its entry."""

    reader: Source
    items: Sequence[tuple[int, tuple[int, bytes] | AnyEntry]]

    def entries(self) -> Iterator[tuple[int, Entry]]:
        for index, item in self.items:
            yield index, item.unpacked() if isinstance(item, AnyEntry) else self.reader.entry_from(item[1], item[0])


def in_order(work: Callable[[_Job], _Result], jobs: Iterable[_Job], *, spread: bool) -> Iterator[_Result]:
    """With `spread`, in other processes: `work`, the jobs and the results must then pickle. Few jobs wait at a time."""
    count = min(os.cpu_count() or 1, _MOST_PROCESSES)
    if not spread or count == 1:
        yield from map(work, jobs)
        return
    import multiprocessing  # slow to import, and small files need none of it
    from concurrent.futures import Future, ProcessPoolExecutor

    # Forking is far quicker, but is safe only on Linux and without threads.
    can_fork = sys.platform == "linux" and threading.active_count() == 1 and "PySide6" not in sys.modules
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork" if can_fork else "spawn"))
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


def batches(collection: "Collection", indexes: Sequence[int], progress: Progress) -> Iterator[Batch]:
    source, slots = collection.source, collection.slots
    reader = source.detached()
    for done in range(0, len(indexes), RECORDS_A_JOB):
        progress(done, len(indexes))
        items: list[tuple[int, tuple[int, bytes] | AnyEntry]] = []
        chosen = [(index, slots[index]) for index in indexes[done : done + RECORDS_A_JOB]]
        # Neighbours in the file are read together.
        for offset, group in groupby(enumerate(chosen), _offset_in_file):
            pairs = [pair for _, pair in group]
            if offset is None:
                items += [(index, slot.packed()) for index, slot in pairs if not isinstance(slot, int)]
            elif isinstance(first := pairs[0][1], int):
                numbers = range(first, first + len(pairs))
                items += zip(
                    (index for index, _ in pairs), zip(numbers, source.raws(numbers), strict=True), strict=True
                )
        yield Batch(reader, items)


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
    indexes = range(len(collection)) if indexes is None else indexes
    jobs = batches(collection, indexes, progress)
    for results in in_order(partial(_results, work), jobs, spread=len(indexes) >= FEWEST_FOR_PROCESSES):
        yield from results
