"""Breaking spans into lines of a given width."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TypeAlias

from catalog_desktop.display.spans import Span

Measure: TypeAlias = Callable[[str, bool], float]
_Character: TypeAlias = tuple[str, int]

# A line never begins with a prescribed mark, so such a mark counts as part of the word before it.
_WORD = re.compile(r"[^ ]+(?: +(?:[:;/=+.–—]|//|--)(?= |$))*")


def _spans(spans: Sequence[Span], characters: Sequence[_Character]) -> Iterator[Span]:
    for number, run in groupby(characters, lambda character: character[1]):
        yield replace(spans[number], text="".join(text for text, _ in run))


def wrapped(spans: Sequence[Span], first_width: float, width: float, measure: Measure) -> list[list[Span]]:
    """The lines of one paragraph. A word that is wider than a line is broken where it has to be."""
    characters = [(character, number) for number, span in enumerate(spans) for character in span.text]
    text = "".join(character for character, _ in characters)
    lines: list[list[Span]] = []

    def fits(start: int, end: int) -> bool:
        runs = groupby(range(start, end), lambda position: characters[position][1])
        used = sum(measure("".join(text[position] for position in run), spans[number].bold) for number, run in runs)
        return used <= (width if lines else first_width)

    start = end = len(text) - len(text.lstrip())
    for word in _WORD.finditer(text):
        if end > start and not fits(start, word.end()):
            lines.append(list(_spans(spans, characters[start:end])))
            start = word.start()
        while start >= word.start() and word.end() - start > 1 and not fits(start, word.end()):
            cut = next(stop for stop in range(start + 1, word.end()) if not fits(start, stop + 1))
            lines.append(list(_spans(spans, characters[start:cut])))
            start = cut
        end = word.end()
    return [*lines, list(_spans(spans, characters[start:end]))] if end > start else lines
