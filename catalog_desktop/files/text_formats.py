"""The formats that are plain text: MARC-in-JSON, MarcEdit's .mrk, Aleph sequential and the line form."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from pymarc import Field

from catalog_desktop.errors import CatalogError
from catalog_desktop.files import mnemonics, text_spans
from catalog_desktop.files.blob import Blob
from catalog_desktop.i18n import Message
from catalog_desktop.marc.lines import format_field, parse_field
from catalog_desktop.marc.records import LEADER_TAG, control_field, data_field, indicators_of, is_control_tag

DEEPEST_JSON = 100
_ALEPH_LINE = re.compile(r"\d{9} (.{3})(.{2}) . ?(.*)")
_MRK_LINE = re.compile(r"\s*=(.{3})(?: {1,2}|\t|\Z)(.*)")


@dataclass(frozen=True)
class TextFormat:
    """`fields` gives a record's fields, the leader among them, or what is wrong with one.

    `frame` is what a new file has before, between and after its records.
    """

    starts: re.Pattern[str]
    spans: Callable[[Blob], Iterator[tuple[int, int]]]
    fields: Callable[[str], Iterator[Field | Message]]
    write: Callable[[list[Field], int], str]
    frame: tuple[str, str, str]


def _by_line(parse: Callable[[str], Field]) -> Callable[[str], Iterator[Field | Message]]:
    def fields(block: str) -> Iterator[Field | Message]:
        for line in filter(str.strip, block.split("\n")):
            try:
                yield parse(line)
            except CatalogError as error:
                yield error.message

    return fields


def _not_a_field(line: str) -> CatalogError:
    return CatalogError(Message("“{line}” cannot be read as a field.", line=line[:60]))


def _from_parts(tag: str, indicators: str, parts: list[str], plain: Callable[[str], str] = str) -> Field:
    lead, *rest = parts
    pairs = [("", lead)] * bool(lead) + list(zip(rest[::2], rest[1::2], strict=True))
    return data_field(tag, indicators.ljust(2), [(code, plain(value)) for code, value in pairs])


def _mrk_field(line: str) -> Field:
    if not (match := _MRK_LINE.fullmatch(line)):
        raise _not_a_field(line)
    tag, rest = match.groups()
    if tag == LEADER_TAG or is_control_tag(tag) or ("$" not in rest and len(rest) != 2):
        return control_field(tag, mnemonics.expanded(rest.replace("\\", " ")))
    indicators = rest.partition("$")[0][:2]
    return _from_parts(
        tag, indicators.replace("\\", " "), re.split(r"\$(.)", rest[len(indicators) :]), mnemonics.expanded
    )


def _mrk_line(field: Field) -> str:
    fixed = (mnemonics.escaped(field.data or "") + indicators_of(field)).replace(" ", "\\")
    return f"={field.tag}  {fixed}" + "".join(
        "$" * bool(code) + code + mnemonics.escaped(value) for code, value in field.subfields
    )


def _aleph_field(line: str) -> Field:
    if not (match := _ALEPH_LINE.fullmatch(line)):
        raise _not_a_field(line)
    tag, indicators, rest = match.groups()
    if "$$" not in rest:
        return control_field(tag, rest.replace("^", " "))
    return _from_parts(tag, indicators, re.split(r"\$\$([^$])", rest))


def _aleph_record(fields: list[Field], number: int) -> str:
    return "\n".join(
        f"{number:09} {field.tag}{indicators_of(field):2} L {(field.data or '').replace(' ', '^')}"
        + "".join("$$" * bool(code) + code + value for code, value in field.subfields)
        for field in fields
    )


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value.encode().decode()  # a lone surrogate is not text


def _json_field(tag: str, content: Any) -> Field:
    if isinstance(content, str):
        return control_field(tag, _text(content))
    indicators = "".join(_text(content.get(name) or " ")[0] for name in ("ind1", "ind2"))
    return data_field(
        tag, indicators, [(code, _text(value)) for pair in content["subfields"] for code, value in pair.items()]
    )


def _is_too_deep(block: str) -> bool:
    """Only a record with many brackets in a row can be: a sound one has six at most."""
    if not re.search(r"(?:[\[{][^\[\]{}]*){8}", block):
        return False
    brackets = re.findall(r"[\[\]{}]", re.sub(r'"(?:[^"\\]|\\.)*+"', "", block))
    return max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0) > DEEPEST_JSON


def _json_fields(block: str) -> Iterator[Field | Message]:
    if _is_too_deep(block):
        yield Message("Its JSON is more than {limit} levels deep, and is not read.", limit=DEEPEST_JSON)
        return
    try:
        content = json.loads(block)
        if "leader" in content:
            yield control_field(LEADER_TAG, _text(content["leader"]))
        for entry in content["fields"]:
            yield from (_json_field(tag, value) for tag, value in entry.items())
    except (ValueError, RecursionError, TypeError, LookupError, AttributeError):
        yield Message("Its JSON is broken, or is not a MARC record.")


def _json_record(fields: list[Field], _number: int) -> str:
    def content(field: Field) -> object:
        if field.control_field:
            return field.data or ""
        return {
            "ind1": field.indicator1,
            "ind2": field.indicator2,
            "subfields": [{code: value} for code, value in field.subfields],
        }

    leader, *rest = fields
    return json.dumps(
        {"leader": leader.data, "fields": [{field.tag: content(field)} for field in rest]}, ensure_ascii=False
    )


def _lines_of(line: Callable[[Field], str]) -> Callable[[list[Field], int], str]:
    return lambda fields, _number: "\n".join(map(line, fields))


JSON = TextFormat(
    re.compile(r'\s*(?:\[\s*\]\s*\Z|\[?\s*\{(?=[\s\S]{0,5000}?"(?:leader|fields)"))'),
    text_spans.json_objects,
    _json_fields,
    _json_record,
    ("[\n", ",\n", "\n]\n"),
)
MRK = TextFormat(
    re.compile(r"\s*=(?:LDR|\d{3})\s"),
    text_spans.paragraphs,
    _by_line(_mrk_field),
    _lines_of(_mrk_line),
    ("", "\n\n", "\n\n"),
)
ALEPH = TextFormat(
    re.compile(r"\s*\d{9} .{5} L "), text_spans.numbered_lines, _by_line(_aleph_field), _aleph_record, ("", "\n", "\n")
)
LINES = TextFormat(
    re.compile(r"\s*(?:LDR |00\d \S|\d{3} .{0,3}\$)"),
    text_spans.paragraphs,
    _by_line(parse_field),
    _lines_of(format_field),
    ("", "\n\n", "\n\n"),
)
