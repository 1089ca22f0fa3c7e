"""The handbook quotes display constants, and must quote those that the program shows."""

import re

import pytest

from catalog_desktop.handbook.book import handbook
from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.rules.tag_tables import by_tag, in_language, read_table

# Pages that quote words which the cataloguer types.
TYPED = {"504", "538"}


def wordings(entry, language):
    if isinstance(entry, str) or "en" in entry:
        return {in_language(entry, language)}
    return {text for value in entry.values() for text in wordings(value, language)}


@pytest.mark.parametrize("language", ["uk", "ru"])
def test_pages_and_tables_agree(language):
    table = by_tag(read_table("display", "marc21-bibliographic")["fields"])
    quoted_in_all = 0
    for page in handbook(Dialect.MARC21).pages():
        entry, text = table.get(page.tag, {}), page.constants.get(language)
        words = {key: entry[key] for key in ("ind1", "ind2", "always", "further", "last", "before") if key in entry}
        shown = wordings(words, language)
        quoted = set() if page.tag in TYPED else set(re.findall("«(.*?)»", text))
        quoted_in_all += len(quoted)
        assert quoted <= shown, page.tag
        assert quoted or not any(word.endswith(":") for word in shown), page.tag
        for value, constant in re.findall(r"(\d) — «(.*?)»", text):
            assert constant == in_language((entry.get("ind1") or entry["ind2"])[value], language), page.tag
        assert ("тире" in text.lower()) == ("dash" in entry), page.tag
    assert quoted_in_all > 90
