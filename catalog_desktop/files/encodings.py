"""Character sets, told apart by the bytes: leader/09 often lies."""

import re
import unicodedata
from contextlib import suppress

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
_ASCII = bytes(range(0x80))
# Not KOI8-R: a record in it may turn out to be KOI8-U.
_COMMON_LETTERS = {name: "оаеинітрсвлк".encode(name, "ignore") for name in ("cp1251", "cp866", "koi8-u")}
_BYTES_SAMPLED = 20_000
_LETTERS_SAMPLED = 200
_FAVOUR_FOR_USUAL = 8
_FAVOUR_FOR_COMMONEST = 3
_LATIN_SIGNS = "\u00a0©«»".encode("latin-1")
_LIGATURE_HALVES = b"\xeb\xec\xfa\xfb"
_USUAL_MARKED = set("áéíóúýćńśźàèìòùâêîôûäëïöüñãõçşţāēīōūȳăĭŏŭğåůėżḥṣṭḍẓṛṃṇṅąęįųőű")
_CARONS = set("čšžřěňďťľǎǐǒǔ")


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


def _likeness_to_marc8(data: bytes) -> int:
    """Above zero for MARC-8, below for Latin-1, whose accented letters would be marks on the wrong letters."""
    places = [match.start() for match in re.finditer(rb"[\x80-\xff]", data)][:_LETTERS_SAMPLED]
    return sum(_evidence_for_marc8(data[max(place - 1, 0) : place], data[place : place + 2]) for place in places)


def _evidence_for_marc8(before: bytes, pair: bytes) -> int:
    text = unicodedata.normalize("NFC", marc8.decode(pair))
    if marc8.UNKNOWN.match(text) or pair[0] in _LATIN_SIGNS or (pair[0] == 0xB0 and before in b"nN0123456789"):
        return -4
    if pair[0] < 0xE0 or pair[0] in _LIGATURE_HALVES or text.lower() in _USUAL_MARKED or not pair[1:].isascii():
        return 2
    if text.lower() in _CARONS:  # or é before that letter, which seldom follows a vowel or precedes a capital
        return 2 if (before and before in b"aeiouy") or text.isupper() or text == "ž" else -1
    return -3 if before.isalpha() or len(text) == 1 else -2


def _reads_well_in(data: bytes, encoding: str) -> bool:
    """In the right encoding the commonest small letters are over half of all; in a wrong one, a third at most."""
    letters = data.translate(None, _ASCII)
    rare = letters.translate(None, _COMMON_LETTERS.get(encoding, b""))
    return len(letters) >= 40 and len(rare) * 2 < len(letters)


def text_encoding(data: bytes, usual: str) -> str:
    """A record of a text file is in the file's encoding, unless only one of the two is UTF-8."""
    if data.isascii():
        return usual
    detected = detect_encoding(data, usual)
    if (detected == "utf-8") == (usual == "utf-8"):
        return usual
    return detected if detected and detected != "marc-8" else "latin-1"


def detect_encoding(data: bytes, usual: str = "") -> str | None:
    """None for plain ASCII, which fits them all. `usual`, the rest of the file's, settles a close call."""
    escapes = b"\x1b" in data and bool(_MARC8_ESCAPE.search(data))
    if data.isascii():
        return "marc-8" if escapes and usual != "utf-8" else None
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return "utf-8"
    valid = data.decode("utf-8", "ignore")
    # A byte or two may be broken in a UTF-8 record; in a one-byte encoding nearly all would be.
    if (len(data) - len(valid.encode())) * 2 < len(valid.encode()) - len(valid):
        return "utf-8"
    if escapes:
        return "marc-8"
    if _reads_well_in(data, usual):
        return usual
    first = len(data) - len(data.lstrip(_ASCII))
    sample = re.sub(rb"(?:\x1f|\$).", b" ", data[max(first - 2, 0) : first + _BYTES_SAMPLED])
    scores = {
        name: _likeness_to_cyrillic(sample.decode(name, "replace")) + _FAVOUR_FOR_USUAL * (name == usual)
        for name in _CYRILLIC
    }
    best = max(scores, key=lambda name: scores[name] + _FAVOUR_FOR_COMMONEST * (name == "cp1251"))
    if scores[best] > 0:
        return best
    favour = {"marc-8": _FAVOUR_FOR_USUAL, "latin-1": -_FAVOUR_FOR_USUAL}.get(usual, 0)
    return "marc-8" if _likeness_to_marc8(sample) + favour >= 0 else "latin-1"
