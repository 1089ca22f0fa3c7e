"""A MARCXML file. What stands round the records, such as an envelope or comments, is kept as it is."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from catalog_desktop.files import marcxml
from catalog_desktop.files.blob import BLOCK
from catalog_desktop.files.encodings import ENCODINGS, decoded, text_encoding
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.formats import Format
from catalog_desktop.files.source import Part, Source, Span
from catalog_desktop.i18n import Message

_TOKENS = re.compile(rb"<(?:(!--|!\[CDATA\[)|(/)?(?:[\w.-]{1,40}:)?record(?(2)\s*>|(?=[\s>])))")
_ENDS = {b"!--": re.compile(b"-->"), b"![CDATA[": re.compile(rb"\]\]>")}
_FIELD = re.compile(rb"<(?:[\w.-]+:)?(?:leader|controlfield|datafield)[\s>/]")
_DOCTYPE = re.compile(rb"<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>", re.DOTALL)
_BYTES_TO_FIRST_FIELD = 4096
_INSIDE_A_WORD = (
    re.compile(rb"<(?!/?(?:\w+:)?(?:subfield|datafield|controlfield|leader|record)[\s>])"),
    re.compile(rb"&(?!amp;|lt;|gt;|quot;|apos;)"),
)
_CONTROLS = bytes({*range(0x20)} - {*b"\t\r\n"})


class XmlSource(Source):
    format = Format.MARCXML

    def holds(self, count: int) -> bool:
        """A lone record as the root has room for no other."""
        is_root = len(self) == 1 and b"</" not in b"".join(self._tail())
        return bool(len(self)) and (count == 1 or not is_root)

    def assembled(self, parts: Iterable[Part]) -> Iterator[bytes]:
        if not len(self):
            head, tail = marcxml.envelope(self.encoding)
            yield head
            yield from (part.data for part in parts if not isinstance(part, range))
            yield tail
            return
        passed = 0
        for part in parts:
            first = part.start if isinstance(part, range) else part.replaces
            reach = max(passed, 1) if first is None else first + 1
            yield from self._gaps(passed, reach)
            if isinstance(part, range):
                yield from self._run(part)
            else:
                yield part.data.rstrip().replace(b"<record>", self._start_tag, 1)
            passed = max(passed, part.stop if isinstance(part, range) else reach)
        yield from self._gaps(passed, len(self))
        yield from self._tail()

    def detached(self) -> Source:
        _ = len(self) and self._doctype  # read now, while the file is at hand
        return super().detached()

    def literal_encoding(self, raw: bytes) -> str | None:
        if any(markup.search(raw) for markup in _INSIDE_A_WORD) or len(raw.translate(None, _CONTROLS)) < len(raw):
            return None
        encoding = text_encoding(raw, self.codec)
        return encoding if encoding in ENCODINGS and decoded(raw, encoding)[1] else None

    def _gaps(self, first: int, stop: int) -> Iterator[bytes]:
        """What stands before each of these records."""
        for number in range(first, stop):
            yield from self.blob.blocks(self.ends[number - 1] if number else 0, self.starts[number])

    @cached_property
    def _start_tag(self) -> bytes:
        """It puts a newly written record in the namespace of the file's own."""
        text = self.blob.read(max(self.starts[0] - BLOCK, 0), self.starts[0])
        tag = self.blob.read(self.starts[0], self.starts[0] + _BYTES_TO_FIRST_FIELD).partition(b">")[0]
        prefix = tag.split()[0][1:].rpartition(b":")[0]
        declaration = rb"""xmlns%s\s*=\s*("[^"]*"|'[^']*')""" % (b":" + re.escape(prefix) if prefix else b"")
        found = re.findall(declaration, text + tag if prefix else tag)
        return b"<record xmlns=%s>" % found[-1] if found else b"<record>"

    @cached_property
    def _doctype(self) -> bytes:
        found = _DOCTYPE.search(self.blob.read(0, min(self.starts[0], BLOCK)))
        return found[0] if found else b""

    def _spans(self) -> Iterator[Span]:
        """An envelope's element of the same name holds no fields. A record left open runs to the next."""
        opened, skipped_to = None, 0
        for start, end, token in self.blob.matches(_TOKENS):
            if start < skipped_to:
                continue
            if token[1]:
                skipped_to = self._end_of(token, end)
                continue
            if opened is not None and self._has_fields(opened, start):
                yield opened, end if token[2] else start
            opened = None if token[2] else start
        if opened is not None and self._has_fields(opened, self.blob.size):
            yield opened, self.blob.size

    def _end_of(self, token: re.Match[bytes], position: int) -> int:
        """Where a comment or a CDATA section ends. One left open hides nothing."""
        if near := _ENDS[token[1]].search(token.string, token.end()):
            return position + near.end() - token.end()
        far = _ENDS[token[1]].search(self.blob.read(position, position + BLOCK))
        return position + (far.end() if far else 0)

    def _has_fields(self, start: int, end: int) -> bool:
        return bool(_FIELD.search(self.blob.read(start, min(end, start + _BYTES_TO_FIRST_FIELD))))

    def _read(self, raw: bytes) -> Entry:
        encoding = text_encoding(raw, self.codec)
        record, whole = marcxml.read_one(raw if encoding == "utf-8" else _as_utf8(raw, encoding), self._doctype)
        problem = Message("Its XML is broken, so a part of it may be missing here.")
        shown = self.encoding if encoding == self.codec else encoding
        return Entry(record, shown, (problem,) * (not whole), not whole, record)


def _as_utf8(raw: bytes, encoding: str) -> bytes:
    # A byte that makes no sense stays, so that the parser calls the record broken.
    return raw.decode(encoding, "surrogateescape").encode("utf-8", "surrogateescape")
