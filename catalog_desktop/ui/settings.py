"""The user's settings, kept as versioned JSON in the profile."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from catalog_desktop.files.safe_write import write_safely
from catalog_desktop.folders import profile_folder
from catalog_desktop.i18n import Message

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
    cataloguing_language: str = "ukr"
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
