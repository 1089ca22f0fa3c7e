"""The names in braces by which .mrk files write characters."""

import re

_RESERVED = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
_LETTERS = _RESERVED | {
    "AElig": "Æ", "aelig": "æ", "OElig": "Œ", "oelig": "œ", "Lstrok": "Ł", "lstrok": "ł",
    "Ostrok": "Ø", "ostrok": "ø", "Dstrok": "Đ", "dstrok": "đ", "THORN": "Þ", "thorn": "þ",
    "eth": "ð", "inodot": "ı", "Ohorn": "Ơ", "ohorn": "ơ", "Uhorn": "Ư", "uhorn": "ư",
    "softsign": "ʹ", "hardsign": "ʺ", "mlrhring": "ʼ", "mllhring": "ʻ", "middot": "·", "flat": "♭",
    "sharp": "♯", "reg": "®", "copy": "©", "phono": "℗", "plusmn": "±", "pound": "£",
    "euro": "€", "deg": "°", "scriptl": "ℓ", "iquest": "¿", "iexcl": "¡", "szlig": "ß",
}  # fmt: skip
_MARKS = {
    "grave": "\u0300", "acute": "\u0301", "circ": "\u0302", "tilde": "\u0303", "macr": "\u0304",
    "breve": "\u0306", "dot": "\u0307", "uml": "\u0308", "hooka": "\u0309", "ring": "\u030a",
    "dblac": "\u030b", "caron": "\u030c", "candra": "\u0310", "commaa": "\u0313", "rcommaa": "\u0315",
    "dotb": "\u0323", "dbldotb": "\u0324", "ringb": "\u0325", "commab": "\u0326", "cedil": "\u0327",
    "ogon": "\u0328", "breveb": "\u032e", "under": "\u0332", "dblunder": "\u0333", "llig": "\ufe20",
    "rlig": "\ufe21", "ldbltil": "\ufe22", "rdbltil": "\ufe23",
}  # fmt: skip
_NAME = re.compile(r"\{(\w+|U\+00[0-9A-F]{2})\}")
_MARKED = re.compile(rf"((?:\{{(?:{'|'.join(_MARKS)})\}})+)(\{{\w+\}}|[^{{])")
_ESCAPES = {code: f"{{U+{code:04X}}}" for code in range(0x20)} | {
    ord(sign): f"{{{name}}}" for name, sign in _RESERVED.items()
}


def _character(match: re.Match[str]) -> str:
    return chr(int(match[1][2:], 16)) if "+" in match[1] else _LETTERS.get(match[1]) or _MARKS.get(match[1], match[0])


def expanded(text: str) -> str:
    """A mark is named before its letter, as in MARC-8. An unknown name stays as it is."""
    return _NAME.sub(_character, _MARKED.sub(r"\2\1", text))


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)
