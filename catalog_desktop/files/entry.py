from dataclasses import dataclass, replace

from pymarc import Record

from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import same_record


@dataclass(frozen=True, eq=False)
class Entry:
    """A record as a value, with where it came from. `raw` is the ISO 2709 bytes that `original` was read from."""

    record: Record
    encoding: str = ""
    problems: tuple[Message, ...] = ()
    damaged: bool = False
    original: Record | None = None
    raw: bytes = b""
    # Which reading of a file it came from, and its number there.
    origin: tuple[object, int] | None = None

    @property
    def is_edited(self) -> bool:
        return self.record is not self.original

    def edited(self, record: Record) -> "Entry":
        return replace(self, record=self.original if self.original and same_record(record, self.original) else record)
