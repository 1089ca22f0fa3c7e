"""The spacing, dashes and numerals of a heading's text."""

import re
from functools import cache
from typing import Any

from catalog_desktop.folders import read_resource
from catalog_desktop.rules.numerals import from_roman
from catalog_desktop.rules.practice import CYRILLIC

_CAPITAL = "А-ЯЁІЇЄҐ"
_CYRILLIC_INITIAL = re.compile(rf"\b([{_CAPITAL}][а-яії]?\.)(?=[{_CAPITAL}])")
_ANY_INITIAL = re.compile(r"\b([^\W\d_]{1,2}\.)(?=([^\W\d_]))")
_GIVEN_NAMES = re.compile(r"(?<=[^\s,.]) (?=(?:[^\W\d_]{1,2}\.[ -]?)+$|\S+ \S+(?:ич|вна|ічна|ична)$)")
_TWO_NAMES = re.compile(rf"([{_CAPITAL}]\S+) ([{_CAPITAL}][а-яёіїєґ’'ʼ-]+)")
_APPROXIMATELY = r"(?:ок|бл|близько|около|после|після|не|до|между|між|ca|approximately)\b"
_DATE_DASH = re.compile(
    rf"(?:(?<=[\d?])|(?<=[XVIХІ])(?=.[XVIХІ]+ )|(?<=[вэегрт]\.)|^)\s*[-–—]\s*(?=[\d?]|[XVIХІ]+\b|{_APPROXIMATELY}|$)"
)
_ORDINAL = re.compile(r"(?:№\s*)?(\d+)(?:-?[а-яії]{1,3}|st|nd|rd|th|d|e|\.)?")
_YEAR_HYPHEN = re.compile(r"(?<=[\dA-ZА-Я)])\s*[-—–]\s*(?=\d)")
_LATIN_NUMERALS = str.maketrans("ХІ", "XI")


@cache
def words() -> dict[str, Any]:
    return read_resource("headings", "words.toml")


def spaced_initials(text: str, any_script: bool = False) -> str:
    """`А.И.` becomes `А. И.`; `U.S.` stays, except in a person's name."""
    if any_script:
        return _ANY_INITIAL.sub(lambda found: found[1] + " " * (found[1][0].isupper() and found[2].isupper()), text)
    return _CYRILLIC_INITIAL.sub(r"\1 ", text)


def surname_first(name: str, comma: bool) -> str:
    """5.6: a name that begins with the surname, with or without the comma after it."""
    if not comma:
        return re.sub(r",\s*", " ", name, count=1)
    if "," in name:
        return re.sub(r"\s*,\s*", ", ", name)
    if CYRILLIC.search(name) and _TWO_NAMES.fullmatch(name):
        return name.replace(" ", ", ")
    return _GIVEN_NAMES.sub(", ", name, count=1)


def feature_text(text: str) -> str:
    """5.14: a dash between dates, and a space in place of a missing end date."""
    text = _DATE_DASH.sub("–", spaced_initials(text))
    return f"{text} " if text.endswith("–") else text


def small_letter(feature: str) -> str:
    """5.13: a title or a word of kinship begins with a small letter; a surname does not."""
    first = re.split(r"[ .]", feature, maxsplit=1)[0].lower()
    return feature[0].lower() + feature[1:] if first in words()["common_features"].split() else feature


def arabic_number(text: str) -> str:
    """4.4, 6.4: a meeting's number in arabic figures, without an ending."""
    if found := _ORDINAL.fullmatch(text):
        return found[1]
    return str(from_roman(text.translate(_LATIN_NUMERALS)) or text)


def designation(text: str) -> str:
    """8.1: dashes between the numbers of a document's designation."""
    return _YEAR_HYPHEN.sub("–", text)
