from PySide6.QtWidgets import QVBoxLayout, QWidget


def stack(owner: QWidget, *widgets: QWidget, growing: int = -1) -> QWidget:
    """Lay the widgets out in `owner` from the top, edge to edge; one takes the spare room."""
    layout = QVBoxLayout(owner)
    layout.setSpacing(0)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget, int(widget is widgets[growing]))
    return owner
