"""UNIMARC's conventions inside a field: other fields embedded with $1, and marks round text that does not file."""

import re
from typing import NamedTuple

from pymarc import Field

from catalog_desktop.marc.records import control_field, data_field, is_control_tag

EMBEDDING_CODE = "1"

_TAG = re.compile(r"\s*([0-9]{3})")
_BLANKS = str.maketrans("#_\\", "   ")
# Systems that cannot store the control characters write these pairs instead.
# Further on in a text, << and >> round a capitalised word are quotation marks.
_PAIRED_MARKS = re.compile(r"^<<(.*?)>>(?=.*\w)|<<([a-zа-яіїєґ].*?)>>|[≠{]NSB[≠}](.*?)[≠{]NSE[≠}]|¬(.*?)¬")
# French catalogues put one sign before the first word that files: `The @Washington quarterly`.
_FILING_SIGN = re.compile(r"^(?:([A-Z][a-z]{0,2}[ '’])@(?=\w)|[@*](?=[A-Z]))")
_CONTROLLED_START = re.compile("[\x88\x98]?([^\x88\x98]*?)[\x89\x9c]")
_ANY_MARK = re.compile("[\x88\x89\x98\x9c<≠{¬@*]")
_CONTROL_MARKS = str.maketrans(dict.fromkeys("\x88\x89\x98\x9c"))


class Embedded(NamedTuple):
    """`start` is the position of its $1 among the outer field's subfields, and `stop` the one after its last."""

    start: int
    stop: int
    field: Field


def embedded_fields(field: Field) -> list[Embedded]:
    """The fields embedded in this one. A $1 that does not begin with a tag embeds nothing and ends the one before.

    Subfield `n` of an embedded data field is subfield `start + 1 + n` of the outer one. A control field is its $1
    alone, so subfields after it belong to the outer field.
    """
    subfields = field.subfields
    starts = [position for position, (code, _) in enumerate(subfields) if code == EMBEDDING_CODE]
    found = []
    for start, stop in zip(starts, [*starts[1:], len(subfields)], strict=False):
        head = subfields[start].value
        if match := _TAG.match(head):
            tag, rest = match[1], head[match.end() :]
            if is_control_tag(tag):
                found.append(Embedded(start, start + 1, control_field(tag, rest)))
            else:
                indicators = rest[:2].translate(_BLANKS).ljust(2)
                found.append(Embedded(start, stop, data_field(tag, indicators, subfields[start + 1 : stop])))
    return found


def without_nonsorting_marks(text: str) -> str:
    """The text as a reader sees it: the words between the marks stay."""
    if not _ANY_MARK.search(text):
        return text
    text = _PAIRED_MARKS.sub(lambda found: found[found.lastindex or 0], text)
    return _FILING_SIGN.sub(r"\1", text).translate(_CONTROL_MARKS)


def nonsorting_start(text: str) -> str:
    """The words at the start of the text that its marks keep out of filing."""
    if without_nonsorting_marks(text) == text:
        return ""
    found = _CONTROLLED_START.match(text) or _PAIRED_MARKS.match(text) or _FILING_SIGN.match(text)
    return found[found.lastindex] if found and found.lastindex else ""
