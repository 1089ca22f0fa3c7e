"""MARCXML, in any namespace and inside any envelope. Entities are not expanded and nothing is fetched."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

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

if TYPE_CHECKING:  # lxml is slow to import, and only reading needs it
    from lxml import etree

UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_PREFIX = re.compile(rb"[<\s](?!xml(?:ns)?:)([A-Za-z_][\w.-]{0,40}):[\w.-]+[\s>/=]")


def _text(node: "etree._Element") -> str:
    return "".join(node.itertext()) if len(node) else node.text or ""


def _field(node: "etree._Element") -> Field:
    tag = node.get("tag", "")
    if str(node.tag).endswith("controlfield"):
        return control_field(tag, _text(node))
    indicators = "".join(node.get(name, "")[:1] or " " for name in ("ind1", "ind2"))
    return data_field(tag, indicators, [(sub.get("code", ""), _text(sub)) for sub in node.iterchildren("{*}subfield")])


def _parser(*, recover: bool = False) -> "etree.XMLParser":
    from lxml import etree

    return etree.XMLParser(encoding="utf-8", resolve_entities=False, no_network=True, recover=recover)


def read_one(text: bytes, doctype: bytes) -> tuple[Record, bool]:
    """What can be read of a `record` element in UTF-8, and whether that is all of it."""
    from lxml import etree

    node, whole = None, True
    try:
        node = etree.fromstring(doctype + text, _parser())
    except etree.XMLSyntaxError:
        # Its prefixes were declared outside it, or it is broken.
        declarations = b"".join(b' xmlns:%s="urn:x"' % prefix for prefix in set(_PREFIX.findall(text)))
        parser = _parser(recover=True)
        with suppress(etree.XMLSyntaxError, TypeError):
            node = next(iter(etree.fromstring(b"%s<x%s>%s</x>" % (doctype, declarations, text), parser)), None)
        whole = not parser.error_log.filter_from_errors()
    if node is None:
        return record_as_found(None, []), False
    fields = [_field(child) for child in node.iterchildren("{*}controlfield", "{*}datafield")]
    return record_as_found(node.findtext("{*}leader"), fields), whole


def require_empty_collection(text: bytes, *, whole: bool) -> None:
    """XML in which no record was found is refused, with the reason, unless it is an empty collection."""
    from lxml import etree

    try:
        if whole and etree.QName(etree.fromstring(text.lstrip(), _parser())).localname == "collection":
            return
    except etree.XMLSyntaxError as error:
        raise CatalogError(Message("its XML is broken at line {line}", line=error.lineno)) from None
    raise CatalogError(Message("it is XML without MARC records"))


def escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


@lru_cache(1024)
def quoted(attribute: str) -> str:
    """What `xml.sax.saxutils` does, which imports half of the network library."""
    text = escaped(attribute).replace("\n", "&#10;").replace("\t", "&#9;")
    return f"'{text}'" if '"' in text and "'" not in text else '"' + text.replace('"', "&quot;") + '"'


def element(field: Field) -> str:
    if field.control_field:
        return f"  <controlfield tag={quoted(field.tag)}>{escaped(field.data or '')}</controlfield>\n"
    subfields = "".join(
        [f"    <subfield code={quoted(code)}>{escaped(value)}</subfield>\n" for code, value in field.subfields]
    )
    head = f"tag={quoted(field.tag)} ind1={quoted(field.indicator1)} ind2={quoted(field.indicator2)}"
    return f"  <datafield {head}>\n{subfields}  </datafield>\n"


def write(record: Record) -> str:
    elements = [f"  <leader>{escaped(leader_of(record))}</leader>\n", *map(element, record.fields)]
    for index, text in enumerate(elements, -1):
        if UNWRITABLE.search(text):
            raise Unfit(index if index >= 0 else None, Message("holds a control character"), Remedy.DROP_CONTROLS)
    return f"<record>\n{''.join(elements)}</record>\n"


def envelope(encoding: str) -> tuple[bytes, bytes]:
    name = b"windows-1251" if encoding == "cp1251" else b"UTF-8"
    return (
        b'<?xml version="1.0" encoding="%s"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n' % name,
        b"</collection>\n",
    )
