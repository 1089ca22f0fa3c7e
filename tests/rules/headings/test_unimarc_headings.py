import pytest

from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.marc.lines import parse_record
from catalog_desktop.rules.headings import HeadingKind, Role, heading_of, heading_text, main_heading
from catalog_desktop.rules.options import Options
from catalog_desktop.rules.punctuation.tables import Context

CASES = """
700 #1 $a Українка $g Леся => Українка, Леся.
700 #1 $a Коваль $b О.П. $4 070 => Коваль, О. П.
700 ## $a Франко $g І.Я. => Франко, І. Я.
700 #1 $3 1 $a Бабель $b И. Э. $f 1894 - 1940 $g Исаак Эммануилович => Бабель, Исаак Эммануилович (1894–1940).
701 #1 $a Сент-Экзюпери $b А. де $g Антуан => Сент-Экзюпери, Антуан де.
702 #1 $a Lawrence, $b D.H. $g (David Herbert) => Lawrence, David Herbert.
700 #1 $a Стус В.С. => Стус, В. С.
700 #1 $a Дюма $g Александр $f 1802-1870 $c Отец => Дюма, Александр (отец; 1802–1870).
600 #0 $a Петр $c имп. $d I $f 1672-1725 $x Биография $2 local => Петр I (имп.; 1672–1725) – Биография.
600 #1 $a Анна Кашинская $c св. => Анна Кашинская (св.).
700 #0 $a Иоанн Павел $d II $c папа $f 1920- => Иоанн Павел II (папа; 1920– ).
602 ## $a Романовы $c династия $f 1613-1917 $j Альбомы => Романовы (династия; 1613–1917) – Альбомы.
710 02 $a Институт географии $c Москва $b Отдел гляциологии => Институт географии (Москва). Отдел гляциологии.
712 02 $a {U+0088}The {U+0089}Royal Society $c (GB) => The Royal Society (GB).
711 02 $a {U+0098}La {U+009C}Sorbonne => La Sorbonne.
710 00 $a "Аванта+" $g изд. дом $c Москва => "Аванта+", изд. дом (Москва).
710 12 $a "Бизнес-97", симп. $e Москва $e Тверь $f 1997 $d III => "Бизнес-97", симп. (3; 1997; Москва/Тверь).
710 01 $a Российская Федерация $b Президент $c Б.Н. Ельцин $f 1991- => Российская Федерация. Президент (1991– ; Б. Н. Ельцин).
601 02 $a Просвіта $x Історія $z 19 ст. => Просвіта – Історія – 19 ст.
740 #1 $a Україна $t Конституція $f 1996 => Україна. Конституція (1996).
500 11 $a Біблія $i Старий Заповіт $i Буття => Біблія. С. З. Буття.
605 ## $a Апостол $k 1574 $n Львів => Апостол (1574; Львів).
604 ## $1 700#1 $a Франко $g Іван $1 50010 $a Мойсей $x Критика => Франко, Іван. Мойсей – Критика.
604 ## $1 71001 $a Россия $1 50011 $3 1 $a Законы => Россия. Законы.
604 ## $a Франко, Іван $t Мойсей => Франко, Іван. Мойсей.
606 ## $a Бібліотеки $y Україна => Бібліотеки – Україна.
607 ## $a Кашин, г. (Тверская обл.) $x История => Кашин, г. (Тверская обл.) – История.
029 ## $a RU $b ГОСТ 7.4-95 => ГОСТ 7.4–95.
029 ## $a RU $b 1328945 $c В 03 М 35/10 => Пат. 1328945 РФ, МКИ В 03 М 35/10.
029 ## $a SU $b А.с. 1007970 СССР $c МКИ В 25 J 15/00 => А. с. 1007970 СССР, МКИ В 25 J 15/00.
029 ## $a UA $b 100 $c Пат. $d МПК B25C 15/00|200 1# $a Різець => Пат. 100 Україна, МПК B25C 15/00.
"""  # noqa: E501


def context(*lines, **options):
    return Context(parse_record(lines), Options(Dialect.UNIMARC, **options))


@pytest.mark.parametrize("case", CASES.strip().splitlines())
def test_a_unimarc_field_gives_its_heading(case):
    lines, wanted = case.split(" => ")
    assert heading_text(heading_of(0, context(*lines.split("|")))) == wanted


def test_the_comma_after_a_surname_is_a_setting():
    assert heading_text(heading_of(0, context("700 #1 $a Стус $g Василь", surname_comma=False))) == "Стус Василь."


def test_a_name_with_a_title_is_of_the_embedded_names_kind():
    heading = heading_of(0, context("604 ## $1 71001 $a Россия $1 50011 $a Законы"))
    assert (heading.kind, heading.role) == (HeadingKind.ORGANISATION, Role.SUBJECT)


@pytest.mark.parametrize(
    ("lines", "main"),
    [
        (["500 10 $a Калевала", "701 #1 $a Лённрот"], None),
        (["500 10 $a Руны", "500 11 $a Калевала"], 1),
        (["029 ## $b ГОСТ 7.4-95", "710 02 $a Российская книжная палата"], 1),
        (["029 ## $b ГОСТ 7.4-95", "700 #1 $a"], 0),
        (["029 ## $a RU $b 04200201234"], None),
        (["LDR 00000nx##a2200000###450#", "200 #1 $a Українка $g Леся", "400 #1 $a Косач $g Лариса"], 0),
    ],
)
def test_the_main_heading(lines, main):
    assert main_heading(context(*lines)) == main
