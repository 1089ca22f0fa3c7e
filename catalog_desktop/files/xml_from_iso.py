"""MARCXML straight from the texts of an ISO 2709 record, several times quicker than by way of its fields."""

from functools import lru_cache

from pymarc import Field

from catalog_desktop.files import marcxml, regular
from catalog_desktop.files.conversion import declaring
from catalog_desktop.files.iso2709 import parsed_field
from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.marc.records import control_field, data_field, leader_of, make_record

_CONTROLS = bytes(range(0x1E))
_SUBFIELD_END = "</subfield>\n"


class _SubfieldStarts(dict[str, str]):
    def __missing__(self, code: str) -> str:
        if code == "&":  # it stands for a code that was escaped with the text
            raise KeyError(code)
        return self.setdefault(code, f"    <subfield code={marcxml.quoted(code)}>")


_SUBFIELD_STARTS = _SubfieldStarts()


@lru_cache(4096)
def _field_start(tag: str, indicators: str) -> str:
    return marcxml.element(data_field(tag, indicators, ())).partition("\n")[0] + "\n"


@lru_cache(1024)
def _only_tag(tag: str) -> Field:
    return control_field(tag, "")


def _declaring_utf8(cut: regular.Cut, dialect: Dialect | None) -> tuple[str, dict[int, Field]]:
    """The leader, and the fields 100. Of the other fields only the tags matter."""
    fields = list(map(_only_tag, cut.tags))
    named = [index for index, tag in enumerate(cut.tags) if tag == "100"]
    for index in named:
        fields[index] = parsed_field("100", cut.texts[index])
    record = declaring(make_record(cut.leader, fields), "utf-8", dialect)
    return leader_of(record), {index: record.fields[index] for index in named}


def converted(raw: bytes, chosen: str | None, usual: str, dialect: Dialect | None) -> str | None:
    """None when only `marcxml.write` can tell what to do."""
    cut = regular.cut(raw, chosen, usual)
    if not cut or len(raw.lstrip().translate(None, _CONTROLS)) != len(raw.lstrip()) - 1:
        return None
    whole = "\x1e".join(cut.texts)
    if "\ufffe" in whole or "\uffff" in whole or "\x1f" in cut.leader or "\x1f" in "".join(cut.tags):
        return None
    leader, ready = (cut.leader, {}) if cut.encoding == "utf-8" else _declaring_utf8(cut, dialect)
    lines = [f"<record>\n  <leader>{marcxml.escaped(leader)}</leader>\n"]
    starts = _SUBFIELD_STARTS
    try:
        for index, (tag, text) in enumerate(zip(cut.tags, marcxml.escaped(whole).split("\x1e"), strict=True)):
            head, *parts = text.split("\x1f")
            if parts and len(head) == 2 and index not in ready:
                subfields = _SUBFIELD_END.join([starts[part[:1]] + part[1:] for part in parts])
                lines.append(f"{_field_start(tag, head)}{subfields}</subfield>\n  </datafield>\n")
            else:
                lines.append(marcxml.element(ready[index] if index in ready else parsed_field(tag, cut.texts[index])))
    except KeyError:
        return None
    return "".join(lines) + "</record>\n"
