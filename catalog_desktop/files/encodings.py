"""Character sets, told apart by the bytes: leader/09 often lies."""

import re
import unicodedata

from catalog_desktop.files import marc8

ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1251": "Windows-1251",
    "cp866": "CP866",
    "koi8-r": "KOI8-R",
    "koi8-u": "KOI8-U",
    "marc-8": "MARC-8",
    "latin-1": "Latin-1",
}
_CYRILLIC = ("cp1251", "cp866", "koi8-r", "koi8-u")
_LETTER_WEIGHTS = {"оаеині": 3, "трсвлк": 2, "мдпуяызьїєб": 1}
_UNLIKELY = re.compile(
    "[A-Za-z][\u0400-\u04ff]|[\u0400-\u04ff][A-Za-z]|[а-я][А-Я]|[\u2500-\u25ff\ufffdЂЃђѓЉЊЌЋЏљњќћџ¤¦¬®]|\\b[ьъыЬЪЫ]"
)
_MARC8_ESCAPE = re.compile(rb"\x1b(?:[(,)$-]|[gbps])")
_BYTES_SAMPLED = 20_000
_FAVOUR_FOR_USUAL = 8


def encoding_title(name: str) -> str:
    return ENCODINGS.get(name, name.upper())


def decoded(data: bytes, encoding: str) -> tuple[str, bool]:
    """The text, and whether every byte made sense."""
    if encoding == "marc-8":
        return marc8.decode(data), True
    try:
        return data.decode(encoding), True
    except UnicodeDecodeError:
        return data.decode(encoding, "replace"), False


def encoded(text: str, encoding: str) -> bytes:
    return marc8.encode(text) if encoding == "marc-8" else text.encode(encoding)


def _likeness_to_cyrillic(text: str) -> int:
    """A lone letter is no evidence: in Western text it is à or a sign."""
    words = " ".join(re.findall("[\u0400-\u04ff]{2,}", text)).lower()
    likely = sum(weight * words.count(letter) for letters, weight in _LETTER_WEIGHTS.items() for letter in letters)
    return likely - 6 * len(_UNLIKELY.findall(text))


def _reads_as_marc8(data: bytes) -> bool:
    """Whether its marks sit on letters that take them. Latin-1's accented letters, read as marks, mostly do not."""
    text = unicodedata.normalize("NFC", marc8.UNKNOWN.sub("\ufffd", marc8.decode(data)))
    stray = len(re.findall("[\ufffd\u0300-\u031b\u0327\u0328\u0333]", text))
    return stray * 5 <= sum(byte > 0x7F for byte in data)


def detect_encoding(data: bytes, usual: str = "") -> str | None:
    """None for plain ASCII, which fits them all. `usual`, the rest of the file's, settles a close call."""
    escapes = bool(_MARC8_ESCAPE.search(data))
    if data.isascii():
        return "marc-8" if escapes and usual != "utf-8" else None
    valid = data.decode("utf-8", "ignore")
    # A byte or two may be broken in a UTF-8 record; in a one-byte encoding nearly all would be.
    if (len(data) - len(valid.encode())) * 2 < len(valid.encode()) - len(valid):
        return "utf-8"
    if escapes:
        return "marc-8"
    first = next(offset for offset, byte in enumerate(data) if byte > 0x7F)
    sample = re.sub(rb"(?:\x1f|\$).", b" ", data[max(first - 1, 0) : first + _BYTES_SAMPLED])
    scores = {
        name: _likeness_to_cyrillic(sample.decode(name, "replace")) + _FAVOUR_FOR_USUAL * (name == usual)
        for name in _CYRILLIC
    }
    best = max(scores, key=scores.__getitem__)
    if scores[best] > 0:
        return best
    return "marc-8" if usual != "latin-1" and _reads_as_marc8(sample) else "latin-1"
