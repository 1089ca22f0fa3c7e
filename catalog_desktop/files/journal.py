"""The recovery journal: a collection's unsaved changes, kept in the profile until they are saved or given up."""

import json
import sqlite3
import uuid
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.safe_write import replacing
from catalog_desktop.folders import profile_folder
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import control_field, data_field, indicators_of, leader_of, make_record

VERSION = 1


def _folder() -> Path:
    return profile_folder() / "journals"


def _locked(journal: Path) -> sqlite3.Connection | None:
    """SQLite's lock works on every system and ends with its process, so it tells a running window from a dead one."""
    lock = sqlite3.connect(journal.with_suffix(".lock"), timeout=0, isolation_level=None)
    try:
        lock.execute("PRAGMA journal_mode=OFF")
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError:
        lock.close()
        return None
    return lock


def _remove(journal: Path) -> None:
    for path in (journal, journal.with_suffix(".lock")):
        with suppress(OSError):
            path.unlink()


def _pieces(collection: Collection) -> list[Any]:
    """Runs of the file's own records as [first, last], and other records whole."""
    pieces: list[Any] = []
    for slot in collection.slots:
        if isinstance(slot, Entry):
            fields = [[field.tag, field.data, indicators_of(field), field.subfields] for field in slot.record.fields]
            pieces.append({"leader": leader_of(slot.record), "fields": fields})
        elif pieces and isinstance(pieces[-1], list) and pieces[-1][1] == slot - 1:
            pieces[-1][1] = slot
        else:
            pieces.append([slot, slot])
    return pieces


def _entry(piece: dict[str, Any]) -> Entry:
    fields = (
        control_field(tag, data) if not marks else data_field(tag, marks, pairs)
        for tag, data, marks, pairs in piece["fields"]
    )
    return Entry(make_record(piece["leader"], fields))


class Journal:
    def __init__(self, collection: Collection) -> None:
        self._collection = collection
        self._path = _folder() / f"{uuid.uuid4().hex}.json"
        self._lock: sqlite3.Connection | None = None

    def write(self) -> None:
        collection = self._collection
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._lock = self._lock or _locked(self._path)
        content = {
            "version": VERSION,
            "path": str(collection.path or ""),
            "sha256": collection.fingerprint,
            "encoding": collection.chosen_encoding,
            "pieces": _pieces(collection),
        }
        with replacing(self._path) as target:
            target.write(json.dumps(content).encode())

    def discard(self) -> None:
        if self._lock:
            self._lock.close()
            self._lock = None
        _remove(self._path)


class Recovery:
    def __init__(self, journal: Path) -> None:
        self._journal = journal
        self.when = datetime.fromtimestamp(journal.stat().st_mtime)
        try:
            self._content = dict(json.loads(journal.read_bytes()))
        except (OSError, ValueError, TypeError):
            self._content = {}
        self.path = Path(self._content["path"]) if self._content.get("path") else None

    def restore(self) -> Collection:
        """If the file has changed or gone since, the changed records come back as a new collection."""
        if self._content.get("version") != VERSION:
            raise CatalogError(
                Message("The journal {file} is damaged or from a newer version. It is kept.", file=self._journal)
            )
        collection = Collection()
        with suppress(CatalogError):
            if (
                self.path
                and (found := Collection.open(self.path, self._content["encoding"])).fingerprint
                == self._content["sha256"]
            ):
                collection = found
        collection.slots = []
        for piece in self._content["pieces"]:
            if isinstance(piece, dict):
                collection.slots.append(_entry(piece))
            elif collection.path:
                collection.slots += range(piece[0], piece[1] + 1)
        return collection

    def discard(self) -> None:
        _remove(self._journal)


def recoveries() -> list[Recovery]:
    """The journals that no running window owns."""
    found = []
    for journal in sorted(_folder().glob("*.json")):
        if lock := _locked(journal):
            lock.close()
            found.append(Recovery(journal))
    return found
