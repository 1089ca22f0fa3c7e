"""Copying and pasting text, fields and records, by where the focus is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from pymarc import Field
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from catalog_desktop.display.html import to_html
from catalog_desktop.display.render import render
from catalog_desktop.display.spans import NEW_LINE, joined, plain_text
from catalog_desktop.files.clipboard import read_pasted
from catalog_desktop.files.entry import AnyEntry, Entry
from catalog_desktop.i18n import tr
from catalog_desktop.marc.lines import format_field, format_record, parse_field
from catalog_desktop.marc.records import field_at
from catalog_desktop.ui.actions import records
from catalog_desktop.ui.actions.asking import with_chosen
from catalog_desktop.ui.editor import operations
from catalog_desktop.ui.editor.views import selected_fields
from catalog_desktop.ui.panes.preview_pane import chosen_style

if TYPE_CHECKING:
    from catalog_desktop.ui.main_window import MainWindow

_WHOLE_RECORD = re.compile(
    r'=?LDR\s.*\n.|\s*<(?:\?xml|(?:\w+:)?(?:record|collection)\b)|\[?\s*\{\s*"(?:leader|fields)"|\d{9} (?:FMT|LDR)'
)
_FIELD_LINE = re.compile(r"\s*=?[0-9A-Z]{3}\s+\S{0,2}\s*\$|\s*00\d ")


def _selected_text(window: MainWindow) -> str:
    cell = window.editor.text_cell()
    return cell.selected_text() if cell else ""


def copy(window: MainWindow) -> None:
    document, workspace = window.current, window.workspace
    reading = next((view for view in (workspace.preview.text, workspace.help.view) if view.hasFocus()), None)
    if reading:
        reading.copy()
    elif workspace.record_list.hasFocus():
        copies = with_chosen(
            window, lambda entries: [(format_record(entry.record), entry.copied().packed()) for entry in entries]
        )
        text = "\n\n".join(lines for lines, _ in copies)
        window.copied_records = {text: [entry for _, entry in copies]}
        QGuiApplication.clipboard().setText(text)
    else:
        lines = (format_field(field_at(document.shown, index)) for index in selected_fields(document))
        QGuiApplication.clipboard().setText(_selected_text(window) or "\n".join(lines))


def cut(window: MainWindow) -> None:
    copy(window)
    cell = window.editor.text_cell()
    if window.workspace.record_list.hasFocus():
        records.delete(window)
    elif window.editor.has_focus_within():
        if cell and _selected_text(window):
            cell.textCursor().removeSelectedText()
        elif cell is None:
            operations.delete_fields(window.current)


def _pasted_fields(text: str) -> list[Field]:
    if text.lstrip().startswith("="):
        return [field for record in read_pasted(text) for field in record.fields]
    return [parse_field(line.lstrip()) for line in re.split(r"\r\n|[\r\n]", text) if line.strip()]


def paste(window: MainWindow) -> None:
    document, text = window.current, QGuiApplication.clipboard().text()
    cell = window.editor.text_cell() if window.editor.has_focus_within() else None
    if not text:
        return
    if _WHOLE_RECORD.match(text) or document.record is None:
        entries: Sequence[AnyEntry] = window.copied_records.get(text) or list(map(Entry, read_pasted(text)))
        if entries:
            document.insert_records(min(document.index + 1, len(document.collection)), entries)
    elif _FIELD_LINE.match(text) or text.startswith("LDR ") or cell is None:
        operations.insert_fields(document, _pasted_fields(text))
    elif re.match(r"\$[a-z0-9] ", text) and not document.field.control_field:
        operations.insert_subfields(document, parse_field("999 ## " + " ".join(text.splitlines())).subfields)
    else:
        cell.insert_text(text)


def copy_description(window: MainWindow, *, rich: bool) -> None:
    style, options = chosen_style(window.settings), window.current.options
    descriptions = with_chosen(window, lambda entries: [render(entry.record, style, options) for entry in entries])
    spans = joined(descriptions, NEW_LINE)
    content = QMimeData()
    content.setText(plain_text(spans))
    if rich:
        content.setHtml(to_html(spans))
    QGuiApplication.clipboard().setMimeData(content)
    window.notify(tr("The description is copied."))
