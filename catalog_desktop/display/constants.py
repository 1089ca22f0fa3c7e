"""Display constants: words and signs that a display generates from tags, indicators and codes."""

import re
from collections.abc import Iterable
from functools import cache, cached_property

from pymarc import Field

from catalog_desktop.folders import read_resource
from catalog_desktop.i18n import Message
from catalog_desktop.marc.folding import folded
from catalog_desktop.marc.records import effective_tag
from catalog_desktop.rules.practice import language_of
from catalog_desktop.rules.punctuation.tables import Context
from catalog_desktop.rules.tag_tables import Entry, by_tag, in_language, meets_indicators, read_table

_INDICATOR_KEYS = ("ind1", "ind2")


@cache
def _table(name: str) -> dict[str, Entry]:
    return by_tag(read_table("display", name).get("fields", {}))


@cache
def display_words() -> Entry:
    return read_resource("display", "words.toml")


class View(Context):
    """A record being shown."""

    @cached_property
    def language(self) -> str:
        return language_of(self.record, self.options)

    @property
    def is_described(self) -> bool:
        """Whether there are tables to describe this dialect and kind of record by."""
        return bool(_table(self.table_name))

    def constants(self, field: Field) -> Entry:
        return _table(self.table_name).get(effective_tag(field), {})

    def word(self, name: str) -> str:
        return in_language(display_words()["words"][name], self.language)

    def indexes(self, *tags: str) -> list[int]:
        return [index for index, field in enumerate(self.record.fields) if field.tag in tags]


def is_hidden(field: Field, constants: Entry) -> bool:
    return "hidden" in constants and meets_indicators(constants["hidden"], field)


def is_typed(text: str, wordings: Iterable[str | Entry]) -> bool:
    """Whether the text already begins with one of these constants, in any language."""
    start = re.sub(r"\s+:", ":", folded(text[:120])).lstrip("[(")
    for wording in wordings:
        for constant in map(folded, [wording] if isinstance(wording, str) else wording.values()):
            if start.startswith(constant) and not (constant[-1].isalpha() and start[len(constant) :][:1].isalpha()):
                return True
    return False


def group_of(index: int, view: View) -> list[int]:
    """The fields that make one statement with this one, as the two 780s of a union do."""
    field = view.record.fields[index]
    if field.indicator2 not in view.constants(field).get("further", ()):
        return [index]
    kin = (field.tag, effective_tag(field), field.indicator2)
    return [
        n
        for n, other in enumerate(view.record.fields)
        if (other.tag, effective_tag(other), other.indicator2) == kin and not is_hidden(other, view.constants(other))
    ]


def _introducing_wording(index: int, view: View) -> tuple[str | Entry, Message] | None:
    field = view.record.fields[index]
    constants, tag = view.constants(field), effective_tag(field)
    for key, value in zip(_INDICATOR_KEYS, field.indicators or "  ", strict=True):
        value = value.replace(" ", "#")
        if wording := constants.get(key, {}).get(value):
            group = group_of(index, view)
            if index != group[0]:
                wording = (index == group[-1] and constants.get("last", {}).get(value)) or constants["further"][value]
            if key == "ind1":
                return wording, Message(
                    "A display constant: field {tag} has first indicator {value}.", tag=tag, value=value
                )
            return wording, Message(
                "A display constant: field {tag} has second indicator {value}.", tag=tag, value=value
            )
    if "always" in constants:
        return constants["always"], Message("A display constant of field {tag}. It is shown, never stored.", tag=tag)
    return None


def introduction(index: int, first_text: str, view: View) -> tuple[str, Message] | None:
    """The constant that opens the field, unless the cataloguer has typed one, there or in $i."""
    field = view.record.fields[index]
    found = _introducing_wording(index, view)
    if found is None:
        return None
    constants = view.constants(field)
    own = [wording for key in _INDICATOR_KEYS for wording in constants.get(key, {}).values()]
    has_display_text = (field.get("i") or "").strip() and effective_tag(field)[0] in "027"
    if has_display_text or is_typed(first_text, [found[0], *own, *constants.get("typed", ())]):
        return None
    return in_language(found[0], view.language), found[1]
