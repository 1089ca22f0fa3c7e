"""The content form and media type area of ГОСТ Р 7.0.100-2018: `Текст : непосредственный`."""

from functools import cache

from catalog_desktop.display.constants import View
from catalog_desktop.display.spans import Span, SpanKind
from catalog_desktop.folders import read_resource
from catalog_desktop.handbook.codes import code_list
from catalog_desktop.i18n import Message
from catalog_desktop.marc.folding import folded
from catalog_desktop.marc.records import LEADER_INDEX, Place, control_data, leader_of, values
from catalog_desktop.rules.tag_tables import Entry, by_tag, in_language

_PLURAL = 3
_MEDIA_BY_FORM_OF_ITEM = dict.fromkeys("oqs", "c") | dict.fromkeys("abc", "h")
# Content that is heard or moves cannot be taken in without a device.
_USUAL_MEDIA = {"prm": "s", "spw": "s", "snd": "s", "tdi": "v", "tdm": "v", "cop": "c", "cod": "c"}


@cache
def _table() -> Entry:
    table = read_resource("display", "content-area.toml")
    return table | {"content": by_tag(table["content"])}


def _coded(view: View, tag: str, list_name: str, known: Entry) -> list[str]:
    """The codes in $b, or else those of the terms in $a."""
    codes = [code.strip() for code in values(view.record, tag, "b") if code.strip()]
    if not codes and (terms := {folded(term.strip(" .")) for term in values(view.record, tag, "a")} - {""}):
        names = code_list(list_name)
        codes = [code for code in names.current() if terms.intersection(names.names(code))]
    return [code for code in dict.fromkeys(codes) if code in known]


def _implied_media(view: View) -> str:
    table, kind = _table(), leader_of(view.record)[6]
    form = control_data(view.record, "008")[29 if kind in "efgkor" else 23 :][:1]
    electronic = any(
        word in folded(text) for text in values(view.record, "245", "h") for word in ("лектрон", "electronic")
    )
    by_007 = table["media_by_007"].get(control_data(view.record, "007")[:1])
    return str(
        _MEDIA_BY_FORM_OF_ITEM.get(form) or ("c" if electronic else by_007) or table["media_by_leader"].get(kind, "n")
    )


def _statement(contents: list[str], media: str, language: str) -> str:
    entries = [_table()["content"][code] for code in contents]
    forms = in_language(_table()["media"][media], language).split("|")
    form = entries[0]["form"].get(language, 0) if len(entries) == 1 else _PLURAL
    names = dict.fromkeys(in_language(entry, language) for entry in entries)
    return f"{'. '.join(names)} : {forms[min(form, len(forms) - 1)]}"


def content_area(view: View) -> list[Span]:
    table = _table()
    contents = _coded(view, "336", "content-type", table["content"]) or [
        table["by_leader"].get(leader_of(view.record)[6], "xxx")
    ]
    media = _coded(view, "337", "media-type", table["media"]) or [_implied_media(view)]
    by_media: dict[str, list[str]] = {}
    for content in contents:
        usual = _USUAL_MEDIA.get(content, "n")
        by_media.setdefault(usual if usual in media else next((code for code in media if code != "n"), "n"), []).append(
            content
        )
    text = " + ".join(_statement(codes, medium, view.language) for medium, codes in by_media.items())
    why = Message("The content form and media type, from fields 336 and 337 or else from the leader, 007 and 008.")
    return [Span(text, SpanKind.CONSTANT, Place(next(iter(view.indexes("336")), LEADER_INDEX)), why)]
