"""A file's content as it was read: its format, its encoding, and each record's own bytes."""

import codecs
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from xml.parsers import expat

from catalog_desktop.errors import CatalogError
from catalog_desktop.files import iso2709, marcxml, text_records
from catalog_desktop.files.encodings import detect_encoding
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.formats import TEXT_FORMATS, Format, text_format_of, what_it_is
from catalog_desktop.files.xml_source import XmlSource, record_spans
from catalog_desktop.i18n import Message

_RECORDS_SAMPLED = 300
_WIDE_CODECS = {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be", b"<\0": "utf-16-le", b"\0<": "utf-16-be"}


class Source:
    """An empty file of a format, and the base of those that were read. `assembled` makes a file like this one."""

    def __init__(self, form: Format = Format.ISO2709, encoding: str = "utf-8") -> None:
        self.format, self.encoding = form, encoding
        self.encodings_seen = {encoding}
        self.data = b""
        self.token = object()
        self.records: Sequence[bytes] = ()
        self.entry = lru_cache(maxsize=256)(lambda number: replace(self._read(number), origin=(self.token, number)))

    def holds(self, count: int) -> bool:
        return True

    def assembled(self, parts: Sequence[int | bytes]) -> bytes:
        """A file of this source's own records, by number, and newly written ones. Text comes in UTF-8."""
        records = self._bytes_of(parts)
        if self.format is Format.ISO2709:
            return b"".join(records)
        if self.format is Format.MARCXML:
            head, tail = marcxml.envelope(self.encoding)
            return b"".join([head, *records, tail]).decode().encode(self.encoding, "xmlcharrefreplace")
        return self._text_of(records).encode(self.encoding, "surrogateescape")

    def _bytes_of(self, parts: Sequence[int | bytes]) -> list[bytes]:
        return [self.records[part] if isinstance(part, int) else part for part in parts]

    def _text_of(self, records: list[bytes]) -> str:
        return TEXT_FORMATS[self.format].join([record.decode("utf-8", "surrogatepass") for record in records])

    def _read(self, number: int) -> Entry:
        raise IndexError(number)


class _IsoSource(Source):
    def __init__(self, data: bytes, chosen: str | None) -> None:
        records, self._tail = iso2709.split(data)
        votes = Counter(filter(None, map(detect_encoding, records[:_RECORDS_SAMPLED])))
        if "koi8-u" in votes:  # it is KOI8-R with a few more letters
            votes["koi8-u"] += votes.pop("koi8-r", 0)
        super().__init__(
            Format.ISO2709, chosen or (votes.most_common(1)[0][0] if votes else detect_encoding(data) or "utf-8")
        )
        self.records, self._chosen = records, chosen

    def assembled(self, parts: Sequence[int | bytes]) -> bytes:
        # A record that came without its terminator must not run into its new neighbour.
        return b"".join(record.removesuffix(b"\x1d") + b"\x1d" for record in self._bytes_of(parts)) + self._tail

    def _read(self, number: int) -> Entry:
        entry = iso2709.read(self.records[number], self._chosen, self.encoding)
        self.encodings_seen.add(entry.encoding)
        return entry


class _XmlFile(Source):
    def __init__(self, data: bytes, detected: str) -> None:
        """A declared one-byte encoding is believed unless the bytes are Unicode; a declared UTF-8 often lies."""
        declared = re.match(rb"\s*<\?xml[^>]*encoding=.(?![Uu][Tt][Ff])([\w-]+)", data)
        try:
            is_unicode = detected.startswith("utf") and not data.isascii()
            encoding = codecs.lookup(declared[1].decode()).name if declared and not is_unicode else detected
            codec = _WIDE_CODECS.get(data[:2], encoding)
            text = data if codec == "utf-8" else data.decode(codec).encode()
        except (LookupError, UnicodeError):
            raise CatalogError(Message("its encoding is not known")) from None
        super().__init__(Format.MARCXML, encoding)
        try:
            found = [(record, True) for record in marcxml.read(text)]
            spans, namespace = record_spans(text)
        except (CatalogError, expat.ExpatError) as error:
            if not (pieces := marcxml.read_broken(text)):
                raise (
                    error
                    if isinstance(error, CatalogError)
                    else CatalogError(Message("it is XML without MARC records"))
                ) from None
            found, spans, namespace = [piece[1:] for piece in pieces], [piece[0] for piece in pieces], marcxml.NAMESPACE
        problem = Message("Its XML is broken, so a part of it may be missing here.")
        self._entries = [
            Entry(record, encoding, (problem,) * (not whole), not whole, record) for record, whole in found
        ]
        self._document = XmlSource(text, codec, spans, namespace)
        self.records = self._document.records

    def holds(self, count: int) -> bool:
        return self._document.holds(count)

    def assembled(self, parts: Sequence[int | bytes]) -> bytes:
        return self._document.rebuilt(parts)

    def _read(self, number: int) -> Entry:
        return self._entries[number]


class _TextSource(Source):
    def __init__(self, form: Format, text: str, encoding: str) -> None:
        super().__init__(form, encoding)
        self.records = [
            block.encode("utf-8", "surrogatepass") for block in text_records.blocks_of(TEXT_FORMATS[form], text)
        ]
        self._line_end = "\r\n" if "\r\n" in text[:10_000] else "\n"
        self._one_a_line = form is Format.JSON and bool(re.match(r"\s*\{", text))

    def _text_of(self, records: list[bytes]) -> str:
        text = (
            b"\n".join([*records, b""]).decode("utf-8", "surrogatepass")
            if self._one_a_line
            else super()._text_of(records)
        )
        return text.replace("\n", self._line_end)

    def _read(self, number: int) -> Entry:
        return text_records.read(
            TEXT_FORMATS[self.format], self.records[number].decode("utf-8", "surrogatepass"), self.encoding
        )


def read_source(data: bytes, chosen: str | None) -> Source:
    """Recognise a file by its content. `chosen` overrules the detection of its encoding."""
    source: Source
    if iso2709.recognises(data):
        source = _IsoSource(data, chosen)
    else:
        text, encoding = text_records.text_of(data, chosen)
        if (form := text_format_of(text)) is None:
            raise CatalogError(what_it_is(data, text))
        source = _XmlFile(data, encoding) if form is Format.MARCXML else _TextSource(form, text, encoding)
    source.data = data
    return source
