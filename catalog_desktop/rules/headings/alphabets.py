"""Words that mix the two alphabets."""

import re

from catalog_desktop.marc.lookalikes import in_cyrillic, in_latin
from catalog_desktop.rules.practice import CYRILLIC

_LATIN_LETTER = re.compile("[A-Za-zÏï]")
_WORD = re.compile(r"(?<!\w)[^\W\d_]{2,}(?!\w)")
_NUMERAL = re.compile("[IVXХІ]+")


def _mended(found: re.Match[str]) -> str:
    word = found[0]
    if not (CYRILLIC.search(word) and _LATIN_LETTER.search(word)) or _NUMERAL.fullmatch(word):
        return word
    cyrillic, latin = in_cyrillic(word), in_latin(word)
    if not _LATIN_LETTER.search(cyrillic):
        return cyrillic
    return word if CYRILLIC.search(latin) else latin


def in_one_alphabet(text: str) -> str:
    """Each word that mixes the alphabets in the one that can write it all."""
    return _WORD.sub(_mended, text)
