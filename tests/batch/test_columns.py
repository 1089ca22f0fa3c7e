import pytest

from catalog_desktop.batch.columns import AUTHOR, TITLE, Column, column_rows, sorted_indexes
from catalog_desktop.errors import CatalogError


def test_titles_file_by_the_alphabet_without_their_articles(stored, either_way):
    collection = stored(
        "001 1",
        "245 04 $a The tempest",
        "245 00 $a Їжак",
        "245 00 $a Ґанок",
        "200 1# $a \x98The \x9cart of war",
        "245 00 $a Гайдамаки",
        "245 00 $a Тарас Бульба",
        "245 00 $a Silas Marner",
        "245 00 $a гайдамаки",
    )
    assert list(sorted_indexes(collection, TITLE)) == [5, 8, 3, 2, 6, 4, 7, 1, 0]
    assert list(sorted_indexes(collection, Column.parse("245$a"), indexes=[1, 7, 8, 5])) == [8, 5, 7, 1]


@pytest.mark.parametrize(
    ("typed", "spec"),
    [("year", "year"), ("245 $ф", "245$a"), ("6xx$a$x", "6XX$ax"), ("008/7-10", "008/07-10"), ("ldr/6", "LDR/06")],
)
def test_a_column_is_stored_as_its_spec(typed, spec):
    assert Column.parse(typed).spec == spec
    assert Column.parse(spec) == Column.parse(typed)


@pytest.mark.parametrize("typed", ["", "24", "назва", "245$a:x"])
def test_what_is_no_place_is_refused(typed):
    with pytest.raises(CatalogError, match="245"):
        Column.parse(typed)


def test_rows_for_an_export(stored):
    collection = stored("001 7|100 1# $a Франко, Іван|245 00 $a Мойсей|650 #4 $a Поеми|650 #4 $a Біблія")
    assert list(column_rows(collection, [AUTHOR, Column.parse("001"), Column.parse("650$a")])) == [
        ["No.", "Author", "001", "650$a"],
        [1, "Франко, Іван", "7", "Поеми | Біблія"],
    ]
