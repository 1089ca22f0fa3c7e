"""What a user may choose about marks, headings and displays."""

from dataclasses import dataclass

from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.rules.practice import Practice


@dataclass(frozen=True)
class Options:
    """None means: tell it from the record. `language` is that of the display constants."""

    dialect: Dialect | None = None
    practice: Practice | None = None
    language: str | None = None
    surname_comma: bool = True
    spaced_semicolon: bool = False


DEFAULTS = Options()
