"""Opening and closing collections, and bringing back those that were interrupted."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.clipboard import read_pasted
from catalog_desktop.files.collection import Collection, encoding_samples
from catalog_desktop.files.encodings import encoding_title
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.journal import recoveries
from catalog_desktop.folders import bundled
from catalog_desktop.i18n import Message, tr
from catalog_desktop.ui.actions.asking import document_at, usual_folder
from catalog_desktop.ui.actions.saving import settle_changes
from catalog_desktop.ui.dialogs.messages import ask, tell
from catalog_desktop.ui.dialogs.progress import run_with_progress
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.widgets.picker import Choice, Picker

if TYPE_CHECKING:
    from catalog_desktop.ui.main_window import MainWindow


def ask_file(window: MainWindow, title: str) -> Path | None:
    name = QFileDialog.getOpenFileName(window, title, str(usual_folder(window)))[0]
    return Path(name) if name else None


def open_file(window: MainWindow) -> None:
    # Library systems give their files any extension, so none is hidden.
    for name in QFileDialog.getOpenFileNames(window, tr("Open a file of records"), str(usual_folder(window)))[0]:
        open_path(window, Path(name))


def _read(window: MainWindow, path: Path, encoding: str | None = None) -> Document | None:
    try:
        collection = run_with_progress(
            window,
            tr("Opening {name}", name=path.name),
            lambda _: Collection.open(path.absolute(), encoding, lazily=True),
        )
    except CatalogError as error:
        tell(window, str(error))
        return None
    return Document(collection, window.settings)


def open_path(window: MainWindow, path: Path) -> Document | None:
    if document := document_at(window, path) or _read(window, path):
        window.settings.remember_file(path)
        window.show_document(document)
        if document.review.problem:
            window.notify(str(document.review.problem))
    return document


def sample_collection() -> Collection:
    """A new collection, so that saving cannot touch the program's own copy."""
    text = bundled("resources", "samples", "sample.txt").read_text(encoding="utf-8")
    return Collection([Entry(record, original=record) for record in read_pasted(text)])


def open_sample(window: MainWindow) -> None:
    window.show_document(Document(sample_collection(), window.settings, Message("Sample collection"), pristine=True))


def reopen_with_encoding(window: MainWindow) -> None:
    document = window.current
    path = document.collection.path
    assert path is not None

    def reopen(encoding: str) -> None:
        if settle_changes(window, document) and (reopened := _read(window, document.collection.path or path, encoding)):
            window.remove_document(document)
            window.show_document(reopened)

    samples = encoding_samples(path)
    choices = [Choice(encoding_title(name), sample, partial(reopen, name)) for name, sample in samples]
    current = next((n for n, (name, _) in enumerate(samples) if name == document.collection.encoding), 0)
    Picker(window, tr("Choose the line that reads right"), choices, current=current)


def close(window: MainWindow, document: Document | None = None) -> None:
    document = document or window.current
    if settle_changes(window, document):
        window.remove_document(document)


def offer_recoveries(window: MainWindow) -> None:
    for recovery in recoveries():
        question = tr(
            "The program was interrupted, and changes to {name} made at {time} were not saved. Bring them back?",
            name=recovery.path.name if recovery.path else tr("New collection"),
            time=f"{recovery.when:%d.%m.%Y %H:%M}",
        )
        answer = ask(window, question, [tr("Bring back"), tr("Discard")], tr("Later"))
        try:
            if answer == 0:
                document = Document(recovery.restore(), window.settings)
                window.show_document(document)
                if recovery.path and document.collection.path is None:
                    tell(
                        window,
                        tr("The file has changed or gone since, so the changed records are in a new collection."),
                    )
                if document.write_journal():  # the old journal goes only when the new one holds the work
                    recovery.discard()
            elif answer == 1:
                recovery.discard()
        except CatalogError as error:
            tell(window, str(error))
