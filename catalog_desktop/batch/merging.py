"""Making one record of two duplicates."""

import re
from collections.abc import Iterator

from pymarc import Field, Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.handbook.book import handbook
from catalog_desktop.i18n import Message
from catalog_desktop.marc.dialect import Dialect, detect_dialect, kind_of
from catalog_desktop.marc.edits import add_field, with_subfields
from catalog_desktop.marc.folding import composed
from catalog_desktop.marc.records import ALTERNATE_SCRIPT_TAG, indicators_of, linkage

# A record has one main heading, under one of these tags.
_MAIN_HEADINGS = {Dialect.MARC21: {"100", "110", "111", "130"}, Dialect.UNIMARC: {"700", "710", "720", "740"}}
_LINK = re.compile(r"(\d{3})-\d{2,}")


def _gist(field: Field) -> tuple[object, ...]:
    """What a field says, apart from its closing marks, its Unicode form and the number of its link."""
    pairs = [
        (code, _LINK.sub(r"\1", value) if code == "6" else value.rstrip(" .,:;/=")) for code, value in field.subfields
    ]
    said = [(code, composed(value)) for code, value in pairs if code != "6" or field.tag == ALTERNATE_SCRIPT_TAG]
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
