"""Telling MARC 21 from UNIMARC, and a bibliographic record from an authority or holdings one."""

import re
from enum import StrEnum

from pymarc import Record

from catalog_desktop.marc.records import first_value, leader_of


class Dialect(StrEnum):
    MARC21 = "marc21"
    UNIMARC = "unimarc"


class Kind(StrEnum):
    BIBLIOGRAPHIC = "bibliographic"
    AUTHORITY = "authority"
    HOLDINGS = "holdings"


# How strongly a tag speaks for UNIMARC (above zero) or for MARC 21 (below).
_TAG_EVIDENCE = {
    "200": 4,
    "101": 2,
    "102": 2,
    "105": 2,
    "801": 2,
    "215": 2,
    "152": 2,
    **dict.fromkeys(("205", "225", "461", "463", "606", "701", "702"), 1),
    "245": -4,
    "008": -4,
    "040": -2,
    "264": -2,
    **dict.fromkeys(("260", "490", "650", "004"), -1),
}
_ENTRY_MAP_EVIDENCE = {"4500": -1, "450 ": 1}
_PROCESSING_DATA = re.compile(r"\d{8}.{14}")

_KINDS = {
    Dialect.MARC21: {"z": Kind.AUTHORITY} | dict.fromkeys("uvxy", Kind.HOLDINGS),
    Dialect.UNIMARC: dict.fromkeys("xyz", Kind.AUTHORITY),
}


def detect_dialect(record: Record) -> Dialect:
    """By the weight of evidence: programs write either leader over either set of fields."""
    score = sum(_TAG_EVIDENCE.get(tag, 0) for tag in {field.tag for field in record.fields})
    score += _ENTRY_MAP_EVIDENCE.get(leader_of(record)[20:], 0)
    if _PROCESSING_DATA.match(first_value(record, "100", "a")):
        score += 4
    return Dialect.UNIMARC if score > 0 else Dialect.MARC21


def kind_of(record: Record, dialect: Dialect) -> Kind:
    return _KINDS[dialect].get(leader_of(record)[6], Kind.BIBLIOGRAPHIC)
