"""Letters that look the same in Latin and in Cyrillic."""

_LATIN = "aceiïopxyABCEHIÏKMOPTXYëË"
_CYRILLIC = "асеіїорхуАВСЕНІЇКМОРТХУёЁ"
_TO_LATIN, _TO_CYRILLIC = str.maketrans(_CYRILLIC, _LATIN), str.maketrans(_LATIN, _CYRILLIC)


def in_latin(text: str) -> str:
    return text.translate(_TO_LATIN)


def in_cyrillic(text: str) -> str:
    return text.translate(_TO_CYRILLIC)
