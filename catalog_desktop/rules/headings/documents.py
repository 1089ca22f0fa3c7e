"""Section 8: headings made of a standard's designation or a patent's number."""

import re
from functools import cache

from pymarc import Record

from catalog_desktop.handbook.codes import code_list
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import Place
from catalog_desktop.rules.headings.model import Link, Part
from catalog_desktop.rules.headings.typography import words
from catalog_desktop.rules.tag_tables import in_language

_CLASS_TAG = "084"
_PATENT_CLASS = re.compile(r"(?P<name>(?:МКИ|МПК|МКВ|МКПО|МКПЗ|МКТУ|МКТП|IPC)\b)|[A-HАВСЕН] ?\d\d ?[^\W\d_] ?\d+/\d+")


@cache
def _index_pattern() -> re.Pattern[str]:
    return re.compile(rf"(?:{'|'.join(words()['indexes'].split())})(?![^\W\d_]).*\d", re.IGNORECASE)


def is_designation(text: str) -> bool:
    return bool(_index_pattern().match(text))


def _first(record: Record, index: int, code: str) -> Part | None:
    found = ((n, value.strip(" ,;")) for n, (own, value) in enumerate(record.fields[index].subfields) if own == code)
    return next((Part(text, Place(index, n)) for n, text in found if text), None)


def _country(typed: str, language: str) -> str:
    short = words()["patent_countries"].get(typed)
    return in_language(short, language) if short else code_list("country").name(typed, language) or typed


def _patent_class(record: Record) -> list[Part]:
    for index, field in enumerate(record.fields):
        number = _first(record, index, "a") if field.tag == _CLASS_TAG else None
        if number and (found := _PATENT_CLASS.match(number.text)):
            names = words()["patent_classes"]
            name = names.get((field.get("2") or "").strip().lower(), names[""])
            why = Message("A patent’s heading names the classification (GOST 7.80, 8.3).")
            return [number] if found["name"] else [Part(name, number.place, why), number]
    return []


def patent_links(record: Record, index: int, language: str) -> list[Link]:
    number, country, kind = (_first(record, index, code) for code in "abc")
    if number is None:
        return []
    typed = kind.text.lower() if kind else ""
    short = next(short for start, short in words()["patent_kinds"].items() if typed.startswith(start))
    why = Message("A patent’s heading begins with the kind of document, abbreviated (GOST 7.80, 8.3).")
    parts = [Part(short, (kind or number).place, why), number]
    if country:
        parts.append(Part(_country(country.text, language), country.place))
    if classification := _patent_class(record):
        parts[-1] = Part(f"{parts[-1].text},", parts[-1].place)
    return [Link(parts + classification)]
