"""The line form of a field, as handbooks print it: `490 1# $a Вища школа ; $v 5`.

`#` is a blank in indicators and control fields. Characters that would be misread are written in braces.
"""

import re
from collections.abc import Iterable

from pymarc import Field, Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import (
    DEFAULT_LEADER,
    LEADER_INDEX,
    LEADER_LENGTH,
    LEADER_TAG,
    control_field,
    data_field,
    field_at,
    indicators_of,
    is_control_tag,
    make_record,
)

_NAMED = {"$": "{dollar}", "{": "{lcub}", "#": "{num}"}
_BY_NAME = {name: character for character, name in _NAMED.items()}
_UNPRINTABLE = r"\x00-\x1f\x7f\x85\u2028\u2029"
_ESCAPE = r"\{(?:dollar|lcub|num|U\+00[0-9A-F]{2}|U\+202[89])\}"
_UNSAFE_IN_TEXT = re.compile(rf"[${_UNPRINTABLE}]|(?={_ESCAPE})\{{")
_UNSAFE_IN_CODES = re.compile(rf"[$#{{{_UNPRINTABLE}]")
_UNSAFE_IN_INDICATORS = re.compile(rf"[$#{{\\_{_UNPRINTABLE}]")
_ESCAPED = re.compile(_ESCAPE)
_CHARACTER = rf"(?:{_ESCAPE}|[^$])"
_LINE = re.compile(r"([0-9A-Za-z]{3})(?:[ \t](.*))?", re.DOTALL)
_INDICATORS = re.compile(rf"({_CHARACTER}{{0,2}}?)[ \t]*(?=\$|\Z)|({_CHARACTER}{{2}})")
_NO_CODE = "{none}"
_CODE = rf"\$({re.escape(_NO_CODE)}|{_CHARACTER})"
_SPACED_CODE = re.compile(rf"(?:\A| ){_CODE}(?: (?!\$))?")
_TIGHT_CODE = re.compile(_CODE)


def _escaped(text: str, unsafe: re.Pattern[str]) -> str:
    return unsafe.sub(lambda match: _NAMED.get(match[0], f"{{U+{ord(match[0]):04X}}}"), text)


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: _BY_NAME.get(match[0]) or chr(int(match[0][3:-1], 16)), text)


def format_field(field: Field) -> str:
    if field.control_field:
        return f"{field.tag} {_escaped(field.data or '', _UNSAFE_IN_CODES).replace(' ', '#')}"
    indicators = _escaped(indicators_of(field), _UNSAFE_IN_INDICATORS).replace(" ", "#")
    body = "".join(
        f" ${_escaped(code, _UNSAFE_IN_CODES) or _NO_CODE} {_escaped(value, _UNSAFE_IN_TEXT)}"
        for code, value in field.subfields
    )
    return f"{field.tag} {indicators}{body}"


def format_record(record: Record) -> str:
    return "\n".join(format_field(field_at(record, index)) for index in range(LEADER_INDEX, len(record.fields)))


def parse_field(line: str) -> Field:
    """The field on this line; the leader comes as a control field tagged LDR."""
    match = _LINE.fullmatch(line)
    if not match:
        raise CatalogError(Message("“{line}” is not a field: it must start with a tag and a space.", line=line[:60]))
    tag, rest = match[1], match[2] or ""
    if tag == LEADER_TAG or (" $" not in rest and is_control_tag(tag)) or ("$" not in rest and not tag.isdigit()):
        return control_field(tag, _unescaped(rest.replace("#", " ")))
    head = _INDICATORS.match(rest)
    if not head or (head[2] and not rest[head.end() :].startswith(" ")):
        raise CatalogError(Message("“{line}” is not a field: two indicators must follow the tag.", line=line[:60]))
    indicators = _unescaped(re.sub(r"[#\\_]", " ", head[1] or head[2] or "")).ljust(2)
    return data_field(tag, indicators, _parse_subfields(rest[head.end() :].lstrip(" ")))


def _parse_subfields(body: str) -> list[tuple[str, str]]:
    # In the spaced form a `$` inside a word is text, as in `$c US$15`.
    spaced = not body.startswith("$") or re.match(rf"{_CODE}(?: |\Z)", body)
    lead, *parts = (_SPACED_CODE if spaced else _TIGHT_CODE).split(body)
    pairs = [("", lead)] * bool(lead) + list(zip(parts[::2], parts[1::2], strict=True))
    return [("" if code == _NO_CODE else _unescaped(code), _unescaped(value)) for code, value in pairs]


def parse_record(lines: Iterable[str], default_leader: str = DEFAULT_LEADER) -> Record:
    fields = [parse_field(line) for line in lines]
    leader = default_leader
    if fields and fields[0].tag == LEADER_TAG:
        leader = (fields.pop(0).data or "").ljust(LEADER_LENGTH)
        if len(leader) > LEADER_LENGTH:
            raise CatalogError(Message("The leader is longer than 24 characters: “{leader}”.", leader=leader[:60]))
    return make_record(leader, fields)
