import pytest

from catalog_desktop.display.render import Style, access_points, render, render_heading
from catalog_desktop.display.spans import plain_text
from catalog_desktop.marc.lines import parse_record

MARC21 = [
    "100 1# $a Шекспір, Вільям",
    "240 10 $a Гамлет $l Українська",
    "245 10 $a Трагедія про Гамлета",
    "246 14 $a Принц данський",
    "600 14 $a Шекспір, Вільям $t Гамлет",
    "650 #4 $a Трагедія",
    "651 #4 $a Данія",
    "700 1# $a Кочур, Григорій",
    "700 12 $a Гете, Йоганн Вольфганг $t Шекспір і немає йому кінця",
    "710 2# $a Львівський університет",
    "730 02 $a Сага про Амлета",
    "830 #0 $a Вершини світового письменства $v 5",
]
UNIMARC = [
    "200 1# $a Трагедія про Гамлета",
    "500 10 $a Гамлет",
    "517 1# $a Принц данський",
    "604 ## $1 700#1 $a Гете $b Й. В. $1 50010 $a Фауст",
    "607 ## $a Данія $x Історія",
    "700 #1 $a Шекспір $g Вільям",
    "702 #1 $a Кочур $g Григорій $4 730",
]
AUTHOR = "Шекспір, Вільям."


@pytest.mark.parametrize(
    ("lines", "index", "headings"),
    [
        (MARC21, None, AUTHOR),
        (MARC21, 0, AUTHOR),
        (MARC21, 1, f"{AUTHOR} Гамлет. Українська."),
        (MARC21, 2, f"Трагедія про Гамлета. {AUTHOR}"),
        (MARC21, 3, f"Принц данський. {AUTHOR}"),
        (MARC21, 4, f"{AUTHOR} Гамлет. {AUTHOR}"),
        (MARC21, 5, f"Трагедія. {AUTHOR}"),
        (MARC21, 6, f"Данія. {AUTHOR}"),
        (MARC21, 7, "Кочур, Григорій."),
        (MARC21, 8, f"Гете, Йоганн Вольфганг. Шекспір і немає йому кінця. {AUTHOR}"),
        (MARC21, 9, "Львівський університет."),
        (MARC21, 10, f"Сага про Амлета. {AUTHOR}"),
        (MARC21, 11, f"Вершини світового письменства. {AUTHOR}"),
        (MARC21, 99, AUTHOR),
        (["130 0# $a Едда", *MARC21[2:]], 9, "Сага про Амлета."),
        (UNIMARC, 1, f"Гамлет. {AUTHOR}"),
        (UNIMARC, 2, f"Принц данський. {AUTHOR}"),
        (UNIMARC, 3, f"Гете, Й. В. Фауст. {AUTHOR}"),
        (UNIMARC, 4, f"Данія – Історія. {AUTHOR}"),
        (UNIMARC, 6, "Кочур, Григорій."),
    ],
)
def test_only_a_heading_of_its_own_sort_takes_the_main_headings_place(lines, index, headings):
    spans = render(parse_record(lines), Style.DSTU_7_1, heading=index)
    assert plain_text(spans).startswith(f"{headings} Трагедія про Гамлета.")
    assert plain_text(span for span in spans if span.bold).replace(" ", "") == headings.replace(" ", "")


@pytest.mark.parametrize(("lines", "indexes"), [(MARC21, [0, 1, *range(3, 12)]), (UNIMARC, [5, 1, 2, 3, 4, 6])])
def test_every_access_point_has_a_heading_and_the_title_proper_is_none(lines, indexes):
    record = parse_record(lines)
    assert access_points(record) == indexes
    assert {index for index in range(len(lines)) if render_heading(record, index)} == set(indexes)


def test_a_reference_under_a_name_with_its_title_names_the_author_once():
    text = plain_text(render(parse_record(MARC21), Style.DSTU_8302, heading=1))
    assert text == f"{AUTHOR} Гамлет. Українська. Трагедія про Гамлета."
