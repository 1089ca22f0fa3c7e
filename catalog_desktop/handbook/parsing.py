"""Turning a handbook page's TOML tables into definitions, refusing whatever the format does not have."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from pymarc import Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.handbook.definitions import (
    Element,
    Example,
    FieldDefinition,
    IndicatorDefinition,
    Layout,
    Position,
    SubfieldDefinition,
    Wording,
)
from catalog_desktop.i18n import DEFAULT_LANGUAGE, Message, languages
from catalog_desktop.marc.lines import parse_field, parse_record
from catalog_desktop.marc.records import LEADER_TAG, is_control_tag

Keys = tuple[str | int, ...]
SharedPages = Callable[[str], Mapping[str, Any]]
_Value = TypeVar("_Value")

_PROSE = ("usage", "conventions", "constants", "mistakes")
_EXPECTED = {
    bool: Message("true or false"),
    int: Message("a number"),
    str: Message("text in quotation marks"),
    list: Message("a list in square brackets"),
    dict: Message("a table"),
}


class PageError(CatalogError):
    """A mistake in a page, with the keys that lead to it."""

    def __init__(self, keys: Keys, message: Message) -> None:
        super().__init__(message)
        self.keys = keys

    def __str__(self) -> str:
        return f"{'.'.join(map(str, self.keys))}: {self.message}"


class Table:
    """A TOML table that checks the types of its values and notices keys that nobody asked for."""

    def __init__(self, content: object, keys: Keys) -> None:
        self.keys = keys
        self._content = dict(_checked(content, dict, keys))
        self._unread = dict.fromkeys(self._content)

    def __contains__(self, key: str) -> bool:
        return key in self._content

    def names(self) -> list[str]:
        return list(self._content)

    def get(self, key: str, default: _Value) -> _Value:
        self._unread.pop(key, None)
        return _checked(self._content.get(key, default), type(default), (*self.keys, key))

    def strings(self, key: str) -> tuple[str, ...]:
        return tuple(_checked(item, str, (*self.keys, key)) for item in self.get(key, list[object]()))

    def table(self, key: str) -> "Table":
        return Table(self.get(key, dict[str, object]()), (*self.keys, key))

    def tables(self, key: str) -> Iterator["Table"]:
        return (Table(item, (*self.keys, key, index)) for index, item in enumerate(self.get(key, list[object]())))

    def inherit(self, base: Mapping[str, Any]) -> None:
        self._content = _merged(base, self._content)

    def wording(self, key: str, *, required: bool = False) -> Wording:
        """One text for all languages, or a table of them; each a string or a list of paragraphs."""
        self._unread.pop(key, None)
        content = self._content.get(key, {})
        if required and not content:
            raise PageError(self.keys, Message("“{key}” is missing.", key=key))
        texts = {}
        for language, text in (content if isinstance(content, dict) else {DEFAULT_LANGUAGE: content}).items():
            if language not in languages():
                message = Message(
                    "“{key}” is not one of the languages {known}.", key=language, known=", ".join(languages())
                )
                raise PageError((*self.keys, key, language), message)
            paragraphs = text if isinstance(text, list) else [text]
            texts[language] = "\n".join(_checked(item, str, (*self.keys, key)) for item in paragraphs)
        return Wording(texts)

    def record(self, key: str) -> Record:
        """A record given as a list of fields in the line form."""
        try:
            return parse_record(self.strings(key))
        except CatalogError as error:
            raise PageError((*self.keys, key), error.message) from None

    def require_version(self, newest: int) -> None:
        if self.get("version", 1) > newest:
            raise PageError(("version",), Message("This file is for a newer version of the program."))

    def finish(self, result: _Value) -> _Value:
        for key in self._unread:
            raise PageError((*self.keys, key), Message("“{key}” is not a known key here.", key=key))
        return result


def _checked(value: object, kind: type[_Value], keys: Keys) -> _Value:
    if not isinstance(value, kind):
        name = next((key for key in reversed(keys) if isinstance(key, str)), "")
        raise PageError(keys, Message("“{key}” must be {expected}.", key=name, expected=_EXPECTED[kind]))
    return value


def _merged(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    result = dict(base)
    for key, value in own.items():
        both_tables = isinstance(value, dict) and isinstance(result.get(key), dict)
        result[key] = _merged(result[key], value) if both_tables else value
    return result


def _borrowed(shared: SharedPages, keys: Keys, page: str, *path: str) -> Any:
    try:
        found: Any = shared(page)
        for key in path:
            found = found[key]
    except (KeyError, OSError):
        raise PageError(
            keys, Message("There is no shared definition “{name}”.", name=".".join((page, *path)))
        ) from None
    return found


def _blanks(text: str) -> str:
    return text.replace("#", " ")


def _element(table: Table) -> dict[str, Any]:
    return {
        "label": table.wording("label", required=True),
        "help": table.wording("help"),
        "obsolete": table.get("obsolete", False),
    }


def _single_character(table: Table, code: str) -> str:
    if len(code) != 1:
        raise PageError((*table.keys, code), Message("The code “{code}” must be one character.", code=code))
    return code


def _values(owner: Table) -> dict[str, Element]:
    table = owner.table("values")
    entries = {code: table.table(code) for code in table.names()}
    return {_blanks(code): entry.finish(Element(**_element(entry))) for code, entry in entries.items()}


def _indicator(page: Table, key: str, shared: SharedPages) -> IndicatorDefinition:
    table = page.table(key)
    if like := table.get("like", "" if key in page else "common.undefined"):
        source, _, name = like.partition(".")
        table.inherit(_borrowed(shared, (*table.keys, "like"), source, "indicators", name))
    codes = table.table("values")
    for code in codes.names():
        _single_character(codes, code)
    indicator = IndicatorDefinition(
        **_element(table),
        values=dict(sorted(_values(table).items())),
        undefined=table.get("undefined", False),
        counts_nonfiling=table.get("counts_nonfiling", False),
    )
    return table.finish(indicator)


def _subfields(page: Table, shared: SharedPages) -> dict[str, SubfieldDefinition]:
    table, borrow = page.table("subfields"), page.table("borrow")
    for source in borrow.names():
        codes = borrow.get(source, "")
        table.inherit({code: _borrowed(shared, (*borrow.keys, source), source, "subfields", code) for code in codes})
    subfields = {}
    for code in sorted(table.names(), key=lambda code: (code.isdigit(), code)):
        entry = table.table(code)
        subfields[_single_character(table, code)] = entry.finish(
            SubfieldDefinition(
                **_element(entry),
                repeatable=entry.get("repeatable", False),
                required=entry.get("required", False),
                codes=entry.get("codes", ""),
                terms=entry.get("terms", ""),
                layout=_layout(entry, shared) if "positions" in entry else None,
            )
        )
    return subfields


def _position(table: Table) -> Position:
    position = Position(
        **_element(table),
        at=table.get("at", 0),
        length=table.get("length", 1),
        values=_values(table),
        several=table.get("several", False),
        codes=table.get("codes", ""),
        pattern=table.get("pattern", ""),
        computed=table.get("computed", False),
        undefined=table.get("undefined", False),
        default=_blanks(table.get("default", "")),
    )
    return table.finish(position)


def _layout(table: Table, shared: SharedPages) -> Layout:
    def positions(owner: Table) -> Iterator[Position]:
        for entry in owner.tables("positions"):
            if like := entry.get("like", ""):
                source, _, name = like.partition(".")
                entry.inherit(_borrowed(shared, (*entry.keys, "like"), source, "position", name))
            yield _position(entry)

    found = list(positions(table))
    borrow = table.table("borrow")
    for source in borrow.names():
        block = Table(_borrowed(shared, (*borrow.keys, source), source), (source,))
        found += [replace(position, at=position.at + borrow.get(source, 0)) for position in positions(block)]
    return Layout(
        label=table.wording("label", required=True),
        positions=tuple(sorted(found, key=lambda position: position.at)),
        when=tuple({key: case.get(key, "") for key in case.names()} for case in table.tables("when")),
        shortest=table.get("shortest", 0),
    )


def _field_lines(table: Table, key: str, lines: tuple[str, ...]) -> tuple[str, ...]:
    for line in lines:
        try:
            parse_field(line)
        except CatalogError as error:
            raise PageError((*table.keys, key), error.message) from None
    return lines


def _example(table: Table) -> Example:
    lines = _field_lines(table, "lines", table.strings("lines"))
    return table.finish(Example(lines=lines, note=table.wording("note"), practice=table.get("practice", "")))


def parse_page(tag: str, page: Table, shared: SharedPages) -> FieldDefinition:
    fixed = tag == LEADER_TAG or is_control_tag(tag)
    subfields = _subfields(page, shared)
    prose = {key: page.wording(key) for key in _PROSE}
    for source in page.table("borrow").names():
        common = Table(shared(source), (source,))
        prose = {key: own.followed_by(common.wording(key)) for key, own in prose.items()}
    new = page.get("new", "")
    _field_lines(page, "new", (f"{tag} {new}",))
    definition = FieldDefinition(
        **_element(page),
        tag=tag,
        repeatable=page.get("repeatable", False),
        replaced_by=page.strings("replaced_by"),
        see=page.strings("see"),
        counterparts=page.strings("counterparts"),
        keywords=page.wording("keywords"),
        usage=prose["usage"],
        conventions=prose["conventions"],
        constants=prose["constants"],
        mistakes=prose["mistakes"],
        indicators=() if fixed else tuple(_indicator(page, key, shared) for key in ("indicator1", "indicator2")),
        subfields=subfields,
        layouts=tuple(table.finish(_layout(table, shared)) for table in page.tables("layouts")),
        examples=tuple(_example(table) for table in page.tables("examples")),
        new=new,
    )
    return page.finish(definition)
