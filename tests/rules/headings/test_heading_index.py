import pytest

from catalog_desktop.marc.lines import format_field, parse_record
from catalog_desktop.rules.headings import HeadingIndex, HeadingKind, unified

TITLE = "245 10 $a Твори"
AUTHORITY = ["LDR 00000nz##a2200000n##4500", "008 x"]
LESIA = [*AUTHORITY, "100 1# $a Українка, Леся, $d 1871-1913", "400 1# $a Косач, Лариса Петрівна"]


def index_of(*records):
    index = HeadingIndex()
    for number, lines in enumerate(records, 1):
        index.add(number, parse_record([lines, TITLE] if isinstance(lines, str) else lines))
    return index


def people(*names):
    return index_of(*(f"100 1# $a {name}" for name in names))


def groups(index):
    return [[entry.text for entry in group] for group in index.variant_groups()]


def test_entries_are_alphabetical_and_name_their_records():
    index = index_of(
        ["100 1# $a Франко, Іван, $e автор.", TITLE, "600 14 $a Франко, Іван $x Критика", "650 #4 $a Поезія"],
        ["200 1# $a Твори", "700 #1 $a Франко $g Іван", "712 02 $a Ґрунт", "702 #1 $a Єфремов $b С."],
        "700 12 $a Гончар, Олесь. $t Собор",
    )
    assert [(entry.text, entry.records) for entry in index.entries()] == [
        ("Гончар, Олесь.", [3]),
        ("Ґрунт.", [2]),
        ("Єфремов, С.", [2]),
        ("Франко, Іван.", [1, 2]),
    ]
    assert [entry.text for entry in index.entries(HeadingKind.ORGANISATION)] == ["Ґрунт."]


def test_a_record_that_is_added_again_replaces_itself():
    index = people("Стус, В.", "Франко, І.")
    index.add(1, parse_record(["100 1# $a Франко, І.", TITLE]))
    index.remove(2)
    assert [(entry.text, entry.records) for entry in index.entries()] == [("Франко, І.", [1])]
    assert index.suggest("стус", HeadingKind.PERSON) == []


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("фра", [("Франко, І. Я.", 2), ("Франс, Анатоль.", 1), ("Кафка, Франц.", 1)]),
        ("Анатоль фр", [("Франс, Анатоль.", 1)]),
        ("Фpaнк", [("Франко, І. Я.", 2)]),
        ("ранко", []),
        (" ", []),
    ],
)
def test_suggestions_match_the_beginnings_of_words(typed, wanted):
    index = people("Кафка, Франц", "Франс, Анатоль", "Франко, І.Я.", "Франко, І. Я.")
    assert [(own.text, own.count) for own in index.suggest(typed, HeadingKind.PERSON)] == wanted
    assert len(index.suggest(typed, HeadingKind.PERSON, 1)) == len(wanted[:1])
    assert index.suggest(typed, HeadingKind.PLACE) == []


@pytest.mark.parametrize(
    "authority",
    [
        LESIA,
        [
            "LDR 00000nx##a2200000###450#",
            "200 #1 $a Українка $g Леся $f 1871-1913",
            "400 #1 $a Косач $g Лариса Петрівна",
        ],
    ],
)
def test_a_see_from_form_leads_to_the_heading_which_keeps_the_fields_relators(authority):
    [found] = index_of(authority).suggest("Косач", HeadingKind.PERSON)
    assert (found.text, found.count, found.is_authorised) == ("Українка, Леся (1871–1913).", 0, True)
    assert found.see_from == "Косач, Лариса Петрівна."
    record, index = found.put(parse_record([TITLE, "700 1# $a Косач $e перекладач $4 trl"]), 1)
    assert format_field(record.fields[index]) == "700 1# $a Українка, Леся $d 1871-1913 $e перекладач $4 trl"


def test_an_authority_record_for_a_work_does_not_lead_to_its_author():
    work = [*AUTHORITY, "100 1# $a Франко, Іван. $t Мойсей", "430 #0 $a Мойсей"]
    assert index_of(work).suggest("Мойсей", HeadingKind.PERSON) == []


@pytest.mark.parametrize(
    "names",
    [
        ["Семенов, А. И.", "Семенов, А.И."],
        ["Семенов, А. И.", "Семенов А. И."],
        ["Семенов, А. И.", "Семёнов, А. И."],
        ["Семенов, А. И.", "Семенов, А. И.", "Ceменов, A. И."],
        ["Стус, Василь", "Стус, Василь", "СТУС, ВАСИЛЬ"],
        ["Стельмах, Мар’ян", "Стельмах, Мар’ян", "Стельмах, Мар'ян"],
        ["Франко, Іван Якович $d 1856-1916", "Франко, Іван Якович", "Франко, І. Я.", "Франко, І."],
        ["Драч, Іван $d 1936-2018", "Драч, Іван $d 1936-"],
    ],
)
def test_variants_of_one_name_make_a_group_with_the_best_form_first(names):
    index = people(*names)
    [group] = index.variant_groups()
    assert len(group) == len(set(names))
    assert group[0].records[0] == 1


@pytest.mark.parametrize(
    "names",
    [
        ["Дюма, Александр $d 1802-1870", "Дюма, Александр $d 1824-1895"],
        ["Дюма, Александр $d 1802-1870", "Дюма, Александр", "Дюма, Александр $d 1824-1895"],
        ["Дюма, Александр $c отец", "Дюма, Александр $c сын"],
        ["Толстой, Алексей Николаевич", "Толстой, Алексей Константинович", "Толстой, А."],
        ["Толстой, Л. Н.", "Толстая, Л. Н.", "Толстой, А. Н."],
        ["Петр $b I", "Петр $b II"],
        ["Лем, Ян", "Лем, Янина"],
    ],
)
def test_different_people_are_not_grouped(names):
    assert groups(people(*names)) == []


def test_bodies_differ_in_marks_but_not_in_numbers():
    names = ['"Основи", вид-во', "«Основи», вид-во", "Школа (12)", "Школа (1; 2)"]
    assert groups(index_of(*(f"110 2# $a {name}" for name in names))) == [['"Основи", вид-во.', "«Основи», вид-во."]]


def test_a_rejected_form_in_use_is_a_variant_of_the_authorised_one():
    index = index_of("100 1# $a Косач, Лариса Петрівна", "100 0# $a Леся Українка", LESIA)
    assert groups(index) == [["Українка, Леся (1871–1913).", "Косач, Лариса Петрівна.", "Леся Українка."]]


def test_unifying_rewrites_every_variant_and_nothing_else():
    lines = ["100 1# $a Семенов А.И. $4 aut", TITLE, "600 14 $a Семенов, А.И. $x Критика", "700 1# $a Семенов, Ю.С."]
    index = index_of(lines, "100 1# $a Семенов, А. И.")
    [group] = index.variant_groups()
    record = unified(parse_record(lines), group, group[0])
    assert list(map(format_field, record.fields)) == [
        "100 1# $a Семенов, А. И. $4 aut",
        TITLE,
        "600 14 $a Семенов, А. И. $x Критика",
        "700 1# $a Семенов, Ю.С.",
    ]
    assert unified(record, group, group[0]) is record
