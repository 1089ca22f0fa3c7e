"""The strip at the top of a pane: its name and a row of choices."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from catalog_desktop.ui import theme
from catalog_desktop.ui.widgets.text import plain_label


class PaneBar(QWidget):
    chosen = Signal(str)

    def __init__(self, title: str, choices: Mapping[str, str], *, checkable: bool = True) -> None:
        super().__init__()
        colours = theme.colours()
        self.setStyleSheet(
            f"QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 1px 3px;"
            f" color: {colours.muted if checkable else colours.accent}; }}"
            f"QToolButton:hover {{ background: {colours.chip}; }}"
            f"QToolButton:focus {{ border-color: {colours.accent}; }}"
            f"QToolButton:checked {{ background: {colours.selected}; color: {colours.text}; }}"
        )
        self.row = QHBoxLayout(self)
        self.row.setSpacing(2)
        self.row.setContentsMargins(6, 3, 4, 3)
        if title:
            self.row.addWidget(plain_label(title, muted=True), 1)
        self.buttons: dict[str, QToolButton] = {}
        for key, text in choices.items():
            button = self.buttons[key] = QToolButton()
            button.setText(text)
            button.setCheckable(checkable)
            button.setAutoExclusive(True)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(lambda _=False, key=key: self.chosen.emit(key))
            self.row.addWidget(button)

    def check(self, key: str) -> None:
        self.buttons[key].setChecked(True)
