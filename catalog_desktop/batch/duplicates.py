"""Finding records of one publication, and merging a pair of them."""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import partial
from typing import NamedTuple

from pymarc import Field, Record
from stdnum import isbn

from catalog_desktop.batch.columns import TITLE
from catalog_desktop.batch.ordering import grouped
from catalog_desktop.errors import CatalogError
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.parallel import map_records
from catalog_desktop.handbook.book import handbook
from catalog_desktop.i18n import Message
from catalog_desktop.marc.dialect import Dialect, Kind, detect_dialect, kind_of
from catalog_desktop.marc.edits import add_field, with_subfields
from catalog_desktop.marc.records import ALTERNATE_SCRIPT_TAG, indicators_of, leader_of, linkage, values
from catalog_desktop.marc.summary import summarise
from catalog_desktop.progress import Progress, no_progress
from catalog_desktop.rules.numerals import from_roman
from catalog_desktop.rules.sorting import sort_key

_PLACES = {
    Dialect.MARC21: {
        "isbn": "020a",
        "person": "100a",
        "volume": "245n",
        "part": "245p",
        "edition": "250a",
        "subtitle": "245b",
        "series": "490v 440v",
        "host": "773tg",
    },
    Dialect.UNIMARC: {
        "isbn": "010a",
        "person": "700a",
        "volume": "200h 461v 462v",
        "part": "200i",
        "edition": "205a",
        "subtitle": "200e",
        "series": "225v",
        "host": "463atv",
    },
}
# A record has one main heading, under one of these tags.
_MAIN_HEADINGS = {Dialect.MARC21: {"100", "110", "111", "130"}, Dialect.UNIMARC: {"700", "710", "720", "740"}}
_ISBN = re.compile(r"\d[\d\- ‐‑–]{7,15}[\dXxХх]")
_LINK = re.compile(r"(\d{3})-\d{2,}")


class Reason(StrEnum):
    ISBN = "isbn"
    DESCRIPTION = "author-title-year"

    @property
    def label(self) -> str:
        return str(Message("the same ISBN") if self is Reason.ISBN else Message("the same author, title and year"))


class Group(NamedTuple):
    """`isbn` is the shared one in 13 digits, when that is among the reasons."""

    indexes: tuple[int, ...]
    reasons: tuple[Reason, ...]
    isbn: str = ""


def _isbn_in(text: str) -> str:
    """In 13 digits. A mistyped one counts as it stands, for it is printed so in every copy."""
    found = _ISBN.search(text)
    digits = re.sub(r"[^0-9X]", "", found[0].upper().replace("Х", "X")) if found else ""
    for number in (digits[:13], digits[:10]):
        if len(set(number)) > 2 and isbn.is_valid(number):
            return str(isbn.to_isbn13(number))
    return digits if len(digits) in (10, 13) and len(set(digits)) > 2 else ""


def _designation(text: str) -> str:
    """Its numbers, so that «Т. 2», «Том 2» and «т. II» are one; or its words, when it has none."""
    words = re.findall(r"[0-9]{1,9}|[^\W\d]+", text)
    romans = (from_roman(word.replace("І", "I").replace("Х", "X")) for word in words if word.isupper())
    numbers = [int(word) for word in words if word.isdecimal()] or [number for number in romans if number]
    return " ".join(map(str, numbers)) or sort_key(text)


def _keys(chosen: Dialect | None, record: Record) -> list[tuple[str, str]] | None:
    """What duplicates share, each with the details that part them only when both state them."""
    dialect = chosen or detect_dialect(record)
    if kind_of(record, dialect) is not Kind.BIBLIOGRAPHIC:
        return None
    held = {
        name: [value for place in places.split() for value in values(record, place[:3], place[3:])]
        for name, places in _PLACES[dialect].items()
    }
    text = {name: " ".join(found) for name, found in held.items()}
    isbns = sorted(set(filter(None, map(_isbn_in, held["isbn"]))))
    summary, title = summarise(record, dialect), TITLE.key(record, dialect)
    volume, edition = _designation(text["volume"]) or sort_key(text["part"]), _designation(text["edition"])
    # Volumes under titles of their own carry the set's ISBN beside their own.
    of_set = [" ".join(isbns), title] if len(isbns) > 1 else ["", ""]
    keys = [(f"{Reason.ISBN}\n{number}\n{volume}", json.dumps([edition, *of_set])) for number in isbns]
    author = sort_key(summary.author)
    if text["person"]:  # a forename is written in full in one record and as an initial in another
        surname, _, forenames = author.partition(" ")
        author = f"{surname} {forenames[:1]}"
    if title and (author or summary.year):
        shared = [leader_of(record)[6], author, _designated(title, text["volume"]), summary.year, volume]
        details = [
            sort_key(text["subtitle"]),
            _designation(text["series"]),
            sort_key(text["host"]),
            *(isbns or [""])[:1],
        ]
        keys.append(("\n".join([Reason.DESCRIPTION, *shared, edition if edition != "1" else ""]), json.dumps(details)))
    return keys


def _designated(title: str, volume: str) -> str:
    """The title's key without the wording of its volume, which is compared by its numbers."""
    return " ".join(title.replace(sort_key(volume), "").split()) or title


def _parted(members: dict[int, list[str]], detail: int) -> Iterable[dict[int, list[str]]]:
    parts = defaultdict[str, dict[int, list[str]]](dict)
    for index, details in members.items():
        parts[details[detail]][index] = details
    return parts.values() if len(parts.keys() - {""}) > 1 else [members]


def _duplicates_among(members: dict[int, list[str]], reason: Reason) -> Iterator[tuple[int, ...]]:
    groups = [members]
    if reason is Reason.ISBN:
        of_one_set = len({details[1] for details in members.values()} - {""}) > 1
        telling: Iterable[int] = (0, 2) if of_one_set else (0,)
    else:
        telling = range(len(next(iter(members.values()))))
    for detail in telling:
        groups = [part for group in groups for part in _parted(group, detail)]
    return (tuple(group) for group in groups if len(group) > 1)


def find_duplicates(
    collection: Collection, progress: Progress = no_progress, dialect: Dialect | None = None
) -> list[Group]:
    """In the order of their first records. Volumes of a set and different editions are not duplicates."""
    found = map_records(collection, partial(_keys, dialect), progress)
    rows = ((key, index, note) for index, keys in found for key, note in keys)
    groups: dict[tuple[int, ...], Group] = {}
    for key, rest in grouped(rows, progress):
        if len(members := list(rest)) < 2:
            continue
        name, number, _ = key.split("\n", 2)
        reason = Reason(name)
        for indexes in _duplicates_among({index: json.loads(note) for index, note in members}, reason):
            known = groups.get(indexes, Group(indexes, ()))
            reasons = tuple(each for each in Reason if each is reason or each in known.reasons)
            groups[indexes] = Group(indexes, reasons, known.isbn or number * (reason is Reason.ISBN))
    return sorted(groups.values())


def _gist(field: Field) -> tuple[object, ...]:
    """What a field says, apart from its closing marks, its Unicode form and the number of its link."""
    pairs = [
        (code, _LINK.sub(r"\1", value) if code == "6" else value.rstrip(" .,:;/=")) for code, value in field.subfields
    ]
    said = [
        (code, unicodedata.normalize("NFC", value))
        for code, value in pairs
        if code != "6" or field.tag == ALTERNATE_SCRIPT_TAG
    ]
    return field.tag, field.data, indicators_of(field), *said


def _sorted_out(kept: Record, other: Record) -> tuple[list[Field], list[Field]]:
    """The other's fields that the kept record lacks: those that it can take, and those that it cannot."""
    dialect = detect_dialect(kept)
    if detect_dialect(other) is not dialect:
        raise CatalogError(Message("A MARC 21 record and a UNIMARC record cannot be merged."))
    book, headings = handbook(dialect, kind_of(kept, dialect)), _MAIN_HEADINGS[dialect]
    said, tags = set(map(_gist, kept.fields)), {field.tag for field in kept.fields}
    taken, refused = list[Field](), list[Field]()
    for field in other.fields:
        if _gist(field) in said:
            continue
        said.add(_gist(field))
        page = book.get(field.tag)
        repeats = field.tag in tags and not (page.repeatable if page else not field.control_field)
        # 003 tells whose number 001 is, so it does not come without it.
        is_stray = dialect is Dialect.MARC21 and field.tag == "003" and kept.get("001") is not None
        if repeats or is_stray or (field.tag in headings and tags & headings):
            refused.append(field)
        else:
            taken.append(field)
            tags.add(field.tag)
    return taken, refused


def _relinked(taken: list[Field], kept: Record) -> Iterator[Field]:
    """Pairs with 880 get numbers that the kept record does not use. A field without its pair gets 00."""
    highest = max((int(link[1]) for field in kept.fields if (link := linkage(field))), default=0)
    numbers = [link[1] for field in taken if (link := linkage(field)) and int(link[1])]
    paired = dict.fromkeys(number for number in numbers if numbers.count(number) > 1)
    renumbered = {number: highest + order for order, number in enumerate(paired, 1)}
    for field in taken:
        if link := linkage(field):
            new = f"{link[0]}-{renumbered.get(link[1], 0):02}"
            pairs = [(code, _LINK.sub(new, value, 1) if code == "6" else value) for code, value in field.subfields]
            is_linked = link[1] in renumbered or field.tag == ALTERNATE_SCRIPT_TAG
            field = with_subfields(field, (pair for pair in pairs if is_linked or pair[0] != "6"))
        yield field


def merged(kept: Record, other: Record) -> Record:
    """The kept record with the other's fields that it lacks, except those of `left_out`."""
    for field in list(_relinked(_sorted_out(kept, other)[0], kept)):
        kept = add_field(kept, field)[0]
    return kept


def left_out(kept: Record, other: Record) -> list[Field]:
    """The other's fields that differ from the kept record's but may not be repeated. Show them before merging."""
    return _sorted_out(kept, other)[1]
