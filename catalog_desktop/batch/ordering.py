"""Sorting more rows than memory should hold, in a temporary database."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby
from operator import itemgetter

from catalog_desktop.errors import CatalogError
from catalog_desktop.i18n import Message
from catalog_desktop.progress import Progress

_ROWS_A_STEP = 5000
# A key, a record's index, and a note that only comes along.
Keyed = tuple[str, int, str]


def ordered(rows: Iterable[Keyed], progress: Progress) -> Iterator[Keyed]:
    """By key, and within a key in the order given. The progress stays full meanwhile, but can still cancel."""
    try:
        with closing(sqlite3.connect("", check_same_thread=False)) as database:
            database.execute("create table rows (key, number, note)")
            stored = ((key.encode("utf-8", "surrogatepass"), index, note) for key, index, note in rows)
            count = database.executemany("insert into rows values (?, ?, ?)", stored).rowcount
            cursor = database.execute("select * from rows order by key, rowid")
            while block := cursor.fetchmany(_ROWS_A_STEP):
                progress(count, count)
                yield from ((key.decode("utf-8", "surrogatepass"), index, note) for key, index, note in block)
    except sqlite3.OperationalError:
        raise CatalogError(Message("There is no room for temporary files. Free some space on the disk.")) from None


def grouped(rows: Iterable[Keyed], progress: Progress) -> Iterator[tuple[str, Iterator[tuple[int, str]]]]:
    """Each key with its indexes and notes, which must be read before the next key."""
    for key, group in groupby(ordered(rows, progress), itemgetter(0)):
        yield key, (row[1:] for row in group)
