"""The file of review marks, which lies beside its collection."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.errors import cause_of
from catalog_desktop.files.safe_write import Replacement, write_safely
from catalog_desktop.i18n import Message

VERSION = 1


class ReviewStatus(StrEnum):
    CHECKED = "checked"
    TO_CORRECT = "to-correct"

    @property
    def label(self) -> str:
        return str(Message("Checked") if self is ReviewStatus.CHECKED else Message("To be corrected"))


class Key(NamedTuple):
    """One version of a record: its 001, or nothing, and the digest of its content."""

    control_number: str
    digest: str


@dataclass(eq=False)
class Mark:
    """`keys` are the versions of its record that it is known to belong to."""

    status: ReviewStatus
    comment: str
    time: datetime
    keys: list[Key]


class _Damaged(CatalogError):
    pass


def _mark_from(row: dict[str, Any]) -> Mark:
    keys = [Key(key["001"], key["digest"]) for key in row["records"]]
    if not keys or not all(isinstance(text, str) for text in (row["comment"], *(part for key in keys for part in key))):
        raise ValueError
    return Mark(ReviewStatus(row["status"]), row["comment"], datetime.fromisoformat(row["time"]), keys)


class ReviewFile:
    """One that cannot be read is never overwritten: a damaged one is set aside, and any other refuses writing."""

    def __init__(self, collection_path: Path) -> None:
        self.path = collection_path.with_name(collection_path.name + ".review.json")

    def read(self) -> tuple[list[Mark], set[str]]:
        """The marks, and those of their 001s that several records have had."""
        name = self.path.name
        try:
            content = json.loads(self.path.read_bytes())
            if content["version"] > VERSION:
                raise CatalogError(
                    Message("The marks in {name} were made by a newer version of the program.", name=name)
                )
            return list(map(_mark_from, content["marks"])), set(content["repeated"])
        except FileNotFoundError:
            return [], set()
        except OSError as error:
            raise CatalogError(
                Message("{name} could not be opened: {cause}.", name=name, cause=cause_of(error))
            ) from None
        except (ValueError, KeyError, TypeError, RecursionError):
            raise _Damaged(
                Message(
                    "The marks in {name} are damaged. The file is kept, and new marks go into a new one.", name=name
                )
            ) from None

    def write(self, marks: Iterable[Mark], repeated: Iterable[str]) -> None:
        rows = [
            {
                "status": mark.status,
                "comment": mark.comment,
                "time": mark.time.isoformat(timespec="seconds"),
                "records": [{"001": key.control_number, "digest": key.digest} for key in mark.keys],
            }
            for mark in marks
        ]
        content = json.dumps({"version": VERSION, "repeated": sorted(repeated), "marks": rows}, ensure_ascii=False)
        write_safely(self.path, [content.encode("utf-8", "backslashreplace")])

    def make_writable(self) -> tuple[list[Mark], set[str]]:
        """As `read`, but a damaged file is renamed."""
        try:
            return self.read()
        except _Damaged:
            spares = (self.path.with_suffix(f".damaged-{number}.json") for number in count(1))
            with Replacement(self.path):  # it words a failure
                self.path.rename(next(spare for spare in spares if not spare.exists()))
            return [], set()
