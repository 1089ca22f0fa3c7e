import pytest

from catalog_desktop.batch.query import find, parse_query
from catalog_desktop.batch.statistics import field_counts, value_counts

BOOKS = [
    "001 1|008 ukr|650 #4 $a Поезія $2 x|650 #4 $a Поезія",
    '008 ##r|650 #7 $a поезія $а "Кобзар" / -1|9XX ## ${none} текст',
    "650 #4 $a Поезія $a |910 ## $a и\u0306|910 ## $a й|FMT BK",
]


def count_found(collection, row):
    return len(list(find(collection, parse_query(row.query))))


def test_fields_and_subfields_are_counted_and_lead_to_their_records(stored, either_way):
    collection = stored(*BOOKS)
    rows = field_counts(collection)
    assert [row[1:] for row in rows if row.tag == "650"] == [(None, 4, 3), ("a", 5, 3), ("а", 1, 1), ("2", 1, 1)]
    assert [count_found(collection, row) for row in rows] == [row.records for row in rows]


def test_the_commonest_values_come_first(stored, either_way):
    values = value_counts(stored(*BOOKS), "650$a", most=1)
    assert ([row[:3] for row in values.rows], values.distinct) == ([("Поезія", 3, 2)], 3)


@pytest.mark.parametrize("place", ["650$a", "650", "650${а}", "6XX$a2", "008/00-01", "650#2", "LDR/06", "910$a", "$a"])
def test_every_value_leads_to_its_records(stored, place):
    collection = stored(*BOOKS)
    rows = value_counts(collection, place).rows
    assert rows
    assert [count_found(collection, row) for row in rows] == [row.records for row in rows]
