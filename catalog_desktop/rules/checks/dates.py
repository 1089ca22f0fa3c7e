"""Dates that are impossible, out of order, or at odds with the imprint."""

import re
from datetime import date, datetime

from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import Place
from catalog_desktop.rules.checks.findings import error, warning
from catalog_desktop.rules.checks.subject import Findings, Subject

IMPOSSIBLE = error("date.impossible", Message("An impossible date"))
ORDER = error("date.order", Message("Dates out of order"))
IMPRINT = warning("date.imprint", Message("The coded date differs from the imprint"))
TYPE = warning("date.type", Message("The second date does not fit the type of date"))

_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_RANGE = re.compile(r"(?<![\d/-])(\d{3,4})\??\]? ?[-–—] ?\[?(\d{3,4})(?![\d/-])")
_BEFORE_OUR_ERA = re.compile(r"B\.? ?C|до н|до Р|av\.? ?J|v\. ?Chr|a\. ?C|A\.H", re.IGNORECASE)
_LONGEST_LIFE = 125
_YEARS_AHEAD = 2
# Later years than this are of the Buddhist or the Hebrew era.
_OTHER_ERAS = (range(2400, 2600), range(5000, 6000))
_NAMES = ("100", "600", "700", "800"), ("600", "700", "701", "702")


def _is_moment(text: str, form: str) -> bool:
    """`form` names the pairs of digits: year (twice, if in full), month, day, hour, minute, second."""
    if not (text.isascii() and text.isdigit() and len(text) == 2 * len(form)):
        return False
    digits = text if form.startswith("yy") else f"20{text}"
    year, (month, day, hour, minute, second) = int(digits[:4]), (int(digits[n : n + 2] or 0) for n in range(4, 14, 2))
    try:
        return datetime(year, month, day, hour, minute, second).year >= 1000
    except ValueError:
        return False


def _is_future(year: str) -> bool:
    return int(year) > date.today().year + _YEARS_AHEAD and year != "9999"


def check_dates(subject: Subject) -> Findings:
    for index, field in subject.fields("005"):
        text = field.data or ""
        if field.control_field and not (re.fullmatch(r"\d{14}\.\d", text) and _is_moment(text[:14], "yymdhms")):
            lacks_tenths = _is_moment(text, "yymdhms")
            fix = subject.setting(Place(index), f"{text}.0") if lacks_tenths else None
            yield IMPOSSIBLE.at(
                Place(index), Message("005 is a real date and time, written as 20240115143027.0."), fix=fix
            )
    yield from _coded_dates(subject)
    if not subject.is_bibliographic:
        return
    for place, text in subject.values(_NAMES[not subject.is_marc21], "d" if subject.is_marc21 else "f"):
        yield from _years(place, text, is_life=True)
    for place, text in _imprint_dates(subject):
        yield from _years(place, text, is_life=False)


def _imprint_dates(subject: Subject) -> list[tuple[Place, str]]:
    return list(subject.values(("260", "264"), "cg") if subject.is_marc21 else subject.values(("210", "214"), "dh"))


def _years(place: Place, text: str, *, is_life: bool) -> Findings:
    if _BEFORE_OUR_ERA.search(text):
        return
    for match in _YEAR.finditer(text):
        if _is_future(match[0]) and not any(int(match[0]) in era for era in _OTHER_ERAS):
            yield IMPOSSIBLE.at(place, Message("The year {year} has not come yet.", year=match[0]), span=match.span())
    for match in _RANGE.finditer(text):
        years = int(match[2]) - int(match[1])
        if years < 0 and len(match[1]) == len(match[2]):
            yield ORDER.at(place, Message("The earlier year comes first."), span=match.span())
        elif is_life and years > _LONGEST_LIFE:
            yield IMPOSSIBLE.at(
                place, Message("These dates make a life of {years} years.", years=years), span=match.span()
            )


def _coded_dates(subject: Subject) -> Findings:
    """Both dialects have the date entered, the type of date, and two dates."""
    place, data = subject.fixed_data("008" if subject.is_marc21 else "100")
    at = 6 if subject.is_marc21 else 8
    entered, kind, first, second = data[:at], data[at : at + 1], data[at + 1 : at + 5], data[at + 5 : at + 9]
    if entered.isdigit() and not _is_moment(entered, "ymd" if subject.is_marc21 else "yymd"):
        message = Message("“{date}” is not a real date. It is written year, month, day.", date=entered)
        yield IMPOSSIBLE.at(place, message, span=(0, at))
    if not subject.is_bibliographic or len(second) < 4 or not data.isascii():
        return
    spans = (at + 1, at + 5), (at + 5, at + 9)
    single, ranges, originals = ("s", "cdikmq", "pr") if subject.is_marc21 else ("d", "bfgl", "e")
    if first.isdigit() and _is_future(first):
        yield IMPOSSIBLE.at(place, Message("The year {year} has not come yet.", year=first), span=spans[0])
    if first.isdigit() and second.isdigit():
        if kind in ranges and second < first:
            yield ORDER.at(place, Message("The earlier year comes first."), span=spans[1])
        elif kind in originals and second > first:
            yield ORDER.at(
                place, Message("The date of the original cannot be later than this edition’s."), span=spans[1]
            )
    if kind == single and second.isdigit():
        yield TYPE.at(
            place,
            Message("With a single date, the second date stays blank. Or choose another type of date."),
            span=spans[1],
        )
    elif subject.is_marc21 and kind in "dmrt" and not second.strip():
        yield TYPE.at(place, Message("This type of date needs a second date."), span=spans[1])
    if not subject.is_marc21 and not first.strip() and kind in "abdfg":
        yield from _against_imprint(subject, place, first, spans[0], is_single=True)
    elif subject.leader[7] not in "bis" and kind not in "bn":
        yield from _against_imprint(subject, place, first, spans[0], kind == single)


def _against_imprint(subject: Subject, place: Place, coded: str, span: tuple[int, int], is_single: bool) -> Findings:
    dates = [pair for pair in _imprint_dates(subject) if subject.record.fields[pair[0].field].indicator2 not in "23"]
    # A date of copyright counts only when there is none of publication.
    published = [
        pair for pair in dates if subject.record.fields[pair[0].field].indicator2 in " 1" and _YEAR.search(pair[1])
    ]
    years = [year for _, text in published or dates for year in _YEAR.findall(text)]
    if not years or coded in years or subject.fields("533", "534") or not 1400 < int(years[0]) < _OTHER_ERAS[0].start:
        return
    if not coded.strip(" u"):
        message = Message("The imprint gives the year {year}. Code it here too.", year=years[0])
        fix = subject.replacing(place, span, years[0]) if is_single and len(set(years)) == 1 else None
        yield IMPRINT.at(place, message, span=span, fix=fix)
    elif coded.isdigit() and (is_single or not min(years) <= coded <= max(years)):
        where, text = (published or dates)[0]
        found = _YEAR.search(text)
        tag = subject.record.fields[place.field].tag
        message = Message(
            "The year here is {year}, and in {tag} it is {coded}. One of them is wrong.",
            year=years[0],
            tag=tag,
            coded=coded,
        )
        yield IMPRINT.at(where, message, span=found.span() if found else None)
