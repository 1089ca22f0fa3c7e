"""Short cuts through ISO 2709 records that are built by the book. Each gives way to `iso2709.read` at any doubt."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from pymarc import Field, Record

from catalog_desktop.files.encodings import ASCII, detect_encoding, is_far_from_utf8, is_utf8
from catalog_desktop.files.iso2709 import GAP, parsed_field
from catalog_desktop.marc.records import LEADER_LENGTH, make_record

# Numbers, because bytes are searched for a number several times quicker than for a string.
_LINE_FEED, _RETURN, _FIELD_END, _GOES_ON, _STARTS_ONE = 0x0A, 0x0D, 0x1E, 0x80, 0xC0
# A record's outline is its terminators, its line breaks, and its bytes outside ASCII by their part in UTF-8.
_OUTLINE = ASCII.replace(b"\r", b"\n") + bytes([_GOES_ON] * 0x40 + [_STARTS_ONE] * 0x40)
_NOT_IN_OUTLINE = ASCII.translate(None, b"\r\n\x1e")
_NOT_IN_CP1251 = 0x98
_LONGEST = 1_000_000
_NOT_AS_IN_ASCII = re.compile(rb"[\x1b\x7f]|&#x")


class _SkimmedField(Field):
    """It has only its tag until something else is asked of it."""

    __slots__ = ("stored",)

    def __init__(self, tag: str, text: str) -> None:
        self.tag, self.stored = tag, text

    def __getattr__(self, name: str) -> Any:
        if name not in ("data", "control_field", "_indicators", "subfields"):
            raise AttributeError(name)
        field = parsed_field(self.tag, self.stored)
        self.data, self.control_field = field.data, field.control_field
        self._indicators, self.subfields = field.indicators, field.subfields
        return getattr(field, name)


def likely_to_hold(fields: Iterable[Field], lowercase_text: str) -> list[Field]:
    """The skimmed fields in which this text shows without parsing them. Others may hold it too."""
    return [field for field in fields if type(field) is _SkimmedField and lowercase_text in field.stored.lower()]


class Cut(NamedTuple):
    """A record cut into the texts of its fields."""

    leader: str
    tags: tuple[str, ...]
    texts: list[str]
    encoding: str

    def record(self) -> Record:
        return make_record(self.leader, map(parsed_field, self.tags, self.texts))

    def skimmed(self) -> Record:
        return make_record(self.leader, map(_SkimmedField, self.tags, self.texts))


def literal_encoding(data: bytes, chosen: str | None, usual: str) -> str | None:
    """The record's encoding; None if it may be wrapped into lines, or uses more of MARC-8 than ASCII."""
    if _LINE_FEED in data or _RETURN in data:
        return None
    encoding = chosen or detect_encoding(data[LEADER_LENGTH:], usual) or usual
    return None if encoding == "marc-8" and (not data.isascii() or _NOT_AS_IN_ASCII.search(data)) else encoding


@lru_cache(512)
def _directory_reader(rows: int) -> Callable[[str], tuple[str, ...]]:
    """It gives all the tags, and then all the fields' starts."""
    places = range(LEADER_LENGTH, LEADER_LENGTH + 12 * rows, 12)
    return itemgetter(*(slice(at, at + 3) for at in places), *(slice(at + 7, at + 12) for at in places))


def cut(raw: bytes, chosen: str | None, usual: str) -> Cut | None:
    data = raw.lstrip(GAP)
    if len(raw) > _LONGEST or not data.endswith(b"\x1e\x1d") or not (encoding := literal_encoding(data, chosen, usual)):
        return None
    try:
        head, *texts, _ = data.decode("ascii" if encoding == "marc-8" else encoding).split("\x1e")
    except UnicodeDecodeError:
        return None
    if not texts or len(head) != LEADER_LENGTH + 12 * len(texts) or not head.isascii():
        return None
    columns = _directory_reader(len(texts))(head)
    starts = list(columns[len(texts) :])
    return Cut(head[:LEADER_LENGTH], columns[: len(texts)], texts, encoding) if starts == sorted(starts) else None


def is_sound(raw: bytes, chosen: str | None, usual: str) -> bool:
    """Whether the record is surely not damaged, which can mostly be told without knowing its encoding."""
    data = raw if raw[:1].isdigit() else raw.lstrip(GAP)
    outline = data.translate(_OUTLINE, _NOT_IN_OUTLINE)
    ends = outline.count(_FIELD_END)
    if ends < 2 or data.find(_FIELD_END) != LEADER_LENGTH + 12 * (ends - 1) or data[-2:] != b"\x1e\x1d":
        return False
    letters = len(outline) - ends
    if outline[0] != _FIELD_END or _LINE_FEED in outline or len(raw) > _LONGEST:
        return False
    if not letters:
        return True
    if (chosen or usual) == "utf-8":
        return is_utf8(data)
    # Of the other encodings only Windows-1251 has a byte that makes no sense.
    if _NOT_IN_CP1251 not in data and (chosen or is_far_from_utf8(letters, outline.count(_GOES_ON))):
        return True
    return cut(raw, chosen, usual) is not None
