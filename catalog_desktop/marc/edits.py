"""Edits as pure functions. A record or field is never changed in place, and untouched fields are shared."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from pymarc import Field, Record

from catalog_desktop.marc.records import LEADER_INDEX, data_field, indicators_of, leader_of, make_record

_Item = TypeVar("_Item")


def _spliced(items: Sequence[_Item], start: int, count: int, new: Iterable[_Item]) -> list[_Item]:
    return [*items[:start], *new, *items[start + count :]]


def moved(items: Sequence[_Item], source: int, target: int) -> list[_Item]:
    result = list(items)
    result.insert(target, result.pop(source))
    return result


def overwritten(text: str, start: int, new: str) -> str:
    """Fixed-length data with `new` at `start`, padded with blanks when it was too short to reach there."""
    return text[:start].ljust(start) + new + text[start + len(new) :]


def with_leader(record: Record, leader: str) -> Record:
    return make_record(leader, record.fields)


def with_fields(record: Record, fields: Iterable[Field]) -> Record:
    return make_record(leader_of(record), fields)


def splice_fields(record: Record, start: int, count: int, new: Iterable[Field] = ()) -> Record:
    return with_fields(record, _spliced(record.fields, start, count, new))


def replace_field(record: Record, index: int, field: Field) -> Record:
    if index == LEADER_INDEX:
        return with_leader(record, field.data or "")
    return splice_fields(record, index, 1, [field])


def position_for(record: Record, tag: str) -> int:
    """Where a new field belongs: after its namesakes, else after the last field with the nearest lower tag."""
    earlier = [(field.tag, index) for index, field in enumerate(record.fields) if field.tag <= tag]
    return max(earlier)[1] + 1 if earlier else 0


def add_field(record: Record, field: Field) -> tuple[Record, int]:
    """The record with the field in its place by tag, and that place."""
    index = position_for(record, field.tag)
    return splice_fields(record, index, 0, [field]), index


def with_subfields(field: Field, subfields: Iterable[tuple[str, str]]) -> Field:
    return data_field(field.tag, indicators_of(field), subfields)


def splice_subfields(field: Field, start: int, count: int, new: Iterable[tuple[str, str]] = ()) -> Field:
    return with_subfields(field, _spliced(field.subfields, start, count, new))


def with_value(field: Field, index: int, value: str) -> Field:
    return splice_subfields(field, index, 1, [(field.subfields[index].code, value)])


def with_indicator(field: Field, number: int, value: str) -> Field:
    """`number` is 0 for the first indicator and 1 for the second."""
    return data_field(field.tag, overwritten(indicators_of(field), number, value), field.subfields)
