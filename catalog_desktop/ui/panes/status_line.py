"""The status bar: which record, of what dialect and practice, in what format and encoding."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStatusBar, QToolButton

from catalog_desktop.files.encodings import encoding_title
from catalog_desktop.i18n import tr
from catalog_desktop.marc.dialect import Kind
from catalog_desktop.rules.practice import practice_of
from catalog_desktop.ui.command_table import DIALECT_NAMES
from catalog_desktop.ui.commands import CommandSet
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.widgets.text import plain_label


def _button(hint: str) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    button.setToolTip(hint)
    button.setAccessibleDescription(hint)
    return button


class StatusLine(QStatusBar):
    def __init__(self, commands: CommandSet) -> None:
        super().__init__()
        self.setSizeGripEnabled(False)
        self.position, self.practice, self.format = plain_label(), plain_label(muted=True), plain_label(muted=True)
        self.dialect, self.encoding = _button(tr("Dialect")), _button(tr("Reopen with encoding…"))
        self.dialect.clicked.connect(lambda: commands.menus["dialect"].popup(self.cursor().pos()))
        self.encoding.clicked.connect(commands.actions["reopen"].trigger)
        self._parts = (self.position, self.dialect, self.practice, self.format, self.encoding)
        for part in self._parts:
            part.setContentsMargins(6, 0, 6, 0)
            self.addPermanentWidget(part)

    def follow(self, document: Document | None) -> None:
        for part in self._parts:
            part.setVisible(bool(document and document.record))
        if document is None or document.record is None:
            return
        collection = document.collection
        kinds = {Kind.AUTHORITY: tr("Authority"), Kind.HOLDINGS: tr("Holdings")}
        total = f"{len(collection)}{'…' * (not collection.complete)}"
        self.position.setText(tr("Record {number} of {total}", number=document.index + 1, total=total))
        self.dialect.setText(DIALECT_NAMES[document.dialect])
        self.practice.setText(
            kinds.get(document.book.kind) or str(practice_of(document.record, document.options).title)
        )
        self.format.setText(collection.format.label)
        self.encoding.setText(encoding_title(collection.entry(document.index).encoding or collection.encoding))
