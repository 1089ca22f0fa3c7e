"""MARCXML, in any namespace and inside any envelope. Entities are not expanded and nothing is fetched."""

import re
from contextlib import suppress
from itertools import pairwise
from xml.sax.saxutils import escape, quoteattr

from lxml import etree
from pymarc import Field, Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.errors import Remedy, Unfit
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import (
    control_field,
    data_field,
    leader_of,
    record_as_found,
)

NAMESPACE = "http://www.loc.gov/MARC21/slim"
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_RECORD_START = re.compile(rb"<(?:[\w.-]+:)?record[\s>]")
_RECORD_END = re.compile(rb"</(?:[\w.-]+:)?record\s*>")


def _field(node: etree._Element) -> Field:
    tag = node.get("tag", "")
    if str(node.tag).endswith("controlfield"):
        return control_field(tag, "".join(node.itertext()))
    indicators = "".join(node.get(name, "")[:1] or " " for name in ("ind1", "ind2"))
    return data_field(
        tag, indicators, [(sub.get("code", ""), "".join(sub.itertext())) for sub in node.iterchildren("{*}subfield")]
    )


def _record(node: etree._Element) -> Record | None:
    """None for an envelope's element of the same name."""
    fields = [_field(child) for child in node.iterchildren("{*}controlfield", "{*}datafield")]
    leader = node.findtext("{*}leader")
    if not fields and leader is None:
        return None
    return record_as_found(leader, fields)


def read(data: bytes) -> list[Record]:
    """`data` is in UTF-8, whatever its declaration says."""
    try:
        root = etree.fromstring(
            data.lstrip(), etree.XMLParser(encoding="utf-8", resolve_entities=False, no_network=True)
        )
    except etree.XMLSyntaxError as error:
        raise CatalogError(Message("its XML is broken at line {line}", line=error.lineno)) from None
    records = [record for node in root.iter("{*}record") if (record := _record(node))]
    if not records and etree.QName(root).localname != "collection":
        raise CatalogError(Message("it is XML without MARC records"))
    return records


def read_broken(text: bytes) -> list[tuple[tuple[int, int], Record, bool]]:
    """From broken XML in UTF-8: each record's place, what can be read of it, and whether that is all."""
    found = []
    starts = [match.start() for match in _RECORD_START.finditer(text)]
    for start, limit in pairwise([*starts, len(text)]):
        closing = _RECORD_END.search(text, start, limit)
        end = closing.end() if closing else limit
        # The prefixes were declared outside the record.
        piece = re.sub(rb"(</?|\s)[\w.-]+:(?=[\w.-]+[\s>/=])(?![^<>]*<)", rb"\1", text[start:end])
        parser = etree.XMLParser(resolve_entities=False, no_network=True, recover=True)
        with suppress(etree.XMLSyntaxError):
            if (node := etree.fromstring(piece, parser)) is not None and (record := _record(node)):
                found.append(((start, end), record, not parser.error_log))
    return found


def _element(field: Field) -> str:
    def text(value: str) -> str:
        return escape(value, {"\r": "&#13;"})

    if field.control_field:
        return f"  <controlfield tag={quoteattr(field.tag)}>{text(field.data or '')}</controlfield>\n"
    subfields = "".join(
        f"    <subfield code={quoteattr(code)}>{text(value)}</subfield>\n" for code, value in field.subfields
    )
    head = f"tag={quoteattr(field.tag)} ind1={quoteattr(field.indicator1)} ind2={quoteattr(field.indicator2)}"
    return f"  <datafield {head}>\n{subfields}  </datafield>\n"


def write(record: Record) -> bytes:
    elements = [f"  <leader>{escape(leader_of(record))}</leader>\n", *map(_element, record.fields)]
    for index, element in enumerate(elements, -1):
        if UNWRITABLE.search(element):
            raise Unfit(index if index >= 0 else None, Message("holds a control character"), Remedy.DROP_CONTROLS)
    return f"<record>\n{''.join(elements)}</record>\n".encode()


def in_namespace(record: bytes, namespace: str) -> bytes:
    return record.rstrip().replace(b"<record>", f"<record xmlns={quoteattr(namespace)}>".encode(), 1)


def envelope(encoding: str) -> tuple[bytes, bytes]:
    name = b"windows-1251" if encoding == "cp1251" else b"UTF-8"
    return (
        b'<?xml version="1.0" encoding="%s"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n' % name,
        b"</collection>\n",
    )
