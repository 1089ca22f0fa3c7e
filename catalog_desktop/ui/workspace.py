"""The record list, the editor, the preview and the help, all showing one document."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSplitter, QWidget

from catalog_desktop.i18n import tr
from catalog_desktop.ui import theme
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.editor.record_editor import RecordEditor
from catalog_desktop.ui.panes.help_pane import HelpPane
from catalog_desktop.ui.panes.preview_pane import CARD, PreviewPane
from catalog_desktop.ui.panes.record_list import RecordList
from catalog_desktop.ui.settings import Settings
from catalog_desktop.ui.widgets.layouts import stack
from catalog_desktop.ui.widgets.picker import close_picker
from catalog_desktop.ui.widgets.text import plain_label, visible

_LIST_WIDTH, _HELP_WIDTH, _WIDE_HELP_WIDTH, _PREVIEW_HEIGHT = 310, 310, 470, 150
_CARD_HEIGHT = 330
_MOST_PROBLEMS_SHOWN = 3


class Workspace(QSplitter):
    def __init__(self, settings: Settings, tools: Callable[[], Sequence[QAction]]) -> None:
        super().__init__()
        self.document: Document | None = None
        self._settings = settings
        self.record_list, self.editor = RecordList(), RecordEditor(tools)
        self.preview, self.help = PreviewPane(settings), HelpPane(settings)
        self.notice = plain_label(wrap=True)
        self.notice.setStyleSheet(f"background: {theme.colours().notice}; padding: 6px;")
        upper = stack(QWidget(), self.notice, self.editor)
        self._middle = QSplitter(Qt.Orientation.Vertical)
        self._middle.addWidget(upper)
        self._middle.addWidget(self.preview)
        self._middle.setStretchFactor(0, 1)
        self._middle.setCollapsible(0, False)
        self._middle.setSizes([1, _PREVIEW_HEIGHT])
        for widget in (self.record_list, self._middle, self.help):
            self.addWidget(widget)
        self.setStretchFactor(1, 1)
        self.setCollapsible(1, False)
        self.setSizes([_LIST_WIDTH, 1, _HELP_WIDTH])
        for name, splitter in self._splitters().items():
            splitter.restoreState(QByteArray.fromBase64(settings.layout.get(name, "").encode()))
        self.record_list.entered_record.connect(self.editor.focus_cursor)
        self.preview.place_clicked.connect(self.editor.go_to_place)
        self.preview.view_chosen.connect(self.choose_view)
        self.help.example_inserted.connect(self.editor.focus_cursor)
        self.help.languages_changed.connect(self._fit_help)

    def show_document(self, document: Document | None) -> None:
        close_picker(self)
        records = self.record_list.records
        if self.document:
            self.document.changed.disconnect(self.refresh)
            self.document.spliced.disconnect(records.catch_up)
            self.document.saved.disconnect(records.catch_up)
        self.document = document
        records.show_document(document)
        self.editor.show_document(document)
        if document:
            document.changed.connect(self.refresh)
            document.spliced.connect(records.catch_up)
            document.saved.connect(records.catch_up)
        self.refresh()

    def refresh(self) -> None:
        notice = self._notice_text()
        self.notice.setText(notice)
        self.notice.setVisible(bool(notice))
        self.record_list.follow()
        self.editor.refresh()
        self.preview.follow(self.document)
        self.help.follow(self.document)

    def choose_view(self, view: str) -> None:
        if (view == CARD) != (self._settings.preview_style == CARD):
            height = _CARD_HEIGHT if view == CARD else _PREVIEW_HEIGHT
            self._middle.setSizes([self._middle.height() - height, height])
        self._settings.preview_style = view
        self.refresh()

    def focus_next_pane(self) -> None:
        panes = [self.record_list, self.editor, self.preview.text, self.help.view]
        shown = [pane for pane in panes if pane.isVisible()]
        focus = self.window().focusWidget()
        here = next((n for n, pane in enumerate(shown) if focus and (pane is focus or pane.isAncestorOf(focus))), -1)
        shown[(here + 1) % len(shown)].setFocus()

    def remember_layout(self) -> None:
        if self.isVisible():
            for name, splitter in self._splitters().items():
                self._settings.layout[name] = bytes(splitter.saveState().toBase64().data()).decode()

    def _splitters(self) -> dict[str, QSplitter]:
        return {"columns": self, "rows": self._middle}

    def _fit_help(self, columns: int) -> None:
        listed, width = self.sizes()[0], _WIDE_HELP_WIDTH if columns > 1 else _HELP_WIDTH
        self.setSizes([listed, sum(self.sizes()) - listed - width, width])

    def _notice_text(self) -> str:
        if self.document is None:
            return ""
        if self.document.record is None:
            return tr("The collection has no records. Ctrl+N makes one.")
        entry = self.document.collection.entry(self.document.index)
        lead = [tr("This record is damaged. What can be read is shown; unless you edit it, it is saved as it came.")]
        problems = [visible(str(problem)) for problem in entry.problems[:_MOST_PROBLEMS_SHOWN]]
        return " ".join(lead * entry.damaged + problems)
