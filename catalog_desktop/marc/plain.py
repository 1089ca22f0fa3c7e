"""A record as plain lists and strings, which JSON can store and which are quick to send to another process."""

from typing import Any

from pymarc import Record

from catalog_desktop.marc.records import control_field, data_field, indicators_of, leader_of, make_record

Plain = list[Any]


def to_plain(record: Record) -> Plain:
    """The leader, then `[tag, data]` or `[tag, indicators, [[code, value], …]]` for each field."""
    fields = (
        [field.tag, field.data or ""]
        if field.control_field
        else [field.tag, indicators_of(field), [list(subfield) for subfield in field.subfields]]
        for field in record.fields
    )
    return [leader_of(record), *fields]


def from_plain(plain: Plain) -> Record:
    return make_record(plain[0], [data_field(*row) if len(row) == 3 else control_field(*row) for row in plain[1:]])
