"""A library's own fields and notes, from library.toml in the user's profile."""

import re
import tomllib
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from catalog_desktop.errors import CatalogError
from catalog_desktop.folders import profile_folder
from catalog_desktop.handbook.definitions import FieldDefinition, Wording
from catalog_desktop.handbook.parsing import Keys, PageError, Table, parse_page
from catalog_desktop.i18n import Message
from catalog_desktop.marc.dialect import Dialect

VERSION = 1


@dataclass(frozen=True)
class Additions:
    fields: Mapping[str, FieldDefinition] = field(default_factory=dict)
    notes: Mapping[str, Wording] = field(default_factory=dict)


def library_file() -> Path:
    return profile_folder() / "library.toml"


def read_additions(shared: Callable[[Dialect, str], Mapping[str, Any]]) -> dict[Dialect, Additions]:
    path = library_file()
    try:
        text = decoded(path.read_bytes())
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise CatalogError(Message("{file} cannot be read: {cause}.", file=path, cause=error.strerror)) from None
    try:
        root = Table(tomllib.loads(text), ())
        root.require_version(VERSION)
        return root.finish({dialect: _additions(root.table(dialect), partial(shared, dialect)) for dialect in Dialect})
    except (tomllib.TOMLDecodeError, PageError) as error:
        raise located(error, path, text) from None


def decoded(data: bytes) -> str:
    """A hand-written file's text, in whichever encoding Notepad saved it."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1251", "replace")


def located(error: tomllib.TOMLDecodeError | PageError, path: Path, text: str) -> CatalogError:
    """The mistake in a TOML file, with its line."""
    if isinstance(error, PageError):
        line, problem = _line_of(error.keys, text), error.message
    else:
        found = re.search(r"line (\d+)", str(error))
        line = int(found[1]) if found else len(text.splitlines())
        twice = re.search("twice|overwrite|Duplicate", str(error))
        problem = (
            Message("The same key is given twice.")
            if twice
            else Message("The line cannot be read. Check its quotation marks, brackets and equals sign.")
        )
    return CatalogError(Message("{file}, line {line}: {problem}", file=path, line=line, problem=problem))


def _additions(table: Table, shared: Callable[[str], Mapping[str, Any]]) -> Additions:
    pages, notes = table.table("fields"), table.table("notes")
    for owner in (pages, notes):
        for tag in owner.names():
            if not re.fullmatch("[0-9A-Za-z]{3}", tag):
                raise PageError(
                    (*owner.keys, tag), Message("“{tag}” is not a tag: a tag has three characters.", tag=tag)
                )
    fields = {tag: replace(parse_page(tag, pages.table(tag), shared), local=True) for tag in pages.names()}
    return table.finish(Additions(fields, {tag: notes.wording(tag) for tag in notes.names()}))


def _line_of(keys: Keys, text: str) -> int:
    """tomllib keeps no positions, so bisect for the shortest beginning of the file that has the key."""
    lines = text.split("\n")

    def whole_statements(count: int) -> Any:
        while True:
            try:
                return tomllib.loads("\n".join(lines[:count]) + "\n")
            except tomllib.TOMLDecodeError:
                count += 1

    def has_key(count: int) -> bool:
        content = whole_statements(count)
        try:
            for key in keys:
                content = content[key]
        except (LookupError, TypeError):
            return False
        return True

    return bisect_left(range(1, len(lines)), True, key=has_key) + 1
