from catalog_desktop.display.reading_list import list_as_html, list_as_text, reading_list
from catalog_desktop.display.render import Style
from catalog_desktop.marc.lines import parse_record


def entries(*records, style=Style.DSTU_7_1):
    return reading_list([parse_record(lines.split("|")) for lines in records], style)


def test_cyrillic_comes_first_and_articles_are_skipped():
    listed = entries(
        "245 00 $a Odyssey",
        "245 04 $a The Iliad",
        "100 0# $a Іван Вишенський|245 10 $a Автографи",
        "100 0# $a Іван|245 10 $a Ярмарок",
        "245 00 $a Ґанок",
        "100 1# $a Гончар, Олесь|245 10 $a Собор",
        "001 nothing to show",
    )
    assert list_as_text(listed, "Список").splitlines() == [
        "Список",
        "",
        "1. Гончар, Олесь. Собор.",
        "2. Ґанок.",
        "3. Іван. Ярмарок.",
        "4. Іван Вишенський. Автографи.",
        "5. The Iliad.",
        "6. Odyssey.",
    ]


def test_a_list_in_any_style_is_ordered_by_heading_and_title():
    listed = entries("001 1|245 00 $a Сон", "001 2|101 0# $a ukr|200 1# $a Кавказ", style=Style.MARC)
    assert [spans[-1].text for spans in listed] == ["Кавказ", "Сон"]


def test_html_escapes_records_and_the_title():
    html = list_as_html(entries("100 1# $a Стус, Василь|245 10 $a <i>Час</i> творчості"), "A & B")
    assert "<li><b>Стус, Василь.</b> &lt;i&gt;Час&lt;/i&gt; творчості.</li>" in html
    assert "<h1>A &amp; B</h1>" in html
