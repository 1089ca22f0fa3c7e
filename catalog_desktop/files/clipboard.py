"""Records pasted as text."""

from pymarc import Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.blob import Blob
from catalog_desktop.files.collection import find_records
from catalog_desktop.files.formats import Format, text_format_of
from catalog_desktop.files.text_source import TextSource
from catalog_desktop.files.xml_source import XmlSource


def read_pasted(text: str) -> list[Record]:
    """Records in any text format. Nothing is pasted if a part would be lost."""
    form, blob = text_format_of(text) or Format.LINES, Blob(text.encode("utf-8", "surrogatepass"))
    source = XmlSource(blob, "utf-8") if form is Format.MARCXML else TextSource(blob, "utf-8", form, chosen=True)
    find_records(source)
    entries = [source.entry(number) for number in range(len(source))]
    for problem in (problem for entry in entries for problem in entry.problems):
        raise CatalogError(problem)
    return [entry.record for entry in entries]
