import pytest

from catalog_desktop.marc.embedded import embedded_fields, nonsorting_start, without_nonsorting_marks
from catalog_desktop.marc.lines import format_field, parse_field


def embedded(line):
    return [(start, stop, format_field(field)) for start, stop, field in embedded_fields(parse_field(line))]


def test_each_field_runs_from_its_1_to_the_next():
    assert embedded("461 #0 $1 001UA-17 $1 2001# $a Твори $v Т. 2 $1 700 1 $a Франко $1 210 $d 1976") == [
        (0, 1, "001 UA-17"),
        (1, 4, "200 1# $a Твори $v Т. 2"),
        (4, 6, "700 #1 $a Франко"),
        (6, 8, "210 ## $d 1976"),
    ]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("461 #0 $t Твори $v Т. 2", []),
        ("461 #0 $1 0 $t Твори", []),
        ("461 #0 $1  $t Твори", []),
        ("461 #0 $1 2001 $a Твори $1 ? $a Зайве", [(0, 2, "200 1# $a Твори")]),
        ("461 #0 $1 001UA-17 $t Твори", [(0, 1, "001 UA-17")]),
        ("461 #0 $1 2001#", [(0, 1, "200 1#")]),
        ("001 UA-17", []),
    ],
)
def test_a_malformed_1_embeds_nothing(line, expected):
    assert embedded(line) == expected


@pytest.mark.parametrize(
    "title",
    [
        "\x88Le \x89Monde",
        "\x98Le \x9cMonde",
        "Le \x9cMonde",
        "<<Le >>Monde",
        "≠NSB≠Le ≠NSE≠Monde",
        "¬Le¬ Monde",
        "Le @Monde",
    ],
)
def test_nonsorting_marks_go_and_their_words_stay(title):
    assert without_nonsorting_marks(title) == "Le Monde"
    assert nonsorting_start(title).strip() == "Le"


def test_signs_that_are_not_a_pair_are_text():
    for text in ("a << b, ¬p, M@ppemonde", "@rchives", "Газета <<Діло>>", "<<Діло>>"):
        assert without_nonsorting_marks(text) == text
