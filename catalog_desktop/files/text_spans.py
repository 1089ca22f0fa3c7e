"""Where the records of a text format start and end, found without holding the file."""

import json
import re
from collections.abc import Iterator

from catalog_desktop.files.blob import BLOCK, Blob

_LINE_END = rb"(?>\r\n?|\n)"
_PARAGRAPH_END = re.compile(_LINE_END + rb"(?:(?:[ \t]*" + _LINE_END + rb")+|(?==?LDR\s))")
_NUMBERED_LINE = re.compile(rb"[\r\n](\d{9})")
_JSON_RECORD = re.compile(rb'\{\s*"(?:leader|fields)"\s*:')
_LEAD = re.compile(rb"(?:\xef\xbb\xbf)?(?:[ \t]*[\r\n])*")
_TRAIL = re.compile(rb"(?<![\r\n\x1a\x00])(?:[\r\n\x1a\x00][\s\x1a\x00]*+)?\Z")
_EDGE = 4096
_JSON_WINDOW = 8 * BLOCK


def _trimmed(blob: Blob, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The span without the empty lines and the padding at its ends; nothing if that is all there is."""
    head = blob.read(start, min(end, start + _EDGE))
    if end - start <= _EDGE and not head.strip(b" \t\r\n\x1a\x00\xef\xbb\xbf"):
        return
    tail = blob.read(max(start, end - 200), end)
    lead, trail = _LEAD.match(head), _TRAIL.search(tail)
    yield start + (lead.end() if lead else 0), end - (len(trail[0]) if trail else 0)


def paragraphs(blob: Blob) -> Iterator[tuple[int, int]]:
    """A record ends at an empty line, or where the next leader starts."""
    position = 0
    for start, end, _ in blob.matches(_PARAGRAPH_END):
        yield from _trimmed(blob, position, start)
        position = end
    yield from _trimmed(blob, position, blob.size)


def numbered_lines(blob: Blob) -> Iterator[tuple[int, int]]:
    """A record is the lines with one number, and any lines without a number among them."""
    first = re.search(rb"\d{9}", blob.read(0, _EDGE))
    position, number = 0, first[0] if first else b""
    for start, _, line in blob.matches(_NUMBERED_LINE):
        if line[1] != number:
            yield from _trimmed(blob, position, start + 1)
            position, number = start + 1, line[1]
    yield from _trimmed(blob, position, blob.size)


def json_objects(blob: Blob) -> Iterator[tuple[int, int]]:
    """Objects in an array, one a line, or alone. A broken one runs to where the next record starts."""
    decoder, offset = json.JSONDecoder(), 0
    while offset < blob.size:
        # Latin-1 keeps characters and bytes in step. The first window is small, so that the first record comes soon.
        text = blob.read(offset, offset + (_JSON_WINDOW if offset else BLOCK)).decode("latin-1")
        is_last, position = offset + len(text) == blob.size, 0
        while (start := text.find("{", position)) >= 0:
            try:
                position = decoder.raw_decode(text, start)[1]
                yield offset + start, offset + position
            except (ValueError, RecursionError):
                if not is_last and start and len(text) - start < _JSON_WINDOW - 2 * BLOCK:
                    break  # it may only have been cut by the window
                end = next((found for found, _, _ in blob.matches(_JSON_RECORD, offset + start + 1)), blob.size)
                tail = blob.read(max(offset + start, end - 200), end)
                yield offset + start, end - len(tail) + len(tail.rstrip(b", \r\n"))
                position = end - offset
        offset += start if start >= 0 else max(position, len(text))
