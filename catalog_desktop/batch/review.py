"""Review marks: which records are checked and which are to be corrected. They are never stored in the records.

A mark knows its record by the digest of its content, and also by its 001 once `survey` has shown that to be unique.
"""

import hashlib
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import partial
from itertools import islice
from pathlib import Path

from pymarc import Record

from catalog_desktop.batch.columns import AUTHOR, TITLE, YEAR
from catalog_desktop.batch.ordering import grouped
from catalog_desktop.batch.review_file import Key, Mark, ReviewFile, ReviewStatus
from catalog_desktop.errors import CatalogError
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.conversion import declaring
from catalog_desktop.files.parallel import map_records
from catalog_desktop.i18n import Message, tr
from catalog_desktop.marc.folding import composed
from catalog_desktop.marc.records import control_number, indicators_of, leader_of
from catalog_desktop.progress import Progress, no_progress

_UNSEEN = re.compile(r"[\s\x00-\x1f]+")


def _key(record: Record) -> Key:
    """It leaves out what saving may change: 005, lengths, the stated encoding, empty rows and Unicode form."""
    texts = [leader_of(record)[5:9]]
    for field in declaring(record, "utf-8", None).fields:
        filled = [f"${code}{value}" for code, value in field.subfields if value.strip()]
        if field.tag != "005" and ((field.data or "").strip() or any(not text.startswith("$2") for text in filled)):
            texts += ["|", field.tag, indicators_of(field).replace(" ", "#"), field.data or "", *filled]
    content = composed(_UNSEEN.sub("", "".join(texts))).encode("utf-8", "surrogatepass")
    return Key(control_number(record), hashlib.blake2b(content, digest_size=12).hexdigest())


def _key_among(numbers: frozenset[str], record: Record) -> Key | None:
    return _key(record) if control_number(record) in numbers else None


class Review:
    """The marks of the collection at this path. With None they wait in memory for `saved`.

    `problem` says why marks on the disk could not be read. Methods that write raise CatalogError if they cannot.
    """

    def __init__(self, collection_path: Path | None) -> None:
        self.problem: Message | None = None
        self._file = ReviewFile(collection_path) if collection_path else None
        self._marks: dict[str, dict[str, Mark]] = {}
        self._repeated = set[str]()
        self._unsaved = set[Key]()
        self._is_surveyed = self._is_writable = False
        try:
            if self._file:
                self._take(*self._file.read())
        except CatalogError as error:
            self.problem = error.message

    def __bool__(self) -> bool:
        return bool(self._marks)

    def survey(self, collection: Collection, progress: Progress = no_progress) -> None:
        """Learn which 001s are repeated. Call it once the collection is open, and after appending a file."""
        rows = ((number, index, "") for index, number in map_records(collection, control_number, progress) if number)
        repeated = {number for number, group in grouped(rows, progress) if len(list(islice(group, 2))) > 1}
        self._repeated, self._is_surveyed = self._repeated | repeated, True

    def mark_of(self, record: Record) -> Mark | None:
        return self._find(_key(record)) if control_number(record) in self._marks else None

    def mark(self, records: Iterable[Record], status: ReviewStatus | None, comment: str = "") -> None:
        """None takes the mark off. Nothing changes until all the records are read; then the file is written."""
        versions, now = list(map(_key, records)), datetime.now().astimezone().replace(microsecond=0)
        self._open_for_writing()
        for key in versions:
            old = self._find(key)
            keys = list(dict.fromkeys([*(old.keys if old else ()), key]))
            for known in old.keys[:] if old else ():
                self._unlink(known)
            if status:
                self._take([Mark(status, comment, now, keys)], set())
        self.write()

    def edited(self, before: Record, after: Record) -> None:
        """Call it for every change of a record, an undo too. The saved version keeps the mark, for it may come back."""
        mark = self.mark_of(before)
        if control_number(after) != control_number(before) and (not mark or self.mark_of(after) is not mark):
            self.inserted(after)
        if mark is None or (old := _key(before)) == (new := _key(after)):
            return
        if new.digest not in self._marks.get(new.control_number, ()):
            mark.keys.append(new)
            self._take([mark], set())
            self._unsaved.add(new)
        if old in self._unsaved and len(mark.keys) > 1:
            self._unlink(old)

    def inserted(self, record: Record) -> None:
        """Call it for a new record, so that a copy does not take the mark of the record whose 001 it bears."""
        marks = self._marks.get(control_number(record))
        if marks and _key(record).digest not in marks:
            self._repeated.add(control_number(record))

    def saved(self, collection_path: Path) -> None:
        """Call it when the collection has been saved. Under a new name the marks are copied, and the old file stays."""
        for mark in self._all():
            if self._unsaved.intersection(mark.keys):
                for key in set(mark.keys) - self._unsaved:
                    self._unlink(key)
        self._unsaved.clear()
        file = ReviewFile(collection_path)
        if not self._file or file.path != self._file.path:
            self._file, self._is_writable = file, False
        if self._marks:
            self.write()

    def write(self) -> None:
        """`mark` and `saved` do this. Called with the journal, it keeps marks with unsaved edits through a crash."""
        self._open_for_writing()
        if self._file and (self._marks or self._file.path.exists()):
            self._file.write(self._all(), self._repeated & self._marks.keys())

    def marked_indexes(
        self, collection: Collection, status: ReviewStatus | None, progress: Progress = no_progress
    ) -> "array[int]":
        """With None, those of the records that have no mark."""
        marks = dict(self._marked(collection, progress))
        if status is None:
            return array("i", (index for index in range(len(collection)) if index not in marks))
        return array("i", (index for index, mark in marks.items() if mark.status is status))

    def rows(self, collection: Collection, progress: Progress = no_progress) -> Iterator[Sequence[object]]:
        """A row of headings, then one for each marked record."""
        columns = (AUTHOR, TITLE, YEAR)
        yield [tr("No."), "001", *(column.label for column in columns), tr("Review mark"), tr("Comment"), tr("Time")]
        for index, mark in self._marked(collection, progress):
            record = collection.record(index)
            texts = [control_number(record), *(column.text(record) for column in columns)]
            yield [index + 1, *texts, mark.status.label, mark.comment, f"{mark.time:%Y-%m-%d %H:%M}"]

    def _marked(self, collection: Collection, progress: Progress) -> Iterator[tuple[int, Mark]]:
        if self._marks:
            keys = map_records(collection, partial(_key_among, frozenset(self._marks)), progress)
            yield from ((index, mark) for index, key in keys if (mark := self._find(key)))

    def _find(self, key: Key) -> Mark | None:
        marks = dict(self._marks.get(key.control_number, {}))  # a copy, as another thread may be marking
        is_unique = self._is_surveyed and key.control_number and key.control_number not in self._repeated
        return marks.get(key.digest) or (next(reversed(marks.values()), None) if is_unique else None)

    def _all(self) -> list[Mark]:
        return list(dict.fromkeys(mark for marks in self._marks.values() for mark in marks.values()))

    def _take(self, marks: list[Mark], repeated: set[str]) -> None:
        for mark in marks:
            mark.keys = [
                key for key in mark.keys if self._marks.setdefault(key[0], {}).setdefault(key[1], mark) is mark
            ]
        self._repeated |= repeated

    def _unlink(self, key: Key) -> None:
        marks = self._marks[key.control_number]
        marks.pop(key.digest).keys.remove(key)
        if not marks:
            del self._marks[key.control_number]

    def _open_for_writing(self) -> None:
        """Marks that are already in the file are taken in, so that writing loses none."""
        if self._file and not self._is_writable:
            marks, repeated = self._file.make_writable()
            known = {key for mark in self._all() for key in mark.keys}
            self._take([mark for mark in marks if known.isdisjoint(mark.keys)], repeated)
            self._is_writable, self.problem = True, None
