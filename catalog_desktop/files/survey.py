"""What a whole file holds, learnt without parsing the records that are plainly sound."""

from collections import Counter
from collections.abc import Iterator

from catalog_desktop.files import regular
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.iso_source import IsoSource
from catalog_desktop.files.source import Source
from catalog_desktop.marc.dialect import Dialect, detect_dialect

_RECORDS_SAMPLED = 100


def usual_dialect(source: Source) -> Dialect:
    """That of most records, among a hundred taken evenly through the file."""
    numbers = range(0, len(source), max(len(source) // _RECORDS_SAMPLED, 1))
    votes = Counter(detect_dialect(source.entry(number).record) for number in numbers)
    return max(votes, key=votes.__getitem__, default=Dialect.MARC21)


def damaged_among(source: Source, numbers: range) -> Iterator[tuple[int, Entry]]:
    for number, raw in zip(numbers, source.raws(numbers), strict=True):
        if isinstance(source, IsoSource) and regular.is_sound(raw, source.chosen, source.encoding):
            continue
        if (entry := source.entry_from(raw, number)).damaged:
            yield number, entry
