"""Short cuts through ISO 2709 records that are built by the book. Each gives way to `iso2709.read` at any doubt."""

import re
from typing import Any, NamedTuple

from pymarc import Field, Record

from catalog_desktop.files.encodings import ASCII, detect_encoding, is_far_from_utf8, is_utf8
from catalog_desktop.files.iso2709 import GAP, parsed_field
from catalog_desktop.marc.records import LEADER_LENGTH, make_record

# Numbers, because bytes are searched for a number several times quicker than for a string.
_LINE_FEED, _RETURN, _FIELD_END, _NOT_IN_CP1251 = 0x0A, 0x0D, 0x1E, 0x98
_LONGEST = 1_000_000
_TAGS = re.compile(r"(...).{9}", re.DOTALL)
_STARTS = re.compile(r".{7}(.{5})", re.DOTALL)
_NOT_AS_IN_ASCII = re.compile(rb"[\x1b\x7f]|&#x")


class _SkimmedField(Field):
    """It has only its tag until something else is asked of it."""

    __slots__ = ("_text",)

    def __init__(self, tag: str, text: str) -> None:
        self.tag, self._text = tag, text

    def __getattr__(self, name: str) -> Any:
        if name not in ("data", "control_field", "_indicators", "subfields"):
            raise AttributeError(name)
        field = parsed_field(self.tag, self._text)
        self.data, self.control_field = field.data, field.control_field
        self._indicators, self.subfields = field.indicators, field.subfields
        return getattr(field, name)


class Cut(NamedTuple):
    """A record cut into the texts of its fields."""

    leader: str
    tags: list[str]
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
    starts = _STARTS.findall(head, LEADER_LENGTH)
    if starts != sorted(starts):
        return None
    return Cut(head[:LEADER_LENGTH], _TAGS.findall(head, LEADER_LENGTH), texts, encoding)


def is_sound(raw: bytes, chosen: str | None, usual: str) -> bool:
    """Whether the record is surely not damaged, which can be told without knowing its encoding."""
    data = raw.lstrip(GAP)
    rows = data.count(_FIELD_END) - 1
    if rows < 1 or data.find(_FIELD_END) != LEADER_LENGTH + 12 * rows or not data.endswith(b"\x1e\x1d"):
        return False
    if _LINE_FEED in data or _RETURN in data or len(raw) > _LONGEST:
        return False
    if data.isascii():
        return True
    data = data[LEADER_LENGTH:]
    if (chosen or usual) == "utf-8":
        return data[: 12 * rows].isascii() and is_utf8(data)
    # Of the other encodings only Windows-1251 has a byte that makes no sense.
    if _NOT_IN_CP1251 not in data and (chosen or is_far_from_utf8(data.translate(None, ASCII))):
        return True
    return cut(raw, chosen, usual) is not None
