"""The recovery journal: a collection's unsaved changes, kept in the profile until they are saved or given up.

It is an SQLite file. Its lock works on every system and ends with its process, so it tells a running window from a
dead one.
"""

import json
import sqlite3
import uuid
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.entry import Origin, PackedEntry
from catalog_desktop.files.slots import Slot
from catalog_desktop.folders import journal_folder
from catalog_desktop.i18n import Message

VERSION = 1
_SCHEMA = f"""
    PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA user_version = {VERSION};
    CREATE TABLE IF NOT EXISTS state (id INTEGER PRIMARY KEY, content TEXT);
    CREATE TABLE IF NOT EXISTS entries (key INTEGER PRIMARY KEY, data BLOB, edited INTEGER, replaces INTEGER);
"""


def _remove(journal: Path) -> None:
    for path in (journal, journal.with_name(f"{journal.name}-journal")):
        with suppress(OSError):
            path.unlink()


class Journal:
    def __init__(self, collection: Collection) -> None:
        self._collection = collection
        self._path = journal_folder() / f"{uuid.uuid4().hex}.sqlite"
        self._database: sqlite3.Connection | None = None
        self._stored: set[int] = set()
        self._reading = ""

    def write(self) -> None:
        """Only the entries that are new since the last time are written."""
        try:
            if self._database is None:
                self._path.parent.mkdir(parents=True, exist_ok=True)
                self._database = sqlite3.connect(self._path, check_same_thread=False)
            if not self._reading:
                self._database.executescript(_SCHEMA)
            with self._database:
                self._update(self._database)
        except (sqlite3.Error, OSError) as error:
            raise CatalogError(Message("The recovery journal could not be written: {cause}.", cause=error)) from None
        self._stored, self._reading = set(self._collection.slots.entries), self._collection.source.reading

    def discard(self) -> None:
        if self._database:
            self._database.close()
        self._database, self._stored, self._reading = None, set(), ""
        _remove(self._path)

    def _update(self, database: sqlite3.Connection) -> None:
        collection = self._collection
        entries, reading = collection.slots.entries, collection.source.reading
        still_stored = self._stored & entries.keys() if reading == self._reading else set()
        database.executemany("DELETE FROM entries WHERE key = ?", ((key,) for key in self._stored - still_stored))
        for key in entries.keys() - still_stored:
            entry = entries[key].packed()
            replaces = entry.origin.number if entry.origin and entry.origin.reading == reading else None
            database.execute("INSERT INTO entries VALUES (?, ?, ?, ?)", (key, entry.data, entry.is_edited, replaces))
        state = {
            "path": str(collection.path or ""),
            "fingerprint": collection.fingerprint,
            "encoding": collection.chosen_encoding,
            "records_seen": collection.slots.records_in_file,
            "pieces": [[run.start, run.stop] if isinstance(run, range) else run for run in collection.slots.runs()],
        }
        database.execute("INSERT OR REPLACE INTO state VALUES (1, ?)", (json.dumps(state),))


class Recovery:
    def __init__(self, journal: Path, state: dict[str, Any] | None) -> None:
        self._journal, self._state = journal, state
        self.when = datetime.fromtimestamp(journal.stat().st_mtime)
        self.path = Path(state["path"]) if state and state["path"] else None

    def restore(self) -> Collection:
        """If the file has changed or gone since, the changed records come back as a new collection."""
        with suppress(sqlite3.Error, KeyError), closing(sqlite3.connect(self._journal)) as database:
            if self._state:
                return self._restored(self._state, database)
        raise CatalogError(
            Message("The journal {file} is damaged or from a newer version. It is kept.", file=self._journal)
        )

    def discard(self) -> None:
        _remove(self._journal)

    def _restored(self, state: dict[str, Any], database: sqlite3.Connection) -> Collection:
        collection = Collection()
        with suppress(CatalogError):
            found = Collection.open(self.path, state["encoding"]) if self.path else None
            if found is not None and found.fingerprint == state["fingerprint"]:
                collection = found
        reading = collection.source.reading if collection.path else ""
        entries = {
            key: PackedEntry(data, bool(edited), None if replaces is None else Origin(reading, replaces))
            for key, data, edited, replaces in database.execute("SELECT key, data, edited, replaces FROM entries")
        }
        slots: list[Slot] = []
        for piece in state["pieces"]:
            if isinstance(piece, int):
                slots.append(entries[piece])
            elif collection.path:
                slots += range(*piece)
        collection.slots.splice(0, state["records_seen"], slots)
        return collection


def recoveries() -> list[Recovery]:
    """The journals that no running window owns."""
    found = []
    for journal in sorted(journal_folder().glob("*.sqlite")):
        try:
            with closing(sqlite3.connect(journal, timeout=0)) as database:
                version = database.execute("PRAGMA user_version").fetchone()[0]
                row = database.execute("SELECT content FROM state").fetchone() if version == VERSION else None
            found.append(Recovery(journal, row and json.loads(row[0])))
        except sqlite3.Error as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                found.append(Recovery(journal, None))
    return found
