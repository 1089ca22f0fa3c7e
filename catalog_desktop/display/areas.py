"""The areas of a description, each as spans, and the marks that join them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeAlias

from catalog_desktop.display.constants import View, group_of
from catalog_desktop.display.fields import body, field_spans, trimmed
from catalog_desktop.display.spans import SPACE, Span, SpanKind, joined
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import leader_of
from catalog_desktop.rules.punctuation.endings import STOP, ends_in_address, ends_sentence, is_open_range
from catalog_desktop.rules.punctuation.pieces import pieces_of

Area: TypeAlias = list[Span]

_AREA_END = Message("An area of the description ends in a full stop.")
_BETWEEN_AREAS = Message("A full stop and a dash part the areas of a description.")
_WITHIN_AREA = Message("This mark parts repeated statements of one area.")
_NOTE_TAGS = ("028", "242", "246", "247", "307", "310", "321", "362", "382")
_PUBLICATION_FUNCTIONS = "1023"


def supplied(text: str, beside: Span, why: Message = _WITHIN_AREA) -> Span:
    return Span(text, SpanKind.SUPPLIED_MARK, beside.place, why)


def closed(area: Area, last: bool = True) -> Area:
    """The area ending in one full stop, or in a mark that stands for it."""
    area = trimmed(area, keep_stop=True)
    if (
        not area
        or ends_sentence(area[-1].text)
        or (last and (is_open_range(area[-1].text) or ends_in_address(area[-1].text)))
    ):
        return area
    return [*area, supplied(" ." if is_open_range(area[-1].text) else STOP, area[-1], _AREA_END)]


def paragraph(areas: Iterable[Area], dash: bool = True) -> Area:
    """The areas in a row, without a final full stop unless the last has its own."""
    spans: Area = []
    for area in filter(None, areas):
        if spans:
            spans = closed(spans, last=False)
            spans.append(supplied(" – ", spans[-1], _BETWEEN_AREAS) if dash else SPACE)
        spans += area
    return spans


def listed(parts: Iterable[Area], mark: str) -> Area:
    spans: Area = []
    for part in filter(None, parts):
        spans = [*trimmed(spans), supplied(mark, spans[-1]), *part] if spans else part
    return spans


def each(view: View, *tags: str, omit: str = "") -> list[Area]:
    return [spans for index in view.indexes(*tags) if (spans := field_spans(index, view, omit))]


def host_index(view: View) -> int | None:
    """The 773 that a component part is described by."""
    is_part = leader_of(view.record)[7] in "ab" or not view.indexes("260", "264")
    hosts = (n for n in view.indexes("773") if pieces_of(view.record.fields[n], view))
    return next(hosts, None) if is_part and not _is_dependent_volume(view) else None


def _is_dependent_volume(view: View) -> bool:
    leader = leader_of(view.record)
    return leader[19] == "c" and leader[7] not in "ab"


def set_index(view: View) -> int | None:
    """The 773 that names the set, for a volume whose 245 holds only its own title."""
    if not _is_dependent_volume(view):
        return None
    own = next((view.record.fields[n].get("a") or "" for n in view.indexes("245")), "").strip(" .:/").casefold()
    titles = ((n, (view.record.fields[n].get("t") or "").strip(" .").casefold()) for n in view.indexes("773"))
    return next((index for index, title in titles if title and not (own and title.startswith(own))), None)


def subfields(index: int, codes: str, view: View) -> list[Area]:
    """These subfields of a field, in the order of `codes`, each without its mark."""
    pieces = pieces_of(view.record.fields[index], view)
    return [
        trimmed(body(index, [piece], view), keep_stop=True) for code in codes for piece in pieces if piece.code == code
    ]


def title_area(view: View, omit: str = "") -> Area:
    own = next(iter(each(view, "245", omit=omit)), [])
    whole = set_index(view)
    return own if whole is None else paragraph([*subfields(whole, "tg", view), own], dash=False)


def edition_area(view: View) -> Area:
    return listed(each(view, "250"), ", ")


def specific_areas(view: View) -> list[Area]:
    numbering = [field_spans(n, view) for n in view.indexes("362") if view.record.fields[n].indicator1 != "1"]
    return [*each(view, "254", "255", "256"), listed(numbering, " ; ")]


def _statements(view: View, function: str) -> list[Area]:
    indexes = (n for n in view.indexes("264") if view.record.fields[n].indicator2 == function)
    return [spans for index in indexes if (spans := field_spans(index, view, omit="3"))]


def publication_area(view: View, in_full: bool = False) -> Area:
    """Publication, or failing that production, distribution or manufacture. In full, with the others after it."""
    by_function = {function: _statements(view, function) for function in (*_PUBLICATION_FUNCTIONS, " ", "4")}
    by_function["1"] = by_function["1"] or each(view, "260", omit="3") or by_function[" "]
    first = next((function for function in _PUBLICATION_FUNCTIONS if by_function[function]), None)
    area = by_function.pop(first)[0] if first else []
    is_dated = any(code_at(span, view) == "c" for span in area)
    if in_full:
        area = listed([area, *by_function.get("2", ())], " ; ")
    if in_full or not is_dated:
        area = listed([area, *by_function["4"][:1]], ", ")
    for manufacture in by_function.get("3", ())[:1] if in_full else ():
        area = [*trimmed(area), supplied(" (", manufacture[0]), *trimmed(manufacture), supplied(")", manufacture[-1])]
    return area


def code_at(span: Span, view: View) -> str:
    if span.place is None or span.place.subfield is None:
        return ""
    return view.record.fields[span.place.field].subfields[span.place.subfield].code


def series_area(view: View) -> Area:
    return joined(each(view, "440", "490", omit="l"), SPACE)


def _is_note(index: int, view: View) -> bool:
    field = view.record.fields[index]
    if field.tag == "246":
        # A part of the title and a parallel title are in the title area already.
        return field.indicator2 not in ("0", "1")
    if field.tag == "362":
        return field.indicator1 == "1"
    if field.tag == "773":
        return index not in (host_index(view), set_index(view))
    return field.tag in _NOTE_TAGS or "500" <= field.tag < "590" or "760" <= field.tag < "790"


def notes(view: View) -> dict[int, Area]:
    """The notes in the record's order, by the index of their field."""
    found = {}
    for index, field in enumerate(view.record.fields):
        if not field.control_field and field.tag != "539" and _is_note(index, view):
            group = group_of(index, view)
            if group[:1] == [index]:
                found[index] = listed((field_spans(member, view) for member in group), ", ")
    return {index: note for index, note in found.items() if note}


def _issn(index: int, view: View) -> Area:
    number = field_spans(index, view, omit="lmyz")
    keys = [body(n, pieces_of(view.record.fields[n], view), view) for n in view.indexes("222")]
    return listed([number, *keys[:1]], " = ") if number and index == view.indexes("022")[0] else number


def _number(index: int, view: View) -> Area:
    field = view.record.fields[index]
    if field.tag == "022":
        return _issn(index, view)
    if field.tag == "024" and field.indicator1 not in ("0", "2"):
        return []
    # A qualifier belongs to its number, and goes when that is a cancelled one.
    return field_spans(index, view, omit="z" if (field.get("a") or "").strip() else "zq")


def number_areas(view: View) -> list[Area]:
    return [area for index in view.indexes("020", "022", "024") if (area := _number(index, view))]


def host_areas(index: int, view: View, italic: bool = False) -> list[Area]:
    """The host's heading and title, edition, imprint and series, and then the part's place in it."""
    title = [
        replace(span, italic=italic)
        for span in paragraph(subfields(index, "t", view) or subfields(index, "sp", view)[:1])
    ]
    dated = subfields(index, "d", view) or [publication_area(view)]
    named = paragraph([*subfields(index, "a", view), title], dash=False)
    return [named, *subfields(index, "b", view), *dated, *subfields(index, "kg", view)]
