"""The handbook, the list of commands and keys, and the library's own help."""

from __future__ import annotations

from importlib.metadata import version
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence
from PySide6.QtWidgets import QMessageBox

from catalog_desktop.files.safe_write import write_safely
from catalog_desktop.folders import bundled
from catalog_desktop.handbook.book import library_mistake, reload_library
from catalog_desktop.handbook.local import library_file
from catalog_desktop.i18n import DEFAULT_LANGUAGE, current_language, tr
from catalog_desktop.marc.dialect import Dialect, Kind
from catalog_desktop.marc.records import effective_tag
from catalog_desktop.ui.dialogs.handbook_browser import HandbookBrowser
from catalog_desktop.ui.dialogs.messages import ask
from catalog_desktop.ui.editor.operations import insert_fields
from catalog_desktop.ui.panes.help_pane import entry_key
from catalog_desktop.ui.widgets.picker import Choice, Picker

if TYPE_CHECKING:
    from catalog_desktop.ui.main_window import MainWindow


def _takes_examples(window: MainWindow) -> bool:
    return bool(window.document and window.document.record and window.document.dialect is Dialect.MARC21)


def open_handbook(window: MainWindow, tag: str = "", entry: str | None = None) -> None:
    if window.handbook is None:
        window.handbook = HandbookBrowser(window, window.settings)
        window.handbook.view.example_requested.connect(
            lambda fields: insert_fields(window.current, fields) if _takes_examples(window) else None
        )
    window.handbook.insertable = _takes_examples(window)
    window.handbook.show()
    window.handbook.activateWindow()
    kind = window.current.book.kind if _takes_examples(window) else Kind.BIBLIOGRAPHIC
    window.handbook.show_field(tag or "245", kind if tag else Kind.BIBLIOGRAPHIC, entry)


def help_at_cursor(window: MainWindow) -> None:
    if _takes_examples(window):
        open_handbook(window, effective_tag(window.current.field), entry_key(window.current) or None)
    else:
        open_handbook(window)


def list_commands(window: MainWindow, *, keys_only: bool = False) -> None:
    choices = []
    for action in window.commands.actions.values():
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        if keys if keys_only else action.isEnabled():
            choices.append(
                Choice("", action.statusTip(), action.trigger, keys, keys.lower(), faint=not action.isEnabled())
            )
    Picker(window, tr("Keys") if keys_only else tr("A word of the command’s name"), choices)


def edit_library_help(window: MainWindow) -> None:
    path = library_file()
    if not path.exists():
        models = (bundled("resources", "library", f"{code}.toml") for code in (current_language(), DEFAULT_LANGUAGE))
        write_safely(path, [next(model for model in models if model.exists()).read_bytes()])
    text = tr("The library’s own fields and notes are in this file. Edit it in Notepad, save it, then load it again.")
    answer = ask(window, f"{text}\n\n{path}", [tr("Load it again"), tr("Open its folder")])
    if answer == 1:
        QDesktopServices.openUrl(QUrl.fromLocalFile(path.parent))
    elif answer == 0:
        reload_library()
        window.rebuild()
        if mistake := library_mistake():
            raise mistake


def about(window: MainWindow) -> None:
    lines = (
        f"Catalog Desktop {version('catalog-desktop')}",
        tr("An editor of MARC records, with help for every field"),
        tr("The help was written by language models and has not yet been reviewed by a practising cataloguer."),
    )
    QMessageBox.about(window, tr("About the program"), "\n\n".join(lines))
