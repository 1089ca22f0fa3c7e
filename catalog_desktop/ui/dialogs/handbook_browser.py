"""The handbook on its own: by tag or by any word, with links between fields and a way back."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QSplitter, QToolButton, QVBoxLayout, QWidget

from catalog_desktop.handbook.book import handbook
from catalog_desktop.handbook.search import HandbookSearch
from catalog_desktop.i18n import tr
from catalog_desktop.marc.dialect import Dialect, Kind
from catalog_desktop.ui import theme
from catalog_desktop.ui.dialogs.form import combo
from catalog_desktop.ui.panes.help_html import PageWriter
from catalog_desktop.ui.panes.help_pane import PageView, help_languages
from catalog_desktop.ui.settings import Settings
from catalog_desktop.ui.widgets.picker import Choice, ChoiceList


class HandbookBrowser(QDialog):
    def __init__(self, parent: QWidget, settings: Settings) -> None:
        super().__init__(parent)
        self._settings = settings
        self._visited: list[tuple[Kind, str]] = []
        self._searches: dict[Kind, HandbookSearch] = {}
        self.insertable = False
        self.setWindowTitle(tr("Handbook"))
        self.back = QToolButton()
        self.back.setIcon(theme.icon("back"))
        self.back.setText(tr("Back"))
        self.back.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.back.setShortcut(QKeySequence("Alt+Left"))
        self.search = QLineEdit(placeholderText=tr("A tag or any word"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("A tag or any word"))
        kinds = {
            Kind.BIBLIOGRAPHIC: tr("Bibliographic"),
            Kind.AUTHORITY: tr("Authority"),
            Kind.HOLDINGS: tr("Holdings"),
        }
        self.kind = combo({kind.value: name for kind, name in kinds.items()}, name=tr("Kind of record"))
        self.list, self.view = ChoiceList(self), PageView()
        self.list.setAccessibleName(tr("Fields"))
        self.view.document().setDocumentMargin(12)
        top = QHBoxLayout()
        for widget in (self.back, self.search, self.kind):
            top.addWidget(widget)
        body = QSplitter()
        body.addWidget(self.list)
        body.addWidget(self.view)
        body.setSizes([420, 640])
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(body, 1)
        self.resize(parent.width() * 4 // 5, parent.height() * 6 // 7)
        self._list_pages()
        self.back.clicked.connect(self._go_back)
        self.search.textChanged.connect(self._search)
        self.kind.activated.connect(self._search)
        self.list.currentItemChanged.connect(lambda: self.list.chosen and self.list.chosen.run())
        self.view.field_requested.connect(self.show_field)
        self.search.setFocus()

    def show_field(self, tag: str, kind: Kind | None = None, entry: str | None = None) -> None:
        if kind and kind != self.kind.currentData():
            self.kind.setCurrentIndex(self.kind.findData(kind.value))
            self._list_pages()
        kind = Kind(self.kind.currentData())
        page = handbook(Dialect.MARC21, kind).get(tag)
        if page is None:
            self.view.show_notice(tr("The handbook has no field {tag}.", tag=tag))
        else:
            self.view.show_page(
                page, PageWriter(help_languages(self._settings), current=entry, insertable=self.insertable)
            )
        if self._visited[-1:] != [(kind, tag)]:
            self._visited.append((kind, tag))
        self.back.setEnabled(len(self._visited) > 1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.list.step(event.key()):
            super().keyPressEvent(event)

    def _go_back(self) -> None:
        self._visited.pop()
        kind, tag = self._visited[-1]
        self.show_field(tag, kind)

    def _list_pages(self, current: int = -1) -> None:
        kind = Kind(self.kind.currentData())
        pages = self._searches.setdefault(kind, HandbookSearch(handbook(Dialect.MARC21, kind))).find(self.search.text())
        choices = [
            Choice(page.tag, str(page.label), partial(self.show_field, page.tag), faint=page.obsolete) for page in pages
        ]
        self.list.show_choices(choices, current)

    def _search(self) -> None:
        self._list_pages(0)
        if not self.list.choices:
            self.view.show_notice(tr("Nothing was found."))
