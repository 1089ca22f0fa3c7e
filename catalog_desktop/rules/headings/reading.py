"""From an access point, stored with any practice's marks or with none, to the elements of its heading."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from pymarc import Field

from catalog_desktop.marc.records import Place, effective_tag, field_at
from catalog_desktop.rules.headings import typography
from catalog_desktop.rules.headings.documents import is_designation, patent_links
from catalog_desktop.rules.headings.model import Heading, HeadingKind, Link, Part, Role
from catalog_desktop.rules.practice import language_of
from catalog_desktop.rules.punctuation.endings import STOP, Stop, read_stop
from catalog_desktop.rules.punctuation.pieces import Piece, pieces_of, stop_abbreviates
from catalog_desktop.rules.punctuation.tables import Context
from catalog_desktop.rules.tag_tables import Entry, by_tag, read_table

_SUBDIVISIONS = tuple("vxyz")
_FEATURE_SEPARATOR = re.compile(r"\s*;\s*|\s*:\s+|\s+:\s*")
_LAST_BRACKETS = re.compile(r"(.*\S)\s*\(([^()]*)\)?")
_BRACKETS = re.compile(r"\(([^()]*)\)")
_DATES = re.compile(r"\d{3}|\d.* (?:в|вв|ст)\.")


@cache
def _table(name: str) -> Entry:
    table = read_table("headings", name)
    return table | {"fields": by_tag(table.get("fields", {}))}


def _texts(pieces: Sequence[Piece]) -> Iterator[tuple[Piece, str]]:
    """Each subfield without its mark."""
    for piece in pieces:
        if text := " ".join(unicodedata.normalize("NFC", piece.data).split()):
            yield piece, text + STOP * stop_abbreviates(piece, pieces)


def _features(text: str, place: Place) -> list[Part]:
    """The features in a text that may hold several, and the opening or closing bracket of them all."""
    if text.startswith("(") and text.find(")") in (-1, len(text) - 1):
        text = text[1:]
    if text.count(")") > text.count("("):
        text = text.removesuffix(")")
    texts = (item.strip(" ,") for item in _FEATURE_SEPARATOR.split(text))
    return [Part(typography.feature_text(item), place) for item in texts if item]


def _link(text: str, place: Place, separator: str) -> Link:
    def rewritten(found: re.Match[str]) -> str:
        inner = separator.join(part.text for part in _features(found[1], place))
        return f"({inner.replace('  ', ' ').replace('–;', '– ;')})"

    found = _LAST_BRACKETS.fullmatch(text)
    name, features = (found[1], _features(found[2], place)) if found else (text, [])
    return Link([Part(typography.spaced_initials(_BRACKETS.sub(rewritten, name)), place)], features)


def _add_features(link: Link, piece: Piece, text: str, place: Place) -> None:
    features = _features(text, place)
    if piece.code == "n" and features:
        features[0] = replace(features[0], text=typography.arabic_number(features[0].text))
    link.features += features


def _join_places(link: Link, field: Field) -> None:
    """6.6.1: the places of a meeting are one feature, with a slash between them."""
    places = [part for part in link.features if field.subfields[part.place.subfield or 0].code == "c"]
    if len({part.place for part in places}) > 1:
        link.features[link.features.index(places[0])] = Part("/".join(part.text for part in places), places[0].place)
        link.features = [part for part in link.features if part not in places[1:]]


def _links(index: int, entry: Entry, context: Context) -> list[Link]:
    title = _table(context.table_name)["title"]
    codes = title if entry["kind"] == HeadingKind.TITLE else entry
    separator = " ; " if context.options.spaced_semicolon else "; "
    links: list[Link] = []
    for piece, text in _texts(pieces_of(context.record.fields[index], context)):
        place, code = Place(index, piece.subfield), piece.code or "a"
        codes = title if code == "t" else codes
        if code in _SUBDIVISIONS and entry.get("role") == Role.SUBJECT and links:
            links.append(Link([Part(text, place)], subdivision=True))
        elif code in codes["links"]:
            links.append(_link(text, place, separator))
        elif code in codes.get("joined", "") and links:
            links[-1].words.append(Part(text, place))
        elif code in codes.get("features", "") and links:
            _add_features(links[-1], piece, text, place)
    return links


def _refine_person(link: Link, field: Field, comma: bool) -> None:
    name = typography.spaced_initials(link.words[0].text, any_script=True)
    if name.endswith(STOP) and read_stop(name) is not Stop.DATA:
        name = name[:-1]
    if field.indicator1 in ("1", "2") or "," in name:
        name = typography.surname_first(name, comma or field.indicator1 in ("0", "3"))
    link.words[0] = replace(link.words[0], text=name)
    features = (replace(part, text=typography.small_letter(part.text)) for part in link.features)
    link.features = sorted(features, key=lambda part: bool(_DATES.search(part.text)))


def _refine_bible(links: list[Link]) -> None:
    words = typography.words()
    if links[0].words[0].text.lower().startswith(tuple(words["bible"])):
        for link in links[:2]:
            text = link.words[0].text
            for full, short in words["testaments"].items():
                text = re.sub(rf"(?:^|(?<=\. )){full}\.?", short, text, flags=re.IGNORECASE)
            link.words[0] = replace(link.words[0], text=text)


def _document_links(index: int, field: Field) -> list[Link]:
    found = ((n, " ".join(value.split()).rstrip(".")) for n, (code, value) in enumerate(field.subfields) if code == "a")
    return [Link([Part(typography.designation(text), Place(index, n))]) for n, text in found if is_designation(text)][
        :1
    ]


def heading_of(index: int, context: Context) -> Heading | None:
    """The heading that the field at `index` makes; None when it is no access point, or has no text yet."""
    field = field_at(context.record, index)
    entry = _table(context.table_name)["fields"].get(effective_tag(field))
    if entry is None or field.control_field:
        return None
    kind = HeadingKind(entry["kind"])
    if kind is HeadingKind.PATENT:
        links = patent_links(context.record, index, language_of(context.record, context.options))
    else:
        links = _document_links(index, field) if kind is HeadingKind.DOCUMENT else _links(index, entry, context)
    if not links:
        return None
    if kind is HeadingKind.PERSON:
        _refine_person(links[0], field, context.options.surname_comma)
    elif kind is HeadingKind.TITLE:
        _refine_bible(links)
    elif kind is HeadingKind.ORGANISATION:
        for link in links:
            _join_places(link, field)
    return Heading(kind, Role(entry.get("role", Role.RESPONSIBILITY)), links)


def main_heading(context: Context) -> int | None:
    """The index of the field that the main record is filed under; None when it is filed under its title."""
    fields = context.record.fields
    indexes = (
        n for tag in _table(context.table_name).get("main", ()) for n, field in enumerate(fields) if field.tag == tag
    )
    return next((index for index in indexes if heading_of(index, context)), None)
