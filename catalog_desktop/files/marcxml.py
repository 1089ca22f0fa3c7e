"""MARCXML, in any namespace and inside any envelope. Entities are not expanded and nothing is fetched."""

import codecs
import re
from xml.sax.saxutils import escape, quoteattr

from lxml import etree
from pymarc import Field, Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.errors import Remedy, Unfit
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import (
    DEFAULT_LEADER,
    LEADER_LENGTH,
    control_field,
    data_field,
    leader_of,
    make_record,
)

UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _field(node: etree._Element) -> Field:
    tag = node.get("tag", "")
    if etree.QName(node).localname == "controlfield":
        return control_field(tag, "".join(node.itertext()))
    indicators = "".join(node.get(name, "")[:1] or " " for name in ("ind1", "ind2"))
    return data_field(
        tag, indicators, [(sub.get("code", ""), "".join(sub.itertext())) for sub in node.iterchildren("{*}subfield")]
    )


def read(data: bytes) -> tuple[list[Record], str]:
    """The records, and the document's encoding."""
    try:
        root = etree.fromstring(data.lstrip(), etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise CatalogError(Message("its XML is broken at line {line}", line=error.lineno)) from None
    records = []
    for node in root.iter("{*}record"):
        fields = [_field(child) for child in node.iterchildren("{*}controlfield", "{*}datafield")]
        leader = node.findtext("{*}leader")
        if fields or leader is not None:
            records.append(make_record((leader or DEFAULT_LEADER).ljust(LEADER_LENGTH)[:LEADER_LENGTH], fields))
    if not records and etree.QName(root).localname != "collection":
        raise CatalogError(Message("it is XML without MARC records"))
    try:
        return records, codecs.lookup(root.getroottree().docinfo.encoding or "utf-8").name
    except LookupError:
        raise CatalogError(Message("its encoding is not known")) from None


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
