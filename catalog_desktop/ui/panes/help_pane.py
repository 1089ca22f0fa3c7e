"""Help that follows the cursor."""

import html

from pymarc import Field
from PySide6.QtCore import QTimer, QUrl, Signal
from PySide6.QtWidgets import QFrame, QTextBrowser, QWidget

from catalog_desktop.handbook.definitions import FieldDefinition, Layout
from catalog_desktop.i18n import DEFAULT_LANGUAGE, Message, current_language, tr
from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.marc.lines import parse_field
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.editor.operations import insert_fields
from catalog_desktop.ui.editor.views import layout_at, position_at
from catalog_desktop.ui.history import FIRST_INDICATOR, HEAD
from catalog_desktop.ui.panes.help_html import CURRENT_ANCHOR, PageWriter
from catalog_desktop.ui.settings import Settings
from catalog_desktop.ui.widgets.layouts import stack
from catalog_desktop.ui.widgets.pane_bar import PaneBar

_HELP_LANGUAGES = {"uk": Message("Ukr"), "ru": Message("Rus"), "uk+ru": Message("Both")}


def help_languages(settings: Settings) -> list[str]:
    chosen = next(
        code for code in (settings.help_language, current_language(), DEFAULT_LANGUAGE) if code in _HELP_LANGUAGES
    )
    return chosen.split("+")


class PageView(QTextBrowser):
    field_requested = Signal(str)
    example_requested = Signal(list)

    def __init__(self) -> None:
        super().__init__()
        self.page: FieldDefinition | None = None
        self.setAccessibleName(tr("Help"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setOpenLinks(False)
        self.setAcceptDrops(False)
        self.document().setDefaultStyleSheet("a { text-decoration: none; }")
        self.anchorClicked.connect(self._follow_link)

    def show_page(self, page: FieldDefinition, writer: PageWriter, layout: Layout | None = None) -> None:
        """Scroll only as far as the marked entry needs."""
        bar = self.verticalScrollBar()
        start = bar.value() if self.page is page else 0
        self.page = page
        self.setHtml(writer.write(page, layout))
        self.document().size()  # finishes the layout, which the scroll bar's range depends on
        self.scrollToAnchor(CURRENT_ANCHOR)
        marked = bar.value()
        bar.setValue(min(max(start, marked - self.viewport().height() * 3 // 4), marked))

    def show_notice(self, text: str) -> None:
        self.page = None
        self.setHtml(f"<p>{html.escape(text)}</p>")

    def _follow_link(self, link: QUrl) -> None:
        if link.scheme() == "field":
            self.field_requested.emit(link.path())
        elif link.scheme() == "example" and self.page:
            self.example_requested.emit([parse_field(line) for line in self.page.examples[int(link.path())].lines])


def entry_key(document: Document) -> str:
    spot, field = document.spot, document.field
    if position := position_at(document, spot):
        return position.span
    if spot.part == HEAD or field.control_field:
        return ""
    return f"indicator{spot.part - FIRST_INDICATOR + 1}" if spot.part < 0 else f"${field.subfields[spot.part].code}"


class HelpPane(QWidget):
    languages_changed = Signal(int)
    example_inserted = Signal()

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._document: Document | None = None
        self._shown: tuple[object, ...] = ()
        # Laying a page out takes longer than a keystroke may, so the editor is drawn first.
        self._timer = QTimer(self, singleShot=True, interval=30)
        self._timer.timeout.connect(self._refresh)
        self.view = PageView()
        self.view.example_requested.connect(self._insert)
        self.bar = PaneBar(tr("Help"), {code: str(name) for code, name in _HELP_LANGUAGES.items()})
        self.bar.check("+".join(help_languages(settings)))
        self.bar.chosen.connect(self._choose_language)
        stack(self, self.bar, self.view)

    def follow(self, document: Document | None) -> None:
        self._document = document
        self._timer.start()

    def _choose_language(self, code: str) -> None:
        self._settings.help_language = code
        self.languages_changed.emit(len(help_languages(self._settings)))
        self._refresh()

    def _insert(self, fields: list[Field]) -> None:
        if self._document and self._document.record:
            insert_fields(self._document, fields)
            self.example_inserted.emit()

    def _refresh(self) -> None:
        document = self._document
        if document is None or document.record is None:
            self._shown = ()
            self.view.show_notice(tr("Help for the field at the cursor appears here."))
            return
        page, languages = document.book.for_field(document.field), help_languages(self._settings)
        layout, key = layout_at(document, document.spot), entry_key(document)
        state = (document.field.tag, document.dialect, id(page), id(layout), key, languages)
        if state == self._shown:
            return
        self._shown = state
        if page:
            self.view.show_page(page, PageWriter(languages, current=key, insertable=not document.read_only), layout)
        elif document.dialect is Dialect.UNIMARC:
            self.view.show_notice(
                tr("This is a UNIMARC record. The handbook describes MARC 21, where the same tags mean other things.")
            )
        else:
            self.view.show_notice(
                tr(
                    "Field {tag} is not in the handbook. It can be edited, and is saved as it is. "
                    "A library can describe its own fields: see the Help menu.",
                    tag=document.field.tag,
                )
            )
