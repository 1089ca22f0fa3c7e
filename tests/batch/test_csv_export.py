import csv
import io

import pytest

from catalog_desktop.batch.csv_export import csv_blocks


def read_back(rows):
    text = b"".join(csv_blocks(rows)).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=";"))


def test_it_has_a_byte_order_mark_semicolons_and_windows_line_ends():
    assert b"".join(csv_blocks([[1, "Кобзар", 0.5]])) == '\ufeff1;"Кобзар";"0,5"\r\n'.encode()


def test_text_comes_back_whole_across_blocks():
    rows = [[str(number), 'Лісова пісня ; "драма"\nфеєрія', "", "1911"] for number in range(1, 1200)]
    assert read_back(rows) == rows


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "\r=1", "＝1"])
def test_a_formula_stays_text(text):
    assert read_back([[text]]) == [["'" + text]]


@pytest.mark.parametrize("text", ["007", "9789660312345", "1-2", "821.161", "12E3"])
def test_text_that_excel_would_turn_into_a_number_stays_text(text):
    assert read_back([[text]]) == [["\t" + text]]


def test_numbers_stay_numbers_and_none_is_empty():
    assert read_back([[-3, None, "a\x00"]]) == [["-3", "", "a\ufffd"]]
