"""Records pasted as text."""

from pymarc import Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.files import marcxml, text_records
from catalog_desktop.files.formats import TEXT_FORMATS, Format, text_format_of


def read_pasted(text: str) -> list[Record]:
    """Records in any text format. Nothing is pasted if a part would be lost."""
    name = text_format_of(text) or Format.LINES
    if name is Format.MARCXML:
        return marcxml.read(text.encode())
    entries = [
        text_records.read(TEXT_FORMATS[name], block, "utf-8")
        for block in text_records.blocks_of(TEXT_FORMATS[name], text)
    ]
    for problem in (problem for entry in entries for problem in entry.problems):
        raise CatalogError(problem)
    return [entry.record for entry in entries]
