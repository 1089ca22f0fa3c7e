"""Which Latin character shares a key with which Cyrillic one."""

_LATIN = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`\\" + 'QWERTYUIOP{}ASDFGHJKL:"ZXCVBNM<>~|'
_LAYOUTS = {
    "uk": "йцукенгшщзхїфівапролджєячсмитьбю’ґ" + "ЙЦУКЕНГШЩЗХЇФІВАПРОЛДЖЄЯЧСМИТЬБЮ₴Ґ",
    "ru": "йцукенгшщзхъфывапролджэячсмитьбюё\\" + "ЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮЁ|",
}
_TO_LATIN = {ord("№"): "#"} | {
    ord(cyrillic): latin
    for layout in _LAYOUTS.values()
    for cyrillic, latin in zip(layout, _LATIN, strict=True)
    if cyrillic.isalpha()
}


def on_latin_keys(text: str) -> str:
    """What the same keys would have typed in the Latin layout: ф gives a."""
    return text.translate(_TO_LATIN)


def on_cyrillic_keys(text: str, language: str) -> str:
    return text.translate(str.maketrans(_LATIN, _LAYOUTS[language]))
