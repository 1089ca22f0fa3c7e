"""An open collection: its history, its current record and the cursor. Widgets show this and hold nothing themselves."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from pymarc import Field, Record
from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoStack

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.journal import Journal
from catalog_desktop.handbook.book import Handbook, handbook
from catalog_desktop.i18n import Message, tr
from catalog_desktop.marc.dialect import Dialect, detect_dialect, kind_of
from catalog_desktop.marc.edits import add_field, replace_field
from catalog_desktop.marc.records import LEADER_INDEX, field_at, same_record
from catalog_desktop.rules.new_records import stamped, without_empty_rows
from catalog_desktop.rules.options import Options
from catalog_desktop.rules.practice import Practice
from catalog_desktop.rules.punctuation import add_marks
from catalog_desktop.ui.history import HEAD, Change, Cursor, Splice, Spot
from catalog_desktop.ui.loading import Loader
from catalog_desktop.ui.settings import Settings

JOURNAL_DELAY_MS = 700
_TITLE_TAGS = {Dialect.MARC21: "245", Dialect.UNIMARC: "200"}
_SEPARATE_STEP = -1


class Document(QObject):
    spliced = Signal(list)
    saved = Signal()
    changed = Signal()
    journal_failed = Signal(str)

    def __init__(
        self, collection: Collection, settings: Settings, name: Message | None = None, *, pristine: bool = False
    ) -> None:
        """A `pristine` collection has no file, yet holds nothing of the user's until it is edited."""
        super().__init__()
        self._pristine = pristine
        self.collection = collection
        self.settings = settings
        self.history = QUndoStack(self)
        self.chosen_dialect: Dialect | None = None
        self.read_only = False
        self._name = name
        self._journal = Journal(collection)
        self._journal_timer = QTimer(self, singleShot=True, interval=JOURNAL_DELAY_MS)
        self._journal_timer.timeout.connect(self.write_journal)
        self._typing_run = 0
        self._typed: tuple[Cursor, bool] | None = None
        self._field_edited = False
        self.cursor = Cursor(0, Spot(LEADER_INDEX))
        self.selection_anchor: int | None = None
        self.record: Record | None = None
        self.dialect = Dialect.MARC21
        self.loader = Loader(collection, self)
        self.loader.grew.connect(lambda: self.spliced.emit([]))
        self.loader.grew.connect(self.changed)
        self.go_to_record(0)

    @property
    def name(self) -> str:
        return self.collection.path.name if self.collection.path else str(self._name or tr("New collection"))

    @property
    def modified(self) -> bool:
        untouched = self._pristine and self.collection.path is None and self.history.index() == 0
        return self.collection.modified and not untouched

    @property
    def index(self) -> int:
        return self.cursor.record

    @property
    def spot(self) -> Spot:
        return self.cursor.spot

    @property
    def shown(self) -> Record:
        """The current record, for callers that run only when there is one."""
        assert self.record is not None
        return self.record

    @property
    def field(self) -> Field:
        return field_at(self.shown, self.spot.field)

    @property
    def book(self) -> Handbook:
        return handbook(self.dialect, kind_of(self.shown, self.dialect))

    @property
    def options(self) -> Options:
        settings = self.settings
        return Options(
            dialect=self.chosen_dialect,
            practice=next((practice for practice in Practice if practice == settings.practice), None),
            surname_comma=settings.surname_comma,
            spaced_semicolon=settings.spaced_semicolon,
        )

    def is_changed(self, index: int) -> bool:
        if self._pristine and self.collection.path is None:
            return self.collection.entry(index).is_edited
        return self.collection.is_changed(index)

    def dialect_of(self, record: Record) -> Dialect:
        return self.chosen_dialect or detect_dialect(record)

    def choose_dialect(self, dialect: Dialect | None) -> None:
        self.chosen_dialect = dialect
        self._show(self.cursor, self.record)

    def go_to_record(self, index: int, spot: Spot | None = None) -> None:
        self._leave_field()
        index = max(0, min(index, len(self.collection) - 1))
        record = self._stored(index)
        self._show(Cursor(index, spot or self._title_spot(record)), record)

    def go_to(self, spot: Spot, offset: int = 0, *, selecting: bool = False) -> None:
        anchor = self.spot.field if self.selection_anchor is None else self.selection_anchor
        if spot.field != self.spot.field:
            self._leave_field()
        self._show(Cursor(self.index, spot, offset), self.record, anchor if selecting else None)

    def note_offset(self, offset: int) -> None:
        """The caret moved within its text, which nothing else needs to hear of."""
        self.cursor = replace(self.cursor, offset=offset)

    def edit(
        self, record: Record, spot: Spot | None = None, offset: int | None = None, run: int = _SEPARATE_STEP
    ) -> None:
        """Make `record` the current record's new value, and put the cursor at `spot`."""
        if offset is None:
            offset = 0 if spot else self.cursor.offset
        if self.read_only or same_record(record, self.shown):
            self.go_to(spot or self.spot, offset)
            return
        entry = self.collection.entry(self.index)
        self._push(
            [Splice(self.index, [entry], [entry.edited(record)])], Cursor(self.index, spot or self.spot, offset), run
        )
        self._field_edited = True

    def edit_field(self, field: Field, spot: Spot | None = None, offset: int | None = None) -> None:
        self.edit(replace_field(self.shown, self.spot.field, field), spot, offset)

    def type_in_field(self, field: Field, offset: int, *, deleting: bool, starts_step: bool) -> None:
        """Typing is undone a word at a time; a run also ends when the caret is moved or the direction changes."""
        if starts_step or self._typed != (self.cursor, deleting):
            self._typing_run += 1
        self.edit(replace_field(self.shown, self.spot.field, field), self.spot, offset, self._typing_run)
        self._typed = self.cursor, deleting

    def edit_records(self, records: Mapping[int, Record]) -> None:
        entries = {index: self.collection.entry(index) for index in records}
        self._push(
            [Splice(index, [entry], [entry.edited(records[index])]) for index, entry in entries.items()], self.cursor
        )

    def insert_records(self, index: int, entries: Sequence[Entry], spot: Spot | None = None) -> None:
        self._leave_field()
        self._push([Splice(index, [], entries)], Cursor(index, spot or self._title_spot(entries[0].record)))

    def delete_records(self, indexes: Sequence[int]) -> None:
        splices = [Splice(index, [self.collection.entry(index)], []) for index in sorted(indexes, reverse=True)]
        self._push(splices, Cursor(min(indexes), Spot(LEADER_INDEX, HEAD)))

    def finisher(self) -> Callable[[Entry], Record]:
        """What saving does to an edited record: it is stamped, and its empty rows are dropped."""
        self._leave_field()
        now = datetime.now()
        return lambda entry: stamped(without_empty_rows(entry.record, entry.original), now)

    def note_saved(self) -> None:
        """The editor keeps its empty rows, so that work can go on."""
        if self.record and (stamp := self.collection.record(self.index).get("005")):
            record, spot = self.record, self.spot
            tags = [field.tag for field in record.fields]
            if "005" in tags:
                record = replace_field(record, tags.index("005"), stamp)
            else:
                record, index = add_field(record, stamp)
                spot = spot._replace(field=spot.field + (spot.field >= index))
            self._place(replace(self.cursor, spot=spot), record, None)
        self._typed = None
        self.write_journal()
        self.saved.emit()
        self.changed.emit()

    def write_journal(self) -> bool:
        try:
            if self.modified:
                self._journal.write()
            else:
                self._journal.discard()
        except CatalogError as error:
            self.journal_failed.emit(str(error))
            return False
        return True

    def close(self) -> None:
        self.loader.stop()
        self._journal_timer.stop()
        self._journal.discard()

    def _stored(self, index: int) -> Record | None:
        return self.collection.record(index) if index < len(self.collection) else None

    def _title_spot(self, record: Record | None) -> Spot:
        tags = [field.tag for field in record.fields] if record else []
        title = _TITLE_TAGS[self.dialect_of(record)] if record else ""
        return Spot(tags.index(title)) if title in tags else Spot(len(tags) - 1 if len(tags) < 2 else 0)

    def _leave_field(self) -> None:
        if self._field_edited and self.settings.store_marks_on_leaving and self.record and self.spot.field >= 0:
            self._field_edited = False
            marked = add_marks(self.record, self.options, [self.spot.field])
            if not same_record(marked, self.record):
                self.edit(marked)
        self._field_edited = False

    def _push(self, splices: Sequence[Splice], cursor: Cursor, run: int = _SEPARATE_STEP) -> None:
        if splices and not self.read_only:
            self.history.push(Change(self._perform, splices, self.cursor, cursor, run))

    def _perform(self, splices: Sequence[Splice], cursor: Cursor) -> None:
        for splice in splices:
            self.collection.splice(splice.index, len(splice.before), splice.after)
        self._typed = None
        self._field_edited = False
        if not self._journal_timer.isActive():
            self._journal_timer.start()
        index = max(0, min(cursor.record, len(self.collection) - 1))
        self._place(replace(cursor, record=index), self._stored(index), None)
        self.spliced.emit(list(splices))
        self.changed.emit()

    def _show(self, cursor: Cursor, record: Record | None, anchor: int | None = None) -> None:
        self._place(cursor, record, anchor)
        self.changed.emit()

    def _place(self, cursor: Cursor, record: Record | None, anchor: int | None) -> None:
        self.record, self.selection_anchor = record, anchor
        if record is not None:
            self.dialect = self.dialect_of(record)
            index = min(cursor.spot.field, len(record.fields) - 1)
            field = field_at(record, index)
            last = 0 if field.control_field else len(field.subfields) - 1
            part = cursor.spot.part if cursor.spot.part <= last else last if last >= 0 else HEAD
            cursor = replace(cursor, spot=cursor.spot._replace(field=index, part=part))
        self.cursor = cursor
