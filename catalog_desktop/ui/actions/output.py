"""Printing the chosen records, or saving what would be printed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from pymarc import Record
from PySide6.QtGui import QPagedPaintDevice
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QFileDialog

from catalog_desktop.display.card import added_entry_cards, cards
from catalog_desktop.display.reading_list import list_as_html, list_as_text, reading_list
from catalog_desktop.display.render import Style
from catalog_desktop.display.spans import Span
from catalog_desktop.errors import CatalogError
from catalog_desktop.files.safe_write import write_safely
from catalog_desktop.i18n import tr, trn
from catalog_desktop.ui import printing
from catalog_desktop.ui.actions.asking import usual_folder
from catalog_desktop.ui.dialogs.form import FormDialog, combo
from catalog_desktop.ui.dialogs.messages import tell
from catalog_desktop.ui.panes.card_view import measure
from catalog_desktop.ui.panes.preview_pane import chosen_style
from catalog_desktop.ui.panes.preview_views import CARD

if TYPE_CHECKING:
    from catalog_desktop.ui.main_window import MainWindow

_DESCRIPTIONS = ("isbd", "dstu-7.1", "gost-7.0.100", "dstu-8302")


class PrintDialog(FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, tr("Print"), tr("Print…"))
        self._document, self._folder = window.current, usual_folder(window)
        self._rows = window.workspace.record_list.chosen_rows()
        count = len(self._rows)
        kinds = {
            "sheet": tr("Review sheet of the current record"),
            "cards": trn("Main cards: {count} record", "Main cards: {count} records", count),
            "all-cards": trn(
                "Main and added-entry cards: {count} record", "Main and added-entry cards: {count} records", count
            ),
            "list": trn("Reading list: {count} record", "Reading list: {count} records", count),
        }
        self.kind = combo(kinds, "cards" if window.settings.preview_style == CARD else "list" if count > 1 else "sheet")
        self.styles = combo({name: str(Style(name).title) for name in _DESCRIPTIONS}, chosen_style(window.settings))
        self._printer = QPrinter()
        self._preview = QPrintPreviewWidget(self._printer)
        self._preview.setAccessibleName(tr("Preview"))
        self._preview.setMinimumSize(window.width() // 2, window.height() * 5 // 8)
        self._preview.paintRequested.connect(self.paint)
        self.form.addRow(tr("What to print:"), self.kind)
        self.form.addRow(tr("Description:"), self.styles)
        self.form.addRow(self._preview)
        self.add_button(tr("Save to a file…"), self._ask_file)
        for box in (self.kind, self.styles):
            box.currentIndexChanged.connect(self._preview.updatePreview)

    def paint(self, device: QPagedPaintDevice) -> None:
        kind, options = self.kind.currentData(), self._document.options
        self.styles.setEnabled(kind in ("sheet", "list"))
        if kind == "sheet":
            printing.print_paragraphs(device, printing.review_sheet(self._document.shown, self._style(), options))
        elif kind == "list":
            printing.print_paragraphs(device, self._list())
        else:
            makers = (cards, added_entry_cards) if kind == "all-cards" else (cards,)
            printing.print_cards(
                device,
                [card for record in self._records() for make in makers for card in make(record, options, measure)],
            )

    def save_to(self, path: Path) -> None:
        if self.kind.currentData() == "list" and path.suffix.lower() in (".html", ".txt"):
            content = (list_as_html if path.suffix.lower() == ".html" else list_as_text)(self._list()).encode(
                "utf-8-sig"
            )
        else:
            content = printing.pdf_of(self.paint)
        write_safely(path, [content])

    def accept(self) -> None:
        if QPrintDialog(self._printer, self).exec():
            self.paint(self._printer)
            super().accept()

    def _style(self) -> Style:
        return Style(self.styles.currentData())

    def _records(self) -> list[Record]:
        return [self._document.collection.record(row) for row in self._rows]

    def _list(self) -> list[list[Span]]:
        return reading_list(self._records(), self._style(), self._document.options)

    def _ask_file(self) -> None:
        types = {"PDF (*.pdf)": "pdf"}
        if self.kind.currentData() == "list":
            types |= {"HTML (*.html)": "html", tr("Text (*.txt)"): "txt"}
        chooser = QFileDialog(self, tr("Save as"), str(self._folder), ";;".join(types))
        chooser.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        chooser.setDefaultSuffix("pdf")
        chooser.filterSelected.connect(lambda name: chooser.setDefaultSuffix(types[name]))
        if chooser.exec():
            try:
                self.save_to(Path(chooser.selectedFiles()[0]))
            except CatalogError as error:
                tell(self, str(error))
            else:
                self.reject()


def print_records(window: MainWindow) -> None:
    PrintDialog(window).confirmed()
