"""The user's settings, kept as versioned JSON in the profile."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from catalog_desktop.files.safe_write import write_safely
from catalog_desktop.folders import profile_folder
from catalog_desktop.i18n import Message, current_language

if TYPE_CHECKING:
    from catalog_desktop.marc.dialect import Dialect
    from catalog_desktop.rules.options import Options

VERSION = 1
MOST_RECENT_FILES = 8


@dataclass
class Settings:
    """An empty string means: decide by the system or by the record."""

    language: str = ""
    help_language: str = ""
    theme: str = ""
    text_scale: int = 100
    library_code: str = ""
    cataloguing_language: str = ""
    country: str = "un"
    practice: str = ""
    store_marks_on_leaving: bool = False
    surname_comma: bool = True
    spaced_semicolon: bool = False
    preview_style: str = "isbd"
    columns: list[str] = field(default_factory=lambda: ["author", "title", "year"])
    recent_files: list[str] = field(default_factory=list)
    layout: dict[str, str] = field(default_factory=dict)
    # The library's choice of rules has a file of its own, which the command line reads too.
    levels: dict[str, str] = field(default_factory=dict)
    # What another release stored goes back into the file unharmed.
    foreign: dict[str, Any] = field(default_factory=dict)

    @property
    def cataloguing_code(self) -> str:
        """Until one is chosen, the language of cataloguing is Russian in the Russian interface, else Ukrainian."""
        return self.cataloguing_language or ("rus" if current_language() == "ru" else "ukr")

    def options(self, dialect: Dialect | None) -> Options:
        return _options(dialect, self.practice, self.surname_comma, self.spaced_semicolon)

    def remember_file(self, path: Path) -> None:
        self.recent_files = list(dict.fromkeys([str(path.absolute()), *self.recent_files]))[:MOST_RECENT_FILES]

    def reset(self, *, everything: bool) -> None:
        """The language stays, or the user might not find the way back to it."""
        usual, kept = Settings(), {"language", "recent_files", "levels", "foreign"}
        for name in {item.name for item in fields(self)} - kept if everything else ("layout", "columns"):
            setattr(self, name, getattr(usual, name))

    def save(self) -> None:
        content = asdict(self)
        del content["levels"]
        content = {"version": VERSION} | content.pop("foreign") | content
        write_safely(_path(), [json.dumps(content, indent=1).encode()])


@cache
def _options(dialect: Dialect | None, practice: str, surname_comma: bool, spaced_semicolon: bool) -> Options:
    """The same object each time, by which the punctuation engine knows that it may reuse its work."""
    from catalog_desktop.rules.options import Options  # the start screen does not wait for the rules
    from catalog_desktop.rules.practice import Practice

    known = next((each for each in Practice if each == practice), None)
    return Options(dialect, known, surname_comma=surname_comma, spaced_semicolon=spaced_semicolon)


def _path() -> Path:
    return profile_folder() / "settings.json"


def _fits(value: object, default: object) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return type(value) is type(default) and all(isinstance(item, str) for item in items)


def load_settings() -> tuple[Settings, Message | None]:
    """The settings, and a message if they could not be read. An unreadable file is kept under another name."""
    settings = Settings()
    try:
        content = dict(json.loads(_path().read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        return settings, None
    except (OSError, ValueError, TypeError):
        kept = _path().with_name("settings-unreadable.json")
        with suppress(OSError):
            _path().replace(kept)
        return settings, Message(
            "The settings could not be read, so the usual ones apply. The old file is {file}.", file=kept
        )
    for name in {item.name for item in fields(Settings)} - {"foreign", "levels"}:
        value = content.pop(name, None)
        if _fits(value, getattr(settings, name)):
            setattr(settings, name, value)
    settings.foreign = content
    return settings, None
