"""What the window offers while no file is open."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from catalog_desktop.i18n import tr
from catalog_desktop.ui import theme
from catalog_desktop.ui.widgets.text import plain_label, tip, without_mnemonics

_MOST_RECENT_SHOWN = 5


def _button(text: str, run: Callable[[], object]) -> QPushButton:
    button = QPushButton(without_mnemonics(text))
    button.setAutoDefault(True)
    button.setCursor(Qt.CursorShape.PointingHandCursor)
    button.clicked.connect(lambda: run())
    return button


class StartScreen(QWidget):
    def __init__(self, actions: Sequence[QAction], recent: Sequence[str], open_file: Callable[[Path], object]) -> None:
        super().__init__()
        colours, line = theme.colours(), self.fontMetrics().height()
        self.setStyleSheet(
            f"QPushButton {{ text-align: left; padding: 10px 14px; border: 1px solid {colours.line};"
            " border-radius: 6px;"
            f" background: {colours.paper}; }} QPushButton:flat {{ border-color: transparent; background: none;"
            f" padding: 4px 8px; color: {colours.accent}; }}"
            f"QPushButton:hover, QPushButton:focus {{ border-color: {colours.accent}; outline: none; }}"
        )
        logo, name = QLabel(), plain_label("Catalog Desktop")
        logo.setPixmap(theme.icon("catalog-desktop").pixmap(line * 4))
        name.setFont(theme.font(2, bold=True))
        title = QVBoxLayout()
        title.addWidget(name)
        title.addWidget(plain_label(tr("An editor of MARC records, with help for every field"), muted=True))
        head = QHBoxLayout()
        head.setSpacing(line)
        head.addWidget(logo)
        head.addLayout(title, 1)
        grid = QGridLayout()
        self.buttons = [_button("  " + action.text(), action.trigger) for action in actions]
        for number, (button, action) in enumerate(zip(self.buttons, actions, strict=True)):
            button.setIcon(action.icon())
            button.setIconSize(QSize(line + 8, line + 8))
            grid.addWidget(button, number // 2, number % 2)
        column = QVBoxLayout()
        column.addStretch(2)
        column.addLayout(head)
        column.addSpacing(line)
        column.addLayout(grid)
        column.addWidget(plain_label(tr("A file can also be dropped onto this window."), muted=True))
        if recent:
            column.addSpacing(line)
            column.addWidget(plain_label(tr("Recent files")))
        for path in map(Path, recent[:_MOST_RECENT_SHOWN]):
            shown = self.fontMetrics().elidedText(path.name, Qt.TextElideMode.ElideMiddle, line * 28)
            button = _button(shown, partial(open_file, path))
            button.setFlat(True)
            button.setToolTip(tip(str(path)))
            column.addWidget(button)
        column.addStretch(3)
        outer = QHBoxLayout(self)
        outer.addStretch()
        outer.addLayout(column)
        outer.addStretch()
        self.setFocusProxy(self.buttons[0])
