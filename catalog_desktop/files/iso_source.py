"""An ISO 2709 file. A record's span takes in the gap before it."""

from collections import Counter
from collections.abc import Iterable, Iterator

from pymarc import Record

from catalog_desktop.files import iso2709, regular
from catalog_desktop.files.blob import BLOCK, Blob
from catalog_desktop.files.encodings import detect_encoding
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.formats import Format
from catalog_desktop.files.source import Part, Source, Span

_VOTES_NEEDED = 40


def usual_encoding(blob: Blob) -> str:
    """By the votes of records at the start of the file, and failing those in its middle and at its end."""
    votes = Counter[str]()
    for start in dict.fromkeys((0, blob.size // BLOCK // 2 * BLOCK, blob.size // BLOCK * BLOCK)):
        for record in blob.read(start, start + BLOCK).split(b"\x1d")[bool(start) :]:
            if found := detect_encoding(record):
                votes[found] += 1
            if votes.total() >= _VOTES_NEEDED:
                break
        if votes:
            break
    if "koi8-u" in votes:  # it is KOI8-R with a few more letters
        votes["koi8-u"] += votes.pop("koi8-r", 0)
    return votes.most_common(1)[0][0] if votes else "utf-8"


class IsoSource(Source):
    format = Format.ISO2709

    def __init__(self, blob: Blob, encoding: str, *, chosen: bool = False) -> None:
        """Unless the encoding is `chosen`, each record's bytes decide its own."""
        super().__init__(blob, encoding)
        self.chosen = encoding if chosen else None

    def assembled(self, parts: Iterable[Part]) -> Iterator[bytes]:
        last = b"\x1d"
        for part in parts:
            if not last.endswith(b"\x1d"):  # a record without its terminator must not run into its new neighbour
                yield b"\x1d"
            for block in self._run(part) if isinstance(part, range) else [part.data]:
                yield (last := block)
        if len(self):
            yield from self._tail()

    def skimmed(self, raw: bytes) -> Record:
        cut = regular.cut(raw, self.chosen, self.encoding)
        return cut.skimmed() if cut else super().skimmed(raw)

    def literal_encoding(self, raw: bytes) -> str | None:
        return regular.literal_encoding(raw.lstrip(iso2709.GAP), self.chosen, self.encoding)

    def _spans(self) -> Iterator[Span]:
        position = 0
        while position < self.blob.size:
            block = self.blob.read(position, position + BLOCK)
            start = searched = 0
            while end := block.find(b"\x1d", searched) + 1:
                searched = end
                if block.startswith(b"%05d" % (end - start), start):
                    yield position + start, position + end
                elif block[start:end].strip(iso2709.GAP):
                    yield from _spans_of(iso2709.separated(block[start:end]), position + start)
                else:
                    continue
                start = end
            is_last = position + len(block) == self.blob.size
            if is_last and not block[start:].strip(iso2709.GAP):
                return
            if is_last or not start:
                records = list(iso2709.separated(block[start:]))
                whole = records if is_last else records[:-1] or records
                yield from _spans_of(whole, position + start)
                start += sum(map(len, whole))
            position += start

    def _read(self, raw: bytes) -> Entry:
        if cut := regular.cut(raw, self.chosen, self.encoding):
            record = cut.record()
            return Entry(record, cut.encoding, original=record, raw=raw)
        return iso2709.read(raw, self.chosen, self.encoding)


def _spans_of(records: Iterable[bytes], position: int) -> Iterator[Span]:
    for record in records:
        yield position, position + len(record)
        position += len(record)
