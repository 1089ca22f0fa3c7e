"""The handbook of one kind of record. A page is read when it is first asked for."""

import tomllib
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

from pymarc import Field

from catalog_desktop.folders import bundled, read_resource
from catalog_desktop.handbook.definitions import FieldDefinition
from catalog_desktop.handbook.parsing import Table, parse_page
from catalog_desktop.marc.dialect import Dialect, Kind
from catalog_desktop.marc.records import LEADER_TAG, effective_tag


@cache
def _shared_page(dialect: Dialect, name: str) -> dict[str, Any]:
    return read_resource("handbook", dialect, "shared", f"{name}.toml")


class Handbook:
    def __init__(self, dialect: Dialect, kind: Kind) -> None:
        self.dialect = dialect
        self.kind = kind
        self._pages: dict[str, FieldDefinition] = {}

    @cached_property
    def _paths(self) -> dict[str, Path]:
        return {path.stem: path for path in bundled("resources", "handbook", self.dialect, self.kind).glob("*.toml")}

    def tags(self) -> list[str]:
        return sorted(self._paths, key=lambda tag: (tag != LEADER_TAG, tag))

    def get(self, tag: str) -> FieldDefinition | None:
        if tag not in self._pages and tag in self._paths:
            content = tomllib.loads(self._paths[tag].read_text(encoding="utf-8"))
            self._pages[tag] = parse_page(tag, Table(content, (tag,)), partial(_shared_page, self.dialect))
        return self._pages.get(tag)

    def for_field(self, field: Field) -> FieldDefinition | None:
        """The page that explains this field: for 880, that of the linked field."""
        return self.get(effective_tag(field))


@cache
def handbook(dialect: Dialect = Dialect.MARC21, kind: Kind = Kind.BIBLIOGRAPHIC) -> Handbook:
    return Handbook(dialect, kind)
