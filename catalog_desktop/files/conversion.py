"""What is changed in a record when it goes into another encoding or format."""

from pymarc import Record

from catalog_desktop.files.marcxml import UNWRITABLE
from catalog_desktop.marc.dialect import Dialect, Kind, detect_dialect, kind_of
from catalog_desktop.marc.edits import overwritten, replace_field, with_leader, with_value
from catalog_desktop.marc.records import LEADER_INDEX, control_field, data_field, indicators_of, leader_of, make_record

# UNIMARC 100 $a/26-29; the one-byte codes are RUSMARC's.
_UNIMARC_SETS = {"utf-8": "50  ", "cp1251": "0189", "cp866": "0179", "koi8-r": "0199", "koi8-u": "0199"}


def without_controls(record: Record) -> Record:
    """In coded data a blank takes the character's place, so that positions do not shift."""

    def clean(text: str, stand_in: str = "") -> str:
        return UNWRITABLE.sub(stand_in, text)

    fields = [
        control_field(field.tag, clean(field.data or "", " "))
        if field.control_field
        else data_field(field.tag, clean(indicators_of(field), " "), [(clean(c), clean(v)) for c, v in field.subfields])
        for field in record.fields
    ]
    return make_record(clean(leader_of(record), " "), fields)


def declaration(record: Record, encoding: str, dialect: Dialect | None) -> tuple[int, str] | None:
    """The index of the leader or of UNIMARC's 100, and the text with which it would state this encoding."""
    if (dialect or detect_dialect(record)) is Dialect.MARC21:
        return LEADER_INDEX, overwritten(leader_of(record), 9, "a" if encoding == "utf-8" else " ")
    start = 13 if kind_of(record, Dialect.UNIMARC) is Kind.AUTHORITY else 26
    for index, field in enumerate(record.fields):
        code, data = field.subfields[0] if field.tag == "100" and field.subfields else ("", "")
        if code == "a" and len(data) >= start + 4 and encoding in _UNIMARC_SETS:
            return index, overwritten(data, start, _UNIMARC_SETS[encoding])
    return None


def declaring(record: Record, encoding: str, dialect: Dialect | None) -> Record:
    """The record saying that it is in this encoding: in leader/09, or in UNIMARC's field 100."""
    if not (found := declaration(record, encoding, dialect)):
        return record
    index, text = found
    if index == LEADER_INDEX:
        return with_leader(record, text)
    return replace_field(record, index, with_value(record.fields[index], 0, text))
