"""Comparing text as a reader would."""

import unicodedata

APOSTROPHES = "'’ʼ‘`´"
_UNIFIED = {"ё": "е", "\u0301": "", "\u00a0": " "} | dict.fromkeys(APOSTROPHES[1:], "'")


def composed(text: str) -> str:
    """й and ї as one character each, however they were stored."""
    return unicodedata.normalize("NFC", text)


def folded(text: str) -> str:
    """The text without differences of case, apostrophe, ё, stress mark or Unicode form."""
    if text.isascii():
        return text.lower().replace("`", "'")
    text = unicodedata.normalize("NFC", text).casefold()
    for sign, usual in _UNIFIED.items():  # far quicker than `translate` outside ASCII
        text = text.replace(sign, usual)
    return text
