import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog_desktop.errors import CatalogError
from catalog_desktop.marc.lines import format_field, parse_field
from catalog_desktop.marc.records import data_field, field_content


@pytest.mark.parametrize(
    ("line", "indicators", "subfields"),
    [
        ("490 1# $a Вища школа ; $v 5", "1 ", [("a", "Вища школа ;"), ("v", "5")]),
        ("245 10$aКобзар$bвірші", "10", [("a", "Кобзар"), ("b", "вірші")]),
        ("020 ## $c US$15", "  ", [("c", "US$15")]),
        ("300 ## $a $b", "  ", [("a", ""), ("b", "")]),
    ],
)
def test_lines_as_people_write_them(line, indicators, subfields):
    assert field_content(parse_field(line)) == field_content(data_field(line[:3], indicators, subfields))


def test_prose_is_not_a_field():
    with pytest.raises(CatalogError, match="must start with a tag"):
        parse_field("Лісова пісня")


@given(st.lists(st.tuples(st.sampled_from("ab6"), st.lists(st.sampled_from([*"$ #{я\n", "{dollar}"])).map("".join))))
def test_awkward_text_survives(subfields):
    field = data_field("500", " 1", subfields)
    assert field_content(parse_field(format_field(field))) == field_content(field)
