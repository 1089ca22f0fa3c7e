"""Whole descriptions: ISBD, ДСТУ ГОСТ 7.1:2006 and ГОСТ Р 7.0.100-2018."""

from collections.abc import Iterable

from catalog_desktop.display import areas
from catalog_desktop.display.areas import Area, closed, paragraph
from catalog_desktop.display.constants import View, display_words
from catalog_desktop.display.content_area import content_area
from catalog_desktop.display.fields import data_span, heading_spans, trimmed
from catalog_desktop.display.spans import NEW_LINE, SPACE, Span, SpanKind, joined
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import Place, field_at
from catalog_desktop.rules.headings import Role, heading_of, main_heading
from catalog_desktop.rules.punctuation.pieces import pieces_of, stop_abbreviates

_HOST_MARK = Message("Two slashes come before the resource that the part appeared in.")


def filing_headings(view: View, chosen: int | None) -> list[Area]:
    """The heading to file under. Under a subject, a place, a series or a title, the author's heading follows it."""
    main = main_heading(view)
    heading = None if chosen is None or chosen >= len(view.record.fields) else heading_of(chosen, view)
    keeps_main = heading is None or heading.role is not Role.RESPONSIBILITY
    indexes = [chosen if heading else None, main if keeps_main else None]
    return [heading_spans(index, view) for index in indexes if index is not None]


def address_area(view: View, word: str) -> Area:
    """Where the resource itself is online, as opposed to a version of it or something related."""
    for index in view.indexes("856"):
        field = view.record.fields[index]
        for position, (code, value) in enumerate(field.subfields if field.indicator2 in (" ", "0") else ()):
            if code == "u" and value.strip():
                place, why = Place(index, position), Message("These words come before an electronic address.")
                return [Span(view.word(word), SpanKind.CONSTANT, place, why), SPACE, data_span(value.strip(), place)]
    return []


def _with_host(part: Iterable[Area], host: Iterable[Area], view: View) -> Area:
    own, rest = paragraph(part), paragraph(host)
    place = own[-1].place if own else None
    pieces = pieces_of(field_at(view.record, place.field), view) if place else ()
    own = trimmed(own, keep_stop=bool(pieces) and stop_abbreviates(pieces[-1], pieces))
    return [*own, areas.supplied(" // ", rest[0], _HOST_MARK), *rest] if own and rest else own + rest


def _notes_of_force(view: View, notes: dict[int, Area]) -> list[Area]:
    """Takes out of `notes` those that say when a standard or a patent came into force."""
    starts = tuple(display_words()["notes_of_force"])
    own = [
        n for n, note in notes.items() if view.record.fields[n].tag == "500" and note[0].text.lower().startswith(starts)
    ]
    return [notes.pop(index) for index in own]


def body_and_notes(
    view: View, omit: str = "", in_full: bool = False, part_end: Area | None = None
) -> tuple[Area, list[Area]]:
    """The areas up to the series, or a part with its host, and then the notes. `part_end` comes before `//`."""
    notes, host = areas.notes(view), areas.host_index(view)
    start = [areas.title_area(view, omit), areas.edition_area(view), *areas.specific_areas(view)]
    if host is None:
        rest = [areas.publication_area(view, in_full), *areas.each(view, "300"), areas.series_area(view)]
        return paragraph([*start, *rest]), list(notes.values())
    part = [*start, *_notes_of_force(view, notes), part_end or []]
    return _with_host(part, areas.host_areas(host, view), view), list(notes.values())


def isbd(view: View, heading: int | None) -> list[Span]:
    """The heading and the areas as a paragraph, then each note and each number on a line of its own."""
    main, notes = body_and_notes(view, in_full=True)
    first = joined([*filing_headings(view, heading), closed(main)], SPACE)
    lines = [*map(closed, notes), *areas.each(view, "856"), *areas.number_areas(view)]
    return joined([first, *lines], NEW_LINE)


def gost_71_text(view: View) -> Area:
    main, notes = body_and_notes(view)
    return closed(paragraph([main, *notes, address_area(view, "access"), *areas.number_areas(view)]))


def gost_71(view: View, heading: int | None) -> list[Span]:
    return joined([*filing_headings(view, heading), gost_71_text(view)], SPACE)


def gost_70100(view: View, heading: int | None) -> list[Span]:
    content = content_area(view)
    main, notes = body_and_notes(view, omit="h", part_end=content)
    rest = [main, *notes, address_area(view, "url"), *areas.number_areas(view)]
    ends_in_content = any(rest) and areas.host_index(view) is None
    text = closed(paragraph([*rest, content] if ends_in_content else rest))
    return joined([*filing_headings(view, heading), text], SPACE)
