"""Long work off the interface thread, with progress and a way to cancel."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from catalog_desktop.i18n import tr
from catalog_desktop.progress import Cancelled, Progress
from catalog_desktop.ui.widgets.text import plain_label

_Result = TypeVar("_Result")
_QUICK_SECONDS = 0.3
_STEPS = 1000


def run_with_progress(parent: QWidget, title: str, work: Callable[[Progress], _Result]) -> _Result:
    """Quick work shows nothing. Until the work has really ended, the window takes no input."""
    cancelled, step = Event(), 0

    def report(done: int, total: int) -> None:
        nonlocal step
        step = min(done * _STEPS // max(total, 1), _STEPS)
        if cancelled.is_set():
            raise Cancelled

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work, report)
        if wait([future], _QUICK_SECONDS).not_done:
            dialog = QProgressDialog("", tr("Cancel"), 0, _STEPS, parent, autoClose=False, autoReset=False)
            dialog.setLabel(plain_label(title))
            dialog.setMinimumWidth(dialog.fontMetrics().height() * 24)
            dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
            loop, timer = QEventLoop(), QTimer(interval=50)
            dialog.canceled.connect(loop.quit)
            timer.timeout.connect(lambda: loop.quit() if future.done() else dialog.setValue(step))
            dialog.show()
            timer.start()
            loop.exec()
            timer.stop()
            cancelled.set()
            dialog.reset()  # or its own timer would show it again, over the next dialog
            dialog.hide()
            dialog.deleteLater()
        return future.result()
