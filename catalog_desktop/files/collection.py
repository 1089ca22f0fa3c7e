"""A file of records with its unsaved changes. A record is parsed when it is looked at."""

import copy
import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from pymarc import Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.files import iso2709, marcxml, text_records
from catalog_desktop.files.conversion import declaring, without_controls
from catalog_desktop.files.encodings import ENCODINGS, decoded
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.errors import CannotOpen, CannotSave, ChangedOnDisk, DoesNotFit, Unfit, cause_of
from catalog_desktop.files.formats import TEXT_FORMATS, Format
from catalog_desktop.files.safe_write import replacing
from catalog_desktop.files.sources import Source, read_source
from catalog_desktop.i18n import Message
from catalog_desktop.marc.dialect import Dialect

Progress = Callable[[int, int], None]


def _no_progress(_done: int, _total: int) -> None:
    pass


class Collection:
    def __init__(self) -> None:
        self.path: Path | None = None
        self.fingerprint = ""
        self.chosen_encoding: str | None = None
        # A slot is the number of a record in the file, or an entry that stands in the file's stead.
        self.slots: list[int | Entry] = []
        self._source = Source()

    @classmethod
    def open(cls, path: Path, encoding: str | None = None, *, content: bytes | None = None) -> "Collection":
        """`content` stands for the file's bytes, as when they came through a pipe."""
        collection = cls()
        collection.chosen_encoding = encoding
        try:
            collection._adopt(path, read_source(path.read_bytes() if content is None else content, encoding))
        except (OSError, CatalogError) as error:
            cause = cause_of(error) if isinstance(error, OSError) else error.message
            raise CannotOpen(Message("{name} could not be opened: {cause}.", name=path.name, cause=cause)) from None
        return collection

    @property
    def format(self) -> Format:
        return self._source.format

    @property
    def encoding(self) -> str:
        return self._source.encoding

    @property
    def modified(self) -> bool:
        return self.slots != list(range(len(self._source.records)))

    def __len__(self) -> int:
        return len(self.slots)

    def entry(self, index: int) -> Entry:
        slot = self.slots[index]
        return slot if isinstance(slot, Entry) else self._source.entry(slot)

    def record(self, index: int) -> Record:
        return self.entry(index).record

    def entries(self) -> Iterator[Entry]:
        return map(self.entry, range(len(self)))

    def snapshot(self) -> "Collection":
        """A copy that another thread may read while this one is edited."""
        twin = copy.copy(self)
        twin.slots = list(self.slots)
        return twin

    def is_changed(self, index: int) -> bool:
        return isinstance(self.slots[index], Entry)

    def edited_indexes(self) -> list[int]:
        return [index for index, slot in enumerate(self.slots) if isinstance(slot, Entry) and slot.is_edited]

    def splice(self, index: int, count: int, entries: Sequence[Entry]) -> None:
        self.slots[index : index + count] = [self._slot_for(entry, inserted=not count) for entry in entries]

    def changed_on_disk(self) -> bool:
        with suppress(OSError):
            return self.path is not None and self.path.read_bytes() != self._source.data
        return False

    def save(
        self,
        path: Path,
        *,
        format: Format | None = None,
        encoding: str | None = None,
        drop_controls: bool = False,
        overwrite_changed: bool = False,
        dialect: Dialect | None = None,
        progress: Progress = _no_progress,
    ) -> None:
        same_file = self.path is not None and path.resolve() == self.path.resolve()
        if same_file and not overwrite_changed and self.changed_on_disk():
            raise ChangedOnDisk(Message("Another program has changed {name} since it was opened.", name=path.name))
        data = self.to_bytes(format, encoding, drop_controls=drop_controls, dialect=dialect, progress=progress)
        chosen = encoding or (self.chosen_encoding if format in (None, self.format) else None)
        # Reading it back first shows that the file will open again.
        saved = read_source(data, chosen) if self.slots else Source(format or self.format)
        saved.data = data
        if len(saved.records) != len(self):
            raise CannotSave(
                Message("Nothing was saved: the file would not read back the same. Choose another format.")
            )
        with replacing(path, backup=True) as target:
            target.write(data)
        self.chosen_encoding = chosen
        self._adopt(path, saved)

    def to_bytes(
        self,
        form: Format | None = None,
        encoding: str | None = None,
        *,
        drop_controls: bool = False,
        dialect: Dialect | None = None,
        progress: Progress = _no_progress,
    ) -> bytes:
        """Without `encoding` each record keeps its own, where the format allows."""
        form, source = form or self.format, self._source
        as_it_was = form is self.format and not encoding and not drop_controls
        if as_it_was and not self.modified:
            return source.data
        keeps_encoding = self.encoding in form.encodings and (form is self.format or form is Format.ISO2709)
        target = (
            source
            if as_it_was and source.holds(len(self))
            else Source(form, encoding or (self.encoding if keeps_encoding else "utf-8"))
        )
        parts: list[int | bytes] = []
        for index, slot in enumerate(self.slots):
            progress(index, len(self))
            if target is source and isinstance(slot, int):
                parts.append(slot)
                continue
            entry = self.entry(index)
            try:
                parts.append(_written(entry, index + 1, target, drop_controls, dialect))
            except Unfit as unfit:
                raise DoesNotFit(
                    index, "" if unfit.field is None else entry.record.fields[unfit.field].tag, unfit
                ) from None
        return target.assembled(parts)

    def _slot_for(self, entry: Entry, *, inserted: bool) -> int | Entry:
        """The number of the file's record that this entry is, as after an undo. A duplicate is a new record."""
        if entry.is_edited or entry.origin is None or entry.origin[0] is not self._source.token:
            return entry
        return entry if inserted and entry.origin[1] in self.slots else entry.origin[1]

    def _adopt(self, path: Path, source: Source) -> None:
        self.path, self.fingerprint = path, hashlib.sha256(source.data).hexdigest()
        self._source, self.slots = source, list(range(len(source.records)))


def _written(entry: Entry, number: int, target: Source, drop_controls: bool, dialect: Dialect | None) -> bytes:
    is_iso = target.format is Format.ISO2709
    # In a file of mixed encodings a record keeps its own; one from another file takes this file's.
    encoding = entry.encoding if is_iso and entry.raw and entry.encoding in target.encodings_seen else target.encoding
    if is_iso and entry.raw and not entry.is_edited and encoding == entry.encoding and not drop_controls:
        return entry.raw.removesuffix(b"\x1d") + b"\x1d"
    if entry.damaged and not entry.is_edited:
        raise Unfit(None, Message("is damaged and cannot be converted; mend or delete it first"))
    record = without_controls(entry.record) if drop_controls else entry.record
    if is_iso:
        declared = encoding == entry.encoding and not entry.raw.isascii()
        return iso2709.write(record if declared else declaring(record, encoding, dialect), encoding)
    if entry.raw and entry.encoding != "utf-8":
        record = declaring(record, "utf-8", dialect)
    if target.format is Format.MARCXML:
        return marcxml.write(record)
    return text_records.write(TEXT_FORMATS[target.format], record, number, encoding)


def encoding_samples(path: Path) -> list[tuple[str, str]]:
    """The file's first words outside ASCII, as each encoding reads them."""
    with path.open("rb") as source:
        found = re.search(rb"[\x1b\x80-\xff][^\r\n\x1d-\x1f]{6,80}", source.read(1_000_000))
    return [(name, decoded(found[0], name)[0] if found else "") for name in ENCODINGS]
