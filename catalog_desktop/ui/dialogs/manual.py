"""The user's manual, with a list of its chapters."""

from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QListWidget, QSizePolicy, QSplitter, QTextBrowser, QWidget

from catalog_desktop.folders import bundled
from catalog_desktop.i18n import DEFAULT_LANGUAGE, current_language, tr
from catalog_desktop.ui.dialogs.form import ActionDialog

_CHAPTER_LEVEL = 2


class Manual(ActionDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("User’s manual"))
        paths = (bundled("resources", "manual", f"{code}.md") for code in (current_language(), DEFAULT_LANGUAGE))
        self.text, self.chapters = QTextBrowser(openLinks=False), QListWidget()
        self.text.setAccessibleName(tr("User’s manual"))
        self.chapters.setAccessibleName(tr("Contents"))
        self.text.document().setDocumentMargin(14)
        self.text.setMarkdown(next(path for path in paths if path.exists()).read_text(encoding="utf-8"))
        blocks = map(self.text.document().findBlockByNumber, range(self.text.document().blockCount()))
        self._headings = [block for block in blocks if block.blockFormat().headingLevel() == _CHAPTER_LEVEL]
        for block in self._headings:
            look = block.blockFormat()
            look.setTopMargin(18)
            QTextCursor(block).setBlockFormat(look)
        self.chapters.addItems([block.text() for block in self._headings])
        self.chapters.setWordWrap(True)
        self.chapters.setSpacing(2)
        self.chapters.currentRowChanged.connect(self._show_chapter)
        body = QSplitter()
        body.addWidget(self.chapters)
        body.addWidget(self.text)
        body.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        body.setSizes([260, 760])
        self.form.addRow(body)
        self.enlarge(0.76, 0.85)

    def _show_chapter(self, number: int) -> None:
        box = self.text.document().documentLayout().blockBoundingRect(self._headings[number])
        self.text.verticalScrollBar().setValue(int(box.top()) - 8)
