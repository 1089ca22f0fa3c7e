"""Comparing text as a reader would."""

import unicodedata

APOSTROPHES = "'’ʼ‘`´"
_UNIFIED = str.maketrans({"ё": "е", "\u0301": None, "\u00a0": " "} | dict.fromkeys(APOSTROPHES, "'"))


def folded(text: str) -> str:
    """The text without differences of case, apostrophe, ё, stress mark or Unicode form."""
    return unicodedata.normalize("NFC", text).casefold().translate(_UNIFIED)
