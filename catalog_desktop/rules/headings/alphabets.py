"""Latin and Cyrillic letters that look the same."""

import re

from catalog_desktop.rules.practice import CYRILLIC

_LATIN, _CYRILLIC = "AaBCcEeHIiÏïKMOoPpTXxy", "АаВСсЕеНІіЇїКМОоРрТХху"
TO_CYRILLIC, _TO_LATIN = str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN)
_LATIN_LETTER = re.compile("[A-Za-zÏï]")
_WORD = re.compile(r"(?<!\w)[^\W\d_]{2,}(?!\w)")
_NUMERAL = re.compile("[IVXХІ]+")


def _mended(found: re.Match[str]) -> str:
    word = found[0]
    if not (CYRILLIC.search(word) and _LATIN_LETTER.search(word)) or _NUMERAL.fullmatch(word):
        return word
    cyrillic, latin = word.translate(TO_CYRILLIC), word.translate(_TO_LATIN)
    if not _LATIN_LETTER.search(cyrillic):
        return cyrillic
    return word if CYRILLIC.search(latin) else latin


def in_one_alphabet(text: str) -> str:
    """Each word that mixes the alphabets in the one that can write it all."""
    return _WORD.sub(_mended, text)
