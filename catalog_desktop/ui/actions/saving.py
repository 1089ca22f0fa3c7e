"""Saving a collection, and the ways out when it cannot be saved as asked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from pymarc import Field, Record
from PySide6.QtWidgets import QFileDialog

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.encodings import encoding_title
from catalog_desktop.files.errors import ChangedOnDisk, DoesNotFit, Remedy, SourceLost
from catalog_desktop.files.formats import Format, format_for
from catalog_desktop.files.writing import Writing
from catalog_desktop.i18n import Message, tr
from catalog_desktop.marc.records import LEADER_INDEX, field_content
from catalog_desktop.progress import Cancelled
from catalog_desktop.ui.actions.asking import document_at, may_replace, read_to_the_end, refuse_if_open, usual_folder
from catalog_desktop.ui.dialogs.messages import ask
from catalog_desktop.ui.dialogs.progress import run_with_progress
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.history import Spot

if TYPE_CHECKING:
    from catalog_desktop.ui.main_window import MainWindow

_REMEDIES = {
    Remedy.UTF8: Message("Save in UTF-8"),
    Remedy.MARCXML: Message("Save as MARCXML"),
    Remedy.DROP_CONTROLS: Message("Remove the control characters"),
    Remedy.SALVAGE: Message("Save what can be read"),
}


@dataclass(frozen=True)
class Target:
    """Where and how to save. None keeps what the collection has."""

    path: Path
    format: Format | None = None
    encoding: str | None = None
    drop_controls: bool = False
    salvage: bool = False
    overwrite_changed: bool = False


def save(window: MainWindow, document: Document | None = None) -> bool:
    document = document or window.current
    path = document.collection.path
    return _save_to(window, document, Target(path)) if path else save_as(window, document)


def save_as(window: MainWindow, document: Document | None = None) -> bool:
    document = document or window.current
    target = _ask_target(window, document, document.collection.format)
    return target is not None and _save_to(window, document, target)


def save_records(window: MainWindow, indexes: Sequence[int]) -> None:
    """Write these records as another file. The collection and its own file stay as they are."""
    document = window.current
    target = _ask_target(window, document, document.collection.format, f"-{len(indexes)}")
    part = document.collection.part(indexes)
    while target:
        refuse_if_open(window, target.path)
        try:
            run_with_progress(
                window,
                tr("Saving {name}", name=target.path.name),
                partial(part.write, target.path, _writing(document, target)),
            )
        except DoesNotFit as error:
            target = _way_out(window, document, target, error, indexes[error.record])
        else:
            window.notify(tr("Saved {name}", name=target.path.name))
            return


def _writing(document: Document, target: Target) -> Writing:
    return Writing(
        target.format,
        target.encoding,
        target.drop_controls,
        target.salvage,
        document.chosen_dialect,
        finish=document.finisher(),
    )


def _ask_target(window: MainWindow, document: Document, offered: Format, name_ending: str = "") -> Target | None:
    """The file dialog's list of types chooses the format and the encoding together."""
    collection = document.collection
    types = {
        f"{form.label}, {encoding_title(encoding)} ({' '.join('*' + suffix for suffix in form.suffixes)})": (
            form,
            encoding,
        )
        for form in Format
        for encoding in form.encodings
    }
    own = [name for name, (form, _) in types.items() if form is offered]
    selected = next((name for name in own if types[name][1] == collection.encoding), own[0])
    start = collection.path or usual_folder(window) / f"{document.name}{offered.suffixes[0]}"
    start = start.with_stem(start.stem + name_ending)
    if offered is not collection.format:
        start = start.with_suffix(offered.suffixes[0])
    name, chosen = QFileDialog.getSaveFileName(window, tr("Save as"), str(start), ";;".join(types), selected)
    if not name:
        return None
    path, (form, encoding) = Path(name), types.get(chosen, types[selected])
    if chosen == selected and path != start:
        form = format_for(path) or form
    elif not path.suffix or (form is not offered and format_for(path) is offered):
        path = path.with_suffix(form.suffixes[0])
    if path != Path(name) and not may_replace(window, path):
        return None
    if document_at(window, path) is not document:
        refuse_if_open(window, path)
    keeps_encoding = encoding == collection.encoding or encoding not in form.encodings
    return Target(path, form, None if keeps_encoding else encoding)


def _save_to(window: MainWindow, document: Document, target: Target) -> bool:
    work = partial(
        document.collection.save, target.path, _writing(document, target), overwrite_changed=target.overwrite_changed
    )
    other: Target | None = None
    try:
        read_to_the_end(window, document)
        run_with_progress(window, tr("Saving {name}", name=target.path.name), lambda progress: work(progress=progress))
    except SourceLost as error:
        _offer_changed_records(window, document, error)
    except Cancelled:
        return False
    except DoesNotFit as error:
        other = _way_out(window, document, target, error, error.record)
    except ChangedOnDisk as error:
        answer = ask(window, str(error), [tr("Save as…"), tr("Replace")])
        other = replace(target, overwrite_changed=True) if answer == 1 else None
        if answer == 0:
            return save_as(window, document)
    except CatalogError as error:
        return ask(window, str(error), [tr("Save as…")]) == 0 and save_as(window, document)
    else:
        window.settings.remember_file(target.path)
        document.note_saved()
        window.notify(tr("Saved {name}", name=target.path.name))
        return True
    return other is not None and _save_to(window, document, other)


def _offer_changed_records(window: MainWindow, document: Document, error: SourceLost) -> None:
    if ask(window, str(error), [tr("Put the changed records in a new collection")]) == 0:
        entries = document.collection.slots.entries
        changed = [entries[run] for run in document.collection.slots.runs() if isinstance(run, int)]
        rescued = Document(Collection(changed), window.settings)
        window.show_document(rescued)
        rescued.write_journal()


def _index_of(written: Field | None, record: Record) -> int:
    """Saving may have dropped the field's empty rows, and then it is known only by its tag."""
    if written is None:
        return LEADER_INDEX
    namesakes = [index for index, field in enumerate(record.fields) if field.tag == written.tag]
    same = [index for index in namesakes if field_content(record.fields[index]) == field_content(written)]
    return next(iter(same + namesakes), LEADER_INDEX)


def _way_out(window: MainWindow, document: Document, target: Target, error: DoesNotFit, record: int) -> Target | None:
    answer = ask(window, str(error), [*(str(_REMEDIES[remedy]) for remedy in error.remedies), tr("Show the field")])
    if answer is None:
        return None
    if answer == len(error.remedies):
        window.show_document(document)
        document.go_to_record(record, Spot(_index_of(error.field, document.collection.record(record))))
        return None
    if error.remedies[answer] is Remedy.UTF8:
        return replace(target, encoding="utf-8")
    if error.remedies[answer] is Remedy.DROP_CONTROLS:
        return replace(target, drop_controls=True)
    if error.remedies[answer] is Remedy.SALVAGE:
        return replace(target, salvage=True)
    beside = target.path.with_suffix(Format.MARCXML.suffixes[0])
    return (
        _ask_target(window, document, Format.MARCXML)
        if beside.exists()
        else replace(target, path=beside, format=Format.MARCXML, encoding="utf-8")
    )


def settle_changes(window: MainWindow, document: Document) -> bool:
    """Whether the document may be closed: it has no unsaved changes, or the user has said what to do with them."""
    if not document.modified:
        return True
    window.show_document(document)
    answer = ask(
        window, tr("{name} has unsaved changes. Save them?", name=document.name), [tr("Save"), tr("Do not save")]
    )
    return answer == 1 or (answer == 0 and save(window, document))
