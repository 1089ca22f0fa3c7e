"""5.6, 5.7, 5.11: which words of a name are the surname, and whether it has one at all."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from catalog_desktop.marc.folding import folded
from catalog_desktop.rules.headings import names
from catalog_desktop.rules.headings.correcting import reasons
from catalog_desktop.rules.headings.correcting.drafts import Draft

# Points for what a word looks like, in the role that a reading gives it.
_KNOWN, _PATRONYMIC, _SUFFIX, _MISPLACED, _IMPOSSIBLE = 3.0, 4.0, 2.0, -1.0, -20.0
_EXTRA_SURNAME, _IN_CAPITALS, _TITLE_PAGE_ORDER = -1.5, 6.0, 0.5
# A reading this far behind the best one is not offered.
_MARGIN = 2.5
_LONGEST_NAME = 8
# Surnames were rare before the first of these years, and princes had them after the second.
_MEDIEVAL, _MODERN = 1500, 1700


class Evidence(NamedTuple):
    """What is known besides the words: a ruler's or a saint's title, the features, the words typed in capitals."""

    ranked: bool = False
    features: Sequence[str] = ()
    capitals: Collection[str] = ()


class Split(NamedTuple):
    surname: str
    given: str
    inverted: bool = False


def _given_points(words: Sequence[str]) -> float:
    points = _IMPOSSIBLE if names.is_particle(words[0]) else 0.0
    points -= _KNOWN * (names.is_initial(words[0]) and names.is_forename(words[-1]))
    for position, word in enumerate(words):
        if names.is_initial(word) or names.is_forename(word):
            points += _KNOWN
        elif position and names.is_patronymic(word):
            points += _PATRONYMIC
        elif names.looks_like_surname(word):
            points -= _SUFFIX
    return points


def _surname_points(words: Sequence[str], evidence: Evidence) -> float:
    if names.is_particle(words[0]) or names.is_particle(words[-1]) or any(map(names.is_initial, words)):
        return _IMPOSSIBLE
    points = sum(_SUFFIX * names.looks_like_surname(word) + _MISPLACED * names.is_forename(word) for word in words[-1:])
    points += sum(
        _MISPLACED * names.is_forename(word) + _IN_CAPITALS * (folded(word) in evidence.capitals) for word in words
    )
    if len(words) > 1 and names.is_listed(words[0], "particles", "first_surnames"):
        return points + _KNOWN + _EXTRA_SURNAME * (len(words) - 2)
    return points + _EXTRA_SURNAME * (len(words) - 1)


def _tokens(name: str) -> list[str]:
    """The words, with `оглы` joined to the one before it, and the `и` of a Spanish surname to both."""
    tokens: list[str] = []
    for word in name.split():
        if tokens and (
            names.is_listed(word, "suffixes") or word in ("и", "і", "y") or tokens[-1][-2:] in (" и", " і", " y")
        ):
            tokens[-1] += f" {word}"
        else:
            tokens.append(word)
    return tokens


def splits(name: str, evidence: Evidence) -> list[Split]:
    """The likely ways to part a name without a comma into a surname and the rest, the likeliest first."""
    words = _tokens(name)
    scored: list[tuple[float, Split]] = []
    for cut in range(1, len(words) if len(words) <= _LONGEST_NAME else 0):
        first, last = words[:cut], words[cut:]
        inverted = _given_points(first) + _surname_points(last, evidence) + _TITLE_PAGE_ORDER
        inverted -= _KNOWN * (cut > 1 and _is_fathers_name(last[0]))
        scored.append((inverted, Split(" ".join(last), " ".join(first), True)))
        scored.append((_surname_points(first, evidence) + _given_points(last), Split(" ".join(first), " ".join(last))))
    scored.sort(key=lambda pair: -pair[0])
    return [split for points, split in scored if points > max(scored[0][0] - _MARGIN, _IMPOSSIBLE / 2)]


def _is_fathers_name(word: str) -> bool:
    """`Михайлович` is made from a forename, and `Шостакович` is not."""
    found = re.fullmatch(r"(.+?)ь?(?:ович|евич|(ич)|(овна|евна|ївна|івна|ична))", folded(word))
    endings = ("а", "ья") if found and found[2] else ("", "й", "ий", "ь", "о")
    return bool(found and (found[3] or any(names.is_forename(found[1] + ending) for ending in endings)))


def _direct_rank(words: Sequence[str], evidence: Evidence) -> int | None:
    """Where the name as it stands comes among the readings: 0 alone, 1 first, 2 last, None nowhere."""
    if names.is_known_direct(" ".join(words)):
        return 0
    if any(map(names.is_initial, words)) or (names.looks_like_surname(words[0]) and names.is_forename(words[1])):
        return None
    if len(words) <= 3 and names.is_listed(words[0], "leading_surnames") and not any(map(names.is_forename, words)):
        return 1
    dates = " ".join(evidence.features)
    year = min(map(int, re.findall(r"\d{3,4}", dates)), default=None)
    ancient = bool(re.search(r"(?<!\d)(?:\d|1[0-5]) (?:вв?|ст)\.|до н", dates))
    byname = any(names.is_listed(word, "bynames") for word in words[1:])
    if byname or (len(words) == 2 and names.is_forename(words[0]) and _is_fathers_name(words[1])):
        return 0 if evidence.ranked or names.is_common_feature(words[-1]) else 1
    if evidence.ranked:
        if not names.looks_like_surname(words[-1]):
            return 0
        return 2 if len(words) > 2 or (year or 0) > _MODERN else 1
    if ancient or (year and year < _MEDIEVAL):
        return 1 if ancient or names.is_of_place(words[-1]) else 2
    return None


def _written(split: Split, draft: Draft) -> str:
    return f"{split.surname}{',' * draft.options.surname_comma} {split.given}"


def _with_comma(name: str, draft: Draft) -> str:
    surname, _, given = (part.strip() for part in name.partition(","))
    words, moved = surname.split(), []
    while len(words) > 1 and names.is_particle(words[0]):
        moved.append(words.pop(0))
        draft.note(reasons.PARTICLE)
    if not draft.options.surname_comma:
        draft.note(reasons.NO_COMMA)
    return _written(Split(" ".join(words), " ".join([given, *moved]).strip()), draft).strip(" ,")


def readings(name: str, evidence: Evidence, draft: Draft) -> Iterator[tuple[str, Draft]]:
    words = name.split()
    if "," in name:
        yield _with_comma(name, draft), draft
        return
    if len(words) > 2 and names.is_particle(words[0]) and names.is_initial(words[-1]):
        draft.note(reasons.PARTICLE)
        name = " ".join([*words[1:], words[0]])
    direct = _direct_rank(words, evidence) if len(words) > 1 else 0
    found = [] if direct == 0 else splits(name, evidence)
    if direct == 1 and names.is_listed(words[0], "leading_surnames"):
        found = [Split(words[0], " ".join(words[1:]))]
    if direct == 1 or not found:
        yield name, draft.fork()
    for split in found:
        own = draft.fork(*[reasons.INVERSION] * split.inverted, *[reasons.COMMA] * draft.options.surname_comma)
        if split.inverted and names.is_particle(split.given.split()[-1]):
            own.note(reasons.PARTICLE)
        yield _written(split, own), own
    if direct == 2 and found:
        yield name, draft.fork()
