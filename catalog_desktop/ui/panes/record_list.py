"""The list of a collection's records. A record is read only when its row comes into sight."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from catalog_desktop.i18n import Message, tr
from catalog_desktop.marc.summary import summarise
from catalog_desktop.ui import theme
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.history import Splice
from catalog_desktop.ui.widgets.picker import ENTER_KEYS
from catalog_desktop.ui.widgets.text import tip

AnyIndex = QModelIndex | QPersistentModelIndex
_HEADERS = (Message("No."), Message("Author"), Message("Title"), Message("Year"))
_TITLE_COLUMN = 2


class RecordModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.document: Document | None = None
        self._count = 0
        self._row = lru_cache(maxsize=512)(self._read_row)

    def show_document(self, document: Document | None) -> None:
        self.beginResetModel()
        self.document, self._count = document, len(document.collection) if document else 0
        self._row.cache_clear()
        self.endResetModel()

    def catch_up(self, splices: Sequence[Splice] = ()) -> None:
        assert self.document is not None
        count = len(self.document.collection)
        if count < self._count or any(len(splice.before) != len(splice.after) for splice in splices):
            self.show_document(self.document)
            return
        if count > self._count:
            self.beginInsertRows(QModelIndex(), self._count, count - 1)
            self._count = count
            self.endInsertRows()
        first = splices[0].index if len(splices) == 1 else 0
        last = first + len(splices[0].after) - 1 if len(splices) == 1 else count - 1
        self._row.cache_clear()
        if count:
            self.dataChanged.emit(self.index(first, 0), self.index(last, len(_HEADERS) - 1))

    def rowCount(self, parent: AnyIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else self._count

    def columnCount(self, parent: AnyIndex | None = None) -> int:
        return len(_HEADERS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        wanted = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return str(_HEADERS[section]) if wanted else None

    def data(self, index: AnyIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._row(index.row())[0][index.column()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return tip(self._row(index.row())[1])
        if role == Qt.ItemDataRole.ForegroundRole and index.column() == 0:
            number, colours = self._row(index.row())[0][0], theme.colours()
            return QColor(colours.error if "⚠" in number else colours.supplied if "●" in number else colours.muted)
        return None

    def _read_row(self, row: int) -> tuple[tuple[str, ...], str]:
        """The row's cells and its tooltip."""
        assert self.document is not None
        entry, changed = self.document.collection.entry(row), self.document.is_changed(row)
        author, title, year = summarise(entry.record, self.document.dialect_of(entry.record))
        number = f"{row + 1}{' ●' * changed}{' ⚠' * entry.damaged}"
        notes = [author, title, tr("Changed and not saved") * changed, *map(str, entry.problems)]
        title = title or (tr("Damaged record") if entry.damaged else "")
        return (number, author, title, year), "\n".join(filter(None, notes))


class RecordList(QTableView):
    entered_record = Signal()
    delete_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.records = RecordModel()
        self._following = False
        self.setModel(self.records)
        self.setAccessibleName(tr("Records"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionResizeMode(_TITLE_COLUMN, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(1, min(self.fontMetrics().height() * 6, 90))
        self.setColumnWidth(3, self.fontMetrics().horizontalAdvance("0000") + 10)
        self.doubleClicked.connect(self.entered_record)
        self.selectionModel().currentRowChanged.connect(self._on_current)

    def follow(self) -> None:
        document = self.records.document
        self.setColumnWidth(0, self.fontMetrics().horizontalAdvance(f"{max(self.records.rowCount(), 10)} ●") + 10)
        if document and document.record and self.currentIndex().row() != document.index:
            self._following = True
            self.setCurrentIndex(self.records.index(document.index, 0))
            self._following = False

    def chosen_rows(self) -> list[int]:
        ranges = self.selectionModel().selection()
        rows = {row for n in range(ranges.count()) for row in range(ranges.at(n).top(), ranges.at(n).bottom() + 1)}
        return sorted(rows) or ([self.records.document.index] if self.records.document else [])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.entered_record.emit()
        elif event.key() == Qt.Key.Key_Delete:
            self.delete_requested.emit()
        elif event.text().isalpha():
            event.ignore()  # a shortcut in a Cyrillic layout is the window's to handle
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Qt's own search as one types would read every record of the file."""

    def _on_current(self, current: QModelIndex) -> None:
        document = self.records.document
        if document and current.isValid() and not self._following and current.row() != document.index:
            document.go_to_record(current.row())
