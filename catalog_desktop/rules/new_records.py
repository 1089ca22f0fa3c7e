"""Starting a record, and finishing one for saving."""

from collections import deque
from dataclasses import dataclass
from datetime import datetime

from pymarc import Field, Record, Subfield

from catalog_desktop.handbook.book import handbook
from catalog_desktop.handbook.codes import code_list
from catalog_desktop.marc.dialect import Dialect, Kind, kind_of
from catalog_desktop.marc.edits import add_field, overwritten, replace_field, with_fields, with_subfields
from catalog_desktop.marc.embedded import embedded_fields
from catalog_desktop.marc.records import control_field, field_content, leader_of, make_record

CATALOGUING_LANGUAGES = {"ukr": "uk", "rus": "ru", "eng": "en"}
# What names one particular record, edition or copy, and so must not pass to a new record.
_IDENTITY_TAGS = {
    Dialect.MARC21: {"001", "003", "005", "010", "015", "016", "017", "019", "035", "852"},
    Dialect.UNIMARC: {"001", "003", "005", "020", "021", "035", "899"},
}


@dataclass(frozen=True)
class Agency:
    """The cataloguing library: its code, its language of cataloguing and its country, as MARC codes."""

    code: str = ""
    language: str = "ukr"
    country: str = "un"


def without_identity(record: Record, dialect: Dialect) -> Record:
    return with_fields(record, (field for field in record.fields if field.tag not in _IDENTITY_TAGS[dialect]))


def _filled_if_blank(data: str, start: int, value: str) -> str:
    return data if data[start : start + len(value)].strip() else overwritten(data, start, value)


def _with_terms(field: Field, agency: Agency) -> Field:
    """A template gives a type by its code; the term depends on the language of cataloguing."""
    page = handbook().get(field.tag)
    term = page and page.subfields.get("a")
    if not (term and term.terms and field.get("a") == ""):
        return field
    name = code_list(term.terms).name(field.get("b") or "", CATALOGUING_LANGUAGES.get(agency.language, "en"))
    return with_subfields(field, [(code, name if code == "a" else value) for code, value in field.subfields])


def _started_marc21(field: Field, agency: Agency, now: datetime, kind: Kind) -> Field:
    if field.tag == "008":
        data = overwritten(field.data or "", 0, f"{now:%y%m%d}")
        if kind is Kind.BIBLIOGRAPHIC:
            data = _filled_if_blank(_filled_if_blank(data, 15, agency.country.ljust(3)), 35, agency.language)
        return control_field("008", data)
    if field.tag == "040":
        rules = [pair for pair in field.subfields if pair.code == "e"]
        return with_subfields(
            field, [("a", agency.code), ("b", field.get("b") or agency.language), *rules, ("c", agency.code)]
        )
    return field if field.control_field else _with_terms(field, agency)


def _started_unimarc(field: Field, agency: Agency, now: datetime) -> Field:
    def started(code: str, value: str) -> str:
        if (field.tag, code) == ("100", "a"):
            return _filled_if_blank(overwritten(value, 0, f"{now:%Y%m%d}"), 22, agency.language)
        country = code_list("country").iso_code(agency.country)
        own = {("101", "a"): agency.language, ("102", "a"): country}
        own |= {("801", "a"): country, ("801", "b"): agency.code, ("801", "c"): f"{now:%Y%m%d}"}
        return value or own.get((field.tag, code), "")

    return field if field.control_field else with_subfields(field, [(c, started(c, v)) for c, v in field.subfields])


def new_record(model: Record, dialect: Dialect, agency: Agency, now: datetime) -> Record:
    """A new record that starts from a template or from another record."""
    kind = kind_of(model, dialect)
    fields = [
        _started_marc21(field, agency, now, kind) if dialect is Dialect.MARC21 else _started_unimarc(field, agency, now)
        for field in without_identity(model, dialect).fields
    ]
    return stamped(make_record(overwritten(leader_of(model), 5, "n"), fields), now)


def stamped(record: Record, now: datetime) -> Record:
    """The record with the time of its latest change in 005."""
    stamp = control_field("005", f"{now:%Y%m%d%H%M%S}.0")
    index = next((index for index, field in enumerate(record.fields) if field.tag == "005"), None)
    if index is None:
        return add_field(record, stamp)[0]
    # Some national formats keep other data under this tag, and it must not be overwritten.
    is_time = not (record.fields[index].data or "").strip("0123456789.:-/ T") and record.fields[index].control_field
    return replace_field(record, index, stamp) if is_time else record


def _filled(field: Field) -> list[Subfield]:
    """An embedded field with nothing in it goes too."""
    embedded = embedded_fields(field) if field.tag.startswith("4") else []
    empty = {
        item.start
        for item in embedded
        if item.field.subfields and not any(value.strip() for _, value in item.field.subfields)
    }
    return [pair for n, pair in enumerate(field.subfields) if pair.value.strip() and n not in empty]


def without_empty_rows(record: Record, original: Record | None) -> Record:
    """The record without what the cataloguer left empty. A field that came that way in `original` stays as it is."""
    untouched = {field_content(field) for field in original.fields} if original else set()
    kept = []
    for field in record.fields:
        filled = _filled(field)
        if field_content(field) in untouched or (field.data or "").strip():
            kept.append(field)
        elif filled and (len(filled) == len(field.subfields) or any(pair.code != "2" for pair in filled)):
            kept.append(with_subfields(field, filled))
    return with_fields(record, kept)


def with_empty_rows(saved: Record, typed: Record) -> Record:
    """The record as it was saved, with the rows that were left empty in `typed`, so that work on it can go on."""
    if saved.get("005") is not None and typed.get("005") is None:
        typed = add_field(typed, saved["005"])[0]
    fields, written = [], deque(saved.fields)
    for field in typed.fields:
        forms = [field_content(own) for own in (field, *without_empty_rows(with_fields(typed, [field]), None).fields)]
        if written and field_content(written[0]) in forms:
            written.popleft()
        elif written and len(forms) > 1:  # saving changed it
            field = written.popleft()
        fields.append(field)
    return with_fields(saved, [*fields, *written])
