"""The frame of a dialog: a form, and under it a button that acts and one that cancels."""

from collections.abc import Mapping

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget


class FormDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, action: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form = QFormLayout()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        if action:
            self.buttons.button(QDialogButtonBox.StandardButton.Ok).setText(action)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(self.form, 1)
        layout.addWidget(self.buttons)

    def confirmed(self) -> bool:
        """Show the dialog and wait. Its widgets can be read until control returns to the event loop."""
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted


def combo(choices: Mapping[str, str], current: str = "", name: str = "") -> QComboBox:
    """A chooser of keys by their names; `currentData()` is the key."""
    box = QComboBox()
    box.setAccessibleName(name)
    for key, text in choices.items():
        box.addItem(text, str(key))
    box.setCurrentIndex(max(box.findData(str(current)), 0))
    return box
