"""5.2, 5.8, 5.9: a text that names several people, or a family."""

import re
from collections.abc import Iterator, Sequence

from catalog_desktop.rules.headings import names
from catalog_desktop.rules.headings.correcting import reasons
from catalog_desktop.rules.headings.correcting.drafts import Draft
from catalog_desktop.rules.headings.tables import words
from catalog_desktop.rules.headings.typography import capitalised, spaced_initials

CONJUNCTIONS = ("и", "і", "й", "та", "and", "&")
_CONJUNCTION = re.compile(rf" (?:{'|'.join(CONJUNCTIONS)}) (?=[^\W\d_])(?![a-zа-яіїєґ])")
OTHERS = re.compile(r",? \[?(?:и др|та ін|et al)\.?\]?$")
_DOUBLE_SURNAME = re.compile(r"([А-ЯЁІЇЄҐ][^\s-]{3,})-([А-ЯЁІЇЄҐ][^\s-]{3,})")


def _inflected(surname: str, key: str, choice: int | None = None) -> str | None:
    endings = words("persons")[key]
    ending = max((own for own in endings if surname.endswith(own)), key=len, default=None)
    if ending is None:
        return None
    return surname.removesuffix(ending) + str(endings[ending] if choice is None else endings[ending][choice])


def _singular(surname: str, woman: bool) -> str:
    return _inflected(surname, "singular", int(woman)) or surname


def _is_given(word: str) -> bool:
    return names.is_initial(word) or names.is_forename(word)


def _is_whole_name(text: str) -> bool:
    own = text.split()
    telling = any(names.is_initial(word) or names.looks_like_surname(word) for word in own)
    other = any(not _is_given(word) and word[0].isupper() and not names.is_patronymic(word) for word in own)
    return telling and other and any(map(_is_given, own))


def listed(text: str) -> list[str]:
    """The names in a list of people; the text alone when it is no such list."""
    groups = _CONJUNCTION.split(text)
    parts = [part for group in groups for part in group.split(", ") if part.strip()]
    if len(parts) > 1 and all(map(_is_whole_name, parts)):
        return parts
    # `Ортега и Гассет` is one surname, and `и всея Руси` a part of a title.
    if len(groups) > 1 and all(any(_is_given(word.strip(",")) for word in group.split()) for group in groups):
        return (
            parts if all(_is_given(part.split()[0]) for part in parts[:-1]) and len(parts[0].split()) == 1 else groups
        )
    return [text]


def _sharing(people: Sequence[str]) -> list[str] | None:
    """`Ольга и Александр Лавровы`, `Стругацкие А. и Б.`: each of them with the surname in the singular."""
    lists = [person.replace(",", "").split() for person in people]
    bare = [all(_is_given(word) or (n and names.is_patronymic(word)) for n, word in enumerate(own)) for own in lists]
    if all(bare[:-1]) and len(lists[-1]) > 1 and not _is_given(lists[-1][-1]):
        surname = lists[-1].pop()
    elif all(bare[1:]) and len(lists[0]) > 1 and not _is_given(lists[0][0]):
        surname = lists[0].pop(0)
    else:
        return None
    women = (names.is_woman(own[0]) and not names.is_initial(own[0]) for own in lists)
    return [f"{_singular(surname, woman)}, {' '.join(own)}" for own, woman in zip(lists, women, strict=True)]


def _siblings(word: str, surname: str, draft: Draft) -> Iterator[tuple[str, Draft]]:
    one = draft.fork(reasons.SHARED_SURNAME)
    one.cautions.append(reasons.NO_FORENAME)
    yield _singular(surname, woman=word.lower().startswith("сест")), one
    yield surname, draft.fork(reasons.FAMILY)


def _one_surname(text: str, draft: Draft) -> Iterator[tuple[str, Draft]]:
    if joint := words("persons")["joint"].get(text):
        yield from ((person, draft.fork(reasons.SHARED_SURNAME)) for person in joint)
        return
    yield text, draft.fork()
    if (found := _DOUBLE_SURNAME.fullmatch(text)) and not names.is_listed(found[1], "particles", "first_surnames"):
        yield from ((surname, draft.fork(reasons.SHARED_SURNAME)) for surname in found.groups())


def people_in(text: str, draft: Draft) -> Iterator[tuple[str, Draft]]:
    """Each person or family that the heading may name, the likeliest first."""
    text = draft.apply(reasons.ONE_PERSON, text, OTHERS.sub("", text))
    first, _, rest = text.partition(" ")
    one_word = " " not in rest and rest[:1].isupper() and not _is_given(rest)
    if one_word and names.is_listed(first, "families") and (plural := _inflected(rest, "nominative")):
        yield plural, draft.fork(reasons.FAMILY)
        return
    if rest and names.is_listed(first, "siblings"):
        if " " not in rest:
            yield from _siblings(first, capitalised(rest), draft)
            return
        text = draft.apply(reasons.SHARED_SURNAME, text, rest)
    people = listed(spaced_initials(text, any_script=True))
    if len(people) == 1:
        yield from _one_surname(text, draft)
    elif shared := _sharing(people):
        yield from ((person, draft.fork(reasons.SHARED_SURNAME)) for person in shared)
    else:
        yield from ((person, draft.fork(reasons.ONE_PERSON)) for person in people)
