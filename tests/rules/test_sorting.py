import unicodedata
from itertools import pairwise

import pytest

from catalog_desktop.rules.sorting import sort_key


@pytest.mark.parametrize(
    "ordered",
    [
        "Гуцул|Ґанок|Дума|Епос|Євген|Жито|Ирій|Іван|Їжак|Йосип|Ыкыл|Эхо|Юність|Émile|Zola",
        "2 дні|10 днів|Азбука",
        "Ёж|Ель|Ёмкость",
        "Нова хата|Новаки",
        "Мята|М’ятеж|Мятий",
    ],
)
def test_order(ordered):
    words = ordered.split("|")
    assert all(sort_key(first) < sort_key(second) for first, second in pairwise(words))


@pytest.mark.parametrize("text", ["«КИЇВ»", unicodedata.normalize("NFD", "Київ"), "\x98Місто \x9cКиїв.", "Ки\u0301їв"])
def test_case_marks_form_and_non_sorting_words_make_no_difference(text):
    assert sort_key(text) == sort_key("київ")
