"""Character sets, told apart by the bytes: leader/09 often lies."""

import math
import re
from functools import cache

from catalog_desktop.files import marc8
from catalog_desktop.marc.folding import composed

ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1251": "Windows-1251",
    "cp866": "CP866",
    "koi8-r": "KOI8-R",
    "koi8-u": "KOI8-U",
    "marc-8": "MARC-8",
    "latin-1": "Latin-1",
}
CYRILLIC = ("cp1251", "cp866", "koi8-r", "koi8-u")
_LETTER_WEIGHTS = {"оаеині": 3, "трсвлк": 2, "мдпуяызьїєб": 1}
_UNLIKELY = re.compile(
    "[A-Za-z][\u0400-\u04ff]|[\u0400-\u04ff][A-Za-z]|[а-я][А-Я]|[\u2500-\u25ff\ufffdЂЃђѓЉЊЌЋЏљњќћџ¤¦¬®]|\\b[ьъыЬЪЫ]"
)
_MARC8_ESCAPE = re.compile(rb"\x1b(?:[(,)$-]|[gbps])")
_ESCAPE = 0x1B
ASCII = bytes(range(0x80))
_FIRST_BYTES_OF_UTF8 = bytes(range(0xC0, 0x100))
_ONLY_WORDS = re.sub(rb"[^\w\x80-\xff]", b" ", bytes(range(0x100)))
_CODE = re.compile(rb"[\x1f$].")
_CYRILLIC_WORD = re.compile("[\u0400-\u04ff]{2,}")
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


@cache
def _weights(encoding: str) -> bytes:
    """Each byte's weight as a letter, as a table for `bytes.translate`."""
    weights = {letter: weight for letters, weight in _LETTER_WEIGHTS.items() for letter in letters}
    return bytes(weights.get(letter.lower(), 0) for letter in bytes(range(0x100)).decode(encoding, "replace"))


def _likeness_to_cyrillic(data: bytes, encoding: str) -> int:
    """A lone letter is no evidence: in Western text it is à or a sign."""
    text = data.decode(encoding, "replace")
    letters = "".join(_CYRILLIC_WORD.findall(text)).encode(encoding)
    return sum(letters.translate(_weights(encoding))) - 6 * len(_UNLIKELY.findall(text))


def _likeliest_cyrillic(sample: bytes, usual: str) -> str | None:
    words = b" ".join([word for word in sample.translate(_ONLY_WORDS).split() if not word.isascii()])
    best, highest = None, -math.inf
    for name in CYRILLIC:
        favour, lead = _FAVOUR_FOR_USUAL * (name == usual), _FAVOUR_FOR_COMMONEST * (name == "cp1251")
        # The weight of all its letters is the most that an encoding can score, and is far quicker to learn.
        if best and sum(words.translate(_weights(name))) + favour + lead <= highest:
            continue
        if (score := _likeness_to_cyrillic(words, name) + favour) + lead > highest:
            best, highest = name if score > 0 else None, score + lead
    return best


def _likeness_to_marc8(data: bytes) -> int:
    """Above zero for MARC-8, below for Latin-1, whose accented letters would be marks on the wrong letters."""
    places = [match.start() for match in re.finditer(rb"[\x80-\xff]", data)][:_LETTERS_SAMPLED]
    return sum(_evidence_for_marc8(data[max(place - 1, 0) : place], data[place : place + 2]) for place in places)


def _evidence_for_marc8(before: bytes, pair: bytes) -> int:
    text = composed(marc8.decode(pair))
    if marc8.UNKNOWN.match(text) or pair[0] in _LATIN_SIGNS or (pair[0] == 0xB0 and before in b"nN0123456789"):
        return -4
    if pair[0] < 0xE0 or pair[0] in _LIGATURE_HALVES or text.lower() in _USUAL_MARKED or not pair[1:].isascii():
        return 2
    if text.lower() in _CARONS:  # or é before that letter, which seldom follows a vowel or precedes a capital
        return 2 if (before and before in b"aeiouy") or text.isupper() or text == "ž" else -1
    return -3 if before.isalpha() or len(text) == 1 else -2


def _reads_well_in(letters: bytes, encoding: str) -> bool:
    """In the right encoding the commonest small letters are over half of all; in a wrong one, a third at most."""
    rare = letters.translate(None, _COMMON_LETTERS.get(encoding, b""))
    return len(letters) >= 40 and len(rare) * 2 < len(letters)


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def is_far_from_utf8(outside_ascii: int, going_on: int) -> bool:
    """Whether too few of the bytes outside ASCII could go on a character for the text to be even broken UTF-8."""
    return going_on * 5 <= outside_ascii * 2


def _is_nearly_utf8(data: bytes) -> bool:
    """A byte or two may be broken in a UTF-8 record; in a one-byte encoding nearly all would be."""
    valid = data.decode("utf-8", "ignore")
    size = len(valid.encode())
    return (len(data) - size) * 2 < size - len(valid)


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
    escapes = _ESCAPE in data and bool(_MARC8_ESCAPE.search(data))
    if data.isascii():
        return "marc-8" if escapes and usual != "utf-8" else None
    if usual == "utf-8" and is_utf8(data):
        return usual
    letters = data.translate(None, ASCII)
    if not is_far_from_utf8(len(letters), len(letters.translate(None, _FIRST_BYTES_OF_UTF8))) and _is_nearly_utf8(data):
        return "utf-8"
    if escapes:
        return "marc-8"
    if _reads_well_in(letters, usual):
        return usual
    first = data.index(letters[0])
    sample = _CODE.sub(b" ", data[max(first - 2, 0) : first + _BYTES_SAMPLED])
    if cyrillic := _likeliest_cyrillic(sample, usual):
        return cyrillic
    favour = {"marc-8": _FAVOUR_FOR_USUAL, "latin-1": -_FAVOUR_FOR_USUAL}.get(usual, 0)
    return "marc-8" if _likeness_to_marc8(sample) + favour >= 0 else "latin-1"
