"""An XML file as it was written, so that saving changes only the records that were edited."""

from collections.abc import Iterator, Sequence
from xml.parsers import expat

from catalog_desktop.files import marcxml

_RECORD_PARTS = ("leader", "controlfield", "datafield")


def record_spans(text: bytes) -> tuple[list[tuple[int, int]], str]:
    """Where each record starts and ends, and their namespace. lxml does not tell byte offsets."""
    parser = expat.ParserCreate("utf-8", " ")
    spans: list[tuple[int, int]] = []
    opened: list[tuple[str, int]] = []
    holding_fields: set[int] = set()
    namespace, skipped = "", len(text) - len(text.lstrip())

    def start(name: str, _: object) -> None:
        local = name.rpartition(" ")[2]
        if local in _RECORD_PARTS and opened and opened[-1][0] == "record":
            holding_fields.add(opened[-1][1])
        opened.append((local, skipped + parser.CurrentByteIndex))

    def end(name: str) -> None:
        nonlocal namespace
        if (first := opened.pop()[1]) in holding_fields:
            spans.append((first, text.index(b">", skipped + parser.CurrentByteIndex) + 1))
            namespace = name.rpartition(" ")[0]

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.DefaultHandler = lambda _: None  # with it, expat leaves entities unexpanded
    parser.Parse(text[skipped:], True)
    return spans, namespace


class XmlSource:
    """The records' own text, and the gaps round them: the envelope, comments and white space."""

    def __init__(self, text: bytes, codec: str, spans: Sequence[tuple[int, int]], namespace: str) -> None:
        """`text` is in UTF-8, and `codec` is the file's own."""
        self._codec, self._namespace = codec, namespace
        edges = [0, *(edge for span in spans for edge in span), len(text)]
        self.records = [text[first:last] for first, last in spans]
        self._gaps = [text[first:last] for first, last in zip(edges[::2], edges[1::2], strict=True)]

    def holds(self, count: int) -> bool:
        """Whether this many records can stand in the document: a lone record as the root has room for no other."""
        is_root = len(self.records) == 1 and b"</" not in self._gaps[-1]
        return bool(self.records) and (count == 1 or not is_root)

    def rebuilt(self, parts: Sequence[int | bytes]) -> bytes:
        """The document with these records: its own by number, and newly written ones in UTF-8."""
        text = b"".join(self._pieces(parts))
        return text if self._codec == "utf-8" else text.decode().encode(self._codec, "xmlcharrefreplace")

    def _pieces(self, parts: Sequence[int | bytes]) -> Iterator[bytes]:
        kept = {part for part in parts if isinstance(part, int)}
        passed = 0
        for part in parts:
            if isinstance(part, int):
                reach = part + 1
            else:  # it takes the place of a record that is gone, else follows the one before it
                reach = passed + (passed == 0 or (passed < len(self.records) and passed not in kept))
            yield from self._gaps[passed:reach]
            passed = max(passed, reach)
            yield self.records[part] if isinstance(part, int) else marcxml.in_namespace(part, self._namespace)
        yield from self._gaps[passed:]
