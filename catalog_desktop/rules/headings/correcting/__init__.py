"""The corrector: from a name as it is typed to its heading, with the clause behind each change."""

from collections.abc import Callable, Iterable, Mapping

from catalog_desktop.rules.headings.correcting import designations, organisations, persons, places, reasons, titles
from catalog_desktop.rules.headings.correcting.drafts import Change, Draft, Reading
from catalog_desktop.rules.headings.correcting.spelling import tidied
from catalog_desktop.rules.headings.links import final_stop, without_stop
from catalog_desktop.rules.headings.model import HeadingKind
from catalog_desktop.rules.options import DEFAULTS, Options

__all__ = ["Change", "Reading", "correct_heading"]

_CORRECTORS: Mapping[HeadingKind, Callable[[str, Draft], Iterable[Reading]]] = {
    HeadingKind.PERSON: persons.readings,
    HeadingKind.ORGANISATION: organisations.readings,
    HeadingKind.TITLE: titles.readings,
    HeadingKind.DOCUMENT: designations.readings,
    HeadingKind.PATENT: designations.readings,
    HeadingKind.PLACE: places.readings,
    HeadingKind.SUBJECT: lambda text, draft: [draft.reading(text)],
}


def _closed(reading: Reading, typed: str) -> Reading:
    heading = reading.heading + final_stop(reading.heading)
    changes = reading.changes
    if final_stop(typed) and heading != reading.heading:
        changes += (reasons.FINAL_STOP,)
    return Reading(heading, changes or (reasons.SPACING,), reading.cautions)


def correct_heading(text: str, kind: HeadingKind, options: Options = DEFAULTS) -> list[Reading]:
    """The headings that the text may stand for, the likeliest first; none when it has no letter or figure.

    A text that is already one of them, final full stop and all, is that one, unchanged.
    """
    typed = text.strip()
    draft = Draft(options)
    body = without_stop(tidied(typed, draft))
    if not any(map(str.isalnum, body)):
        return []
    readings: dict[str, Reading] = {}
    for reading in _CORRECTORS[kind](body, draft):
        closed = _closed(reading, typed)
        readings.setdefault(closed.heading, closed)
    if typed in readings:
        return [Reading(typed, (), readings[typed].cautions)]
    return list(readings.values())
