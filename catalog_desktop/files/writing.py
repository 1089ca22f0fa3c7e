"""Writing a collection's records in a format and an encoding, one at a time."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from pymarc import Record

from catalog_desktop.files import iso2709, marcxml, text_records
from catalog_desktop.files.conversion import declaring, without_controls
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.errors import DoesNotFit, Remedy, Unfit
from catalog_desktop.files.formats import TEXT_FORMATS, Format
from catalog_desktop.files.opening import empty_source
from catalog_desktop.files.slots import Slots
from catalog_desktop.files.source import Part, Source, Written
from catalog_desktop.files.text_source import TextSource
from catalog_desktop.i18n import Message
from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.progress import Progress

_RECORDS_A_STEP = 1000


@dataclass(frozen=True)
class Writing:
    """None keeps what the file has. With `salvage`, a damaged record is written as far as it could be read.

    `change` is applied to each sound record on its way out, and returns the same record to leave it alone.
    `finish` is applied to each edited one.
    """

    format: Format | None = None
    encoding: str | None = None
    drop_controls: bool = False
    salvage: bool = False
    dialect: Dialect | None = None
    change: Callable[[Record], Record] | None = None
    finish: Callable[[Entry], Record] | None = None


class Writer:
    def __init__(self, source: Source, slots: Slots, how: Writing) -> None:
        self._source, self._slots, self._how = source, slots, how
        form = how.format or source.format
        self._keeps_form = form is source.format and not how.encoding
        keeps_encoding = source.encoding in form.encodings and form in (source.format, Format.ISO2709)
        self.target = source
        if not (self._keeps_form and source.holds(len(slots))):
            self.target = empty_source(form, how.encoding or (source.encoding if keeps_encoding else "utf-8"))
        self._system_numbers = self._free_system_numbers()

    @property
    def copies_whole(self) -> bool:
        return self._keeps_form and not (self._slots.modified or self._how.drop_controls or self._how.change)

    def blocks(self, progress: Progress) -> Iterator[bytes]:
        return self.target.assembled(_joined(self._parts(progress)))

    def _parts(self, progress: Progress) -> Iterator[Part]:
        index = 0
        for run in self._slots.runs():
            for step in _steps(run) if isinstance(run, range) else [self._slots.entries[run]]:
                progress(index, len(self._slots))
                if isinstance(step, range):
                    yield from self._own_parts(step, index)
                    index += len(step)
                else:
                    yield self._written(step.unpacked(), index)
                    index += 1

    def _own_parts(self, numbers: range, first_index: int) -> Iterator[Part]:
        source, how = self._source, self._how
        may_copy = self.target is source
        if may_copy and not (how.change or how.drop_controls):
            yield numbers
            return
        for index, number, raw in zip(count(first_index), numbers, source.raws(numbers)):
            entry = source.entry_from(raw, number)
            if how.change and not entry.damaged:
                entry = entry.edited(how.change(entry.record))
            if how.drop_controls and not entry.damaged:
                entry = entry.edited(without_controls(entry.record))
            yield range(number, number + 1) if may_copy and not entry.is_edited else self._written(entry, index)

    def _written(self, entry: Entry, index: int) -> Written:
        origin = entry.origin
        if self._how.finish and entry.is_edited:
            entry = entry.edited(self._how.finish(entry))
        replaces = origin.number if origin and origin.reading == self.target.reading else None
        try:
            return Written(self._bytes(entry, is_own=replaces is not None), replaces)
        except Unfit as unfit:
            field = None if unfit.field is None else entry.record.fields[unfit.field]
            raise DoesNotFit(index, field, unfit) from None

    def _bytes(self, entry: Entry, *, is_own: bool) -> bytes:
        target, how = self.target, self._how
        is_iso = target.format is Format.ISO2709
        # In a file of mixed encodings a record keeps its own; one from another file takes this file's.
        encoding = entry.encoding if is_iso and is_own else target.codec
        if is_iso and entry.raw and not entry.is_edited and encoding == entry.encoding:
            return entry.raw.removesuffix(b"\x1d") + b"\x1d"
        if entry.damaged and not entry.is_edited and not (how.salvage and entry.record.fields):
            remedies = [Remedy.SALVAGE] * bool(entry.record.fields)
            raise Unfit(None, Message("is damaged, so a part of it may be lost in converting"), *remedies)
        record = without_controls(entry.record) if how.drop_controls else entry.record
        if is_iso:
            declared = encoding == entry.encoding and not entry.raw.isascii()
            return iso2709.write(record if declared else declaring(record, encoding, how.dialect), encoding)
        if entry.raw and entry.encoding != "utf-8":
            record = declaring(record, "utf-8", how.dialect)
        if target.format is Format.MARCXML:
            return marcxml.write(record).encode(encoding, "xmlcharrefreplace")
        number = (entry.system_number or next(self._system_numbers)) if target.format is Format.ALEPH else 0
        return text_records.write(TEXT_FORMATS[target.format], record, number, encoding)

    def _free_system_numbers(self) -> Iterator[int]:
        source = self._source
        in_file = (
            source.highest_system_number if isinstance(source, TextSource) and source.format is Format.ALEPH else 0
        )
        in_entries = (entry.unpacked().system_number for entry in self._slots.entries.values())
        yield from count(max(in_file, max(in_entries, default=0)) + 1)


def _steps(numbers: range) -> Iterator[range]:
    return (numbers[first : first + _RECORDS_A_STEP] for first in range(0, len(numbers), _RECORDS_A_STEP))


def _joined(parts: Iterable[Part]) -> Iterator[Part]:
    """Runs that follow one another in the file are copied as one, with the gaps between them."""
    run = None
    for part in parts:
        if run and isinstance(part, range) and part.start == run.stop:
            run = range(run.start, part.stop)
            continue
        if run:
            yield run
        run = part if isinstance(part, range) else None
        if run is None:
            yield part
    if run:
        yield run
