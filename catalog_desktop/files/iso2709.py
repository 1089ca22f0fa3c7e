"""ISO 2709. Fields are found by their terminators, because the lengths in real files are often wrong."""

import re
from collections.abc import Iterator

from pymarc import Field, Record

from catalog_desktop.files import marc8
from catalog_desktop.files.encodings import decoded, detect_encoding, encoded, encoding_title
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.errors import Remedy, Unfit, lacking_letter
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import (
    LEADER_LENGTH,
    control_field,
    data_field,
    indicators_of,
    is_control_tag,
    leader_of,
    make_record,
)

GAP = b" \t\r\n\x00\x1a\x1d\xef\xbb\xbf"
_LONGEST_FIELD, _LONGEST_RECORD = 9_999, 99_999
_SEPARATOR = re.compile("[\x1d-\x1f]")
_SUBFIELD = re.compile("\x1f([^\x1f]?)([^\x1f]*)")
_START = re.compile(rb".{24}(?:[ -~]{3}[\d ]{9})+\x1e", re.DOTALL)
_NEXT = re.compile(rb"[\r\n]*(?=\d{5}.{19}(?:\w{3}\d{9})+\x1e)")


def recognises(data: bytes) -> bool:
    chunks = data[:500_000].split(b"\x1d")[:5]
    return b"\x1e" in data[:100_000] and any(
        _START.match(chunk.lstrip(GAP).translate(None, b"\r\n")) for chunk in chunks
    )


def _stated_length(data: bytes) -> int:
    return int(data[:5]) if data[:5].isdigit() else 0


def separated(chunk: bytes) -> Iterator[bytes]:
    """Records that ran together for want of a terminator."""
    start = len(chunk) - len(chunk.lstrip(GAP))
    cut = 0
    while (end := start + _stated_length(chunk[start : start + 5]) - 1) > start and chunk[end - 1 : end] == b"\x1e":
        following = _NEXT.match(chunk, end)
        if following is None:
            break
        yield chunk[cut:end]
        cut, start = end, following.end()
    yield chunk[cut:]


def _unwrapped(data: bytes) -> bytes:
    """Some systems break a record into lines of 80 bytes. A line break that the record's length counts is data."""
    joined = data.translate(None, b"\r\n")
    in_directory = b"\n" in data.partition(b"\x1e")[0]
    return joined if in_directory or len(joined) + 1 == _stated_length(joined) else data


def parsed_field(tag: str, text: str) -> Field:
    if "\x1f" not in text and (is_control_tag(tag) or len(text) != 2):
        return control_field(tag, text)
    head, subfields = text.partition("\x1f")[0], _SUBFIELD.findall(text)
    if len(head) == 2:
        return data_field(tag, head, subfields)
    return data_field(tag, head[:2].ljust(2), [("", head[2:])] * bool(head[2:]) + subfields)


def _pieces(body: bytes, rows: list[bytes]) -> list[bytes]:
    """Each field's bytes. Spare terminators after the last field are no damage."""
    pieces = body.removesuffix(b"\x1e").split(b"\x1e") if body else []
    while len(pieces) > len(rows) and not pieces[-1].strip(GAP):
        pieces.pop()
    return pieces


def _decoded_pieces(pieces: list[bytes], encoding: str) -> tuple[list[str], bool]:
    if encoding == "marc-8" or not pieces:  # each field starts in MARC-8's usual sets
        return [marc8.decode(piece) for piece in pieces], True
    text, is_decoded = decoded(b"\x1e".join(pieces), encoding)
    return text.split("\x1e"), is_decoded


def read(chunk: bytes, chosen: str | None, usual: str) -> Entry:
    data = _unwrapped(chunk.lstrip(GAP).removesuffix(b"\x1d"))
    encoding = chosen or detect_encoding(data[LEADER_LENGTH:], usual) or usual
    directory, _, body = data[LEADER_LENGTH:].partition(b"\x1e")
    rows = [directory[start : start + 12] for start in range(0, len(directory), 12)]
    pieces = _pieces(body, rows)
    texts, is_decoded = _decoded_pieces(pieces, encoding)
    problems = []
    is_cut_off = not chunk.endswith(b"\x1d") and not body.rstrip(GAP).endswith(b"\x1e")
    if is_cut_off or len(rows) != len(pieces) or not rows or len(directory) % 12:
        problems.append(Message("Its directory does not match its fields; the record may be cut off."))
    # The directory need not list the fields in the order in which their data lies.
    by_start = sorted(range(len(rows)), key=lambda n: rows[n][7:]) if not problems else range(len(rows))
    content = dict(zip(by_start, texts, strict=False))
    fields = [parsed_field(rows[n][:3].decode("latin-1"), content[n]) for n in sorted(content)]
    fields += [parsed_field("???", text) for text in texts[len(rows) :]]
    if not is_decoded:
        problems.append(
            Message("Some of its bytes are not {encoding} and show as �.", encoding=encoding_title(encoding))
        )
    damaged = bool(problems)
    if encoding == "marc-8" and (unknown := marc8.UNKNOWN.search(marc8.decode(body))):
        problems.append(
            Message("Codes that MARC-8 does not define are shown as numbers: {example}.", example=unknown[0])
        )
    record = make_record(data[:LEADER_LENGTH].decode("latin-1").ljust(LEADER_LENGTH), fields)
    return Entry(record, encoding, tuple(problems), damaged, record, chunk)


def _field_bytes(field: Field, texts: list[str], encoding: str) -> bytes:
    if encoding != "marc-8" and (not field.subfields or field.subfields[0].code):
        return "\x1f".join([texts[0] + texts[1], *texts[2:]]).encode(encoding)
    parts = (
        b"\x1f" * bool(code or n) + encoded(code, encoding) + encoded(value, encoding)
        for n, (code, value) in enumerate(field.subfields)
    )
    return encoded(texts[0] + texts[1], encoding) + b"".join(parts)


def _encoded(field: Field, index: int, encoding: str) -> bytes:
    texts = [field.data or "", indicators_of(field), *(code + value for code, value in field.subfields)]
    if _SEPARATOR.search("".join(texts)):
        raise Unfit(index, Message("holds a control character"), Remedy.DROP_CONTROLS)
    if len(field.tag) != 3 or not field.tag.isascii():
        raise Unfit(index, Message("has a tag that is not three Latin letters or digits"), Remedy.MARCXML)
    try:
        data = _field_bytes(field, texts, encoding) + b"\x1e"
    except UnicodeEncodeError as error:
        raise lacking_letter(index, error, encoding_title(encoding)) from None
    if len(data) > _LONGEST_FIELD:
        raise Unfit(
            index,
            Message("is longer than the {limit} bytes that ISO 2709 allows", limit=_LONGEST_FIELD),
            Remedy.MARCXML,
        )
    return data


def write(record: Record, encoding: str) -> bytes:
    directory, body = b"", b""
    for index, field in enumerate(record.fields):
        data = _encoded(field, index, encoding)
        directory += b"%s%04d%05d" % (field.tag.encode(), len(data), len(body))
        body += data
    base, leader = LEADER_LENGTH + len(directory) + 1, leader_of(record)
    if (length := base + len(body) + 1) > _LONGEST_RECORD:
        raise Unfit(
            None,
            Message("is longer than the {limit} bytes that ISO 2709 allows", limit=_LONGEST_RECORD),
            Remedy.MARCXML,
        )
    if max(leader) > "\xff" or _SEPARATOR.search(leader):
        raise Unfit(None, Message("has a character in its leader that ISO 2709 cannot hold"), Remedy.MARCXML)
    head = f"{length:05}{leader[5:10]}22{base:05}{leader[17:20]}45{leader[22:]}".encode("latin-1")
    return head + directory + b"\x1e" + body + b"\x1d"
