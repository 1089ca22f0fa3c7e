"""A handbook page as HTML, in one language or two side by side."""

import html
from collections.abc import Callable, Iterator, Sequence

from catalog_desktop.display.render import render_field
from catalog_desktop.display.spans import plain_text
from catalog_desktop.handbook.definitions import FIELD_LINK, LITERAL, Example, FieldDefinition, Layout, Wording
from catalog_desktop.handbook.outline import Entry, Section, outline, title_of
from catalog_desktop.i18n import tr
from catalog_desktop.marc.lines import parse_record
from catalog_desktop.rules.options import Options
from catalog_desktop.rules.practice import Practice
from catalog_desktop.ui import theme

CURRENT_ANCHOR = "current"
_MOST_VALUES_UNASKED = 6


def _prose(text: str) -> str:
    pieces = [html.escape(piece, quote=False) for piece in LITERAL.split(text)]
    literal = f'<span style="background-color:{theme.colours().chip}">{{}}</span>'
    return "".join(
        literal.format(piece) if index % 2 else FIELD_LINK.sub(r'<a href="field:\1">\1</a>', piece)
        for index, piece in enumerate(pieces)
    )


class PageWriter:
    """`current` is the key of the entry to mark; with one, long lists of values open only under it."""

    def __init__(self, languages: Sequence[str], *, current: str | None = None, insertable: bool = False) -> None:
        self._languages, self._current, self._insertable = languages, current, insertable
        self._colours = theme.colours()

    def write(self, page: FieldDefinition, layout: Layout | None = None) -> str:
        tag = f'<span style="color:{self._colours.accent}">{html.escape(page.tag)}</span>'
        title = self._row(lambda language: f"<big><b>{tag} {html.escape(title_of(page, language))}</b></big>")
        rows = [row for section in outline(page, layout) for row in self._section(section)]
        return f'<table width="100%" cellspacing="0" cellpadding="3">{title}{"".join(rows)}</table>'

    def _row(self, content: Callable[[str], str], look: str = "") -> str:
        width = 100 // len(self._languages)
        cells = (f'<td width="{width}%" style="{look}">{content(language)}</td>' for language in self._languages)
        return f"<tr>{''.join(cells)}</tr>"

    def _muted(self, text: str) -> str:
        return f'<span style="color:{self._colours.muted}">{text}</span>'

    def _section(self, section: Section) -> Iterator[str]:
        if section.title:
            look = f"padding-top:10px; color:{self._colours.accent}"
            yield self._row(lambda language: f"<b>{html.escape(section.title.get(language))}</b>", look)
        if section.prose:
            yield self._row(lambda language: self._paragraphs(section.prose, language))
        yield from map(self._entry, section.entries)
        for number, example in enumerate(section.examples):
            yield self._example(number, example)
            if example.note:
                yield self._note(example.note)

    def _paragraphs(self, prose: Wording, language: str) -> str:
        return "".join(f'<p style="margin:0 0 5px 0">{_prose(line)}</p>' for line in prose.get(language).splitlines())

    def _note(self, note: Wording) -> str:
        return self._row(lambda language: self._muted(_prose(note.get(language))), "padding-top:0")

    def _entry(self, entry: Entry) -> str:
        is_current = entry.key == self._current
        opened = is_current or self._current is None
        listed = opened or entry.key.startswith("indicator") or len(entry.values) <= _MOST_VALUES_UNASKED

        def line(item: Entry, language: str, explained: bool) -> str:
            help_text = f"<br>{self._muted(_prose(item.element.help.get(language)))}" if item.element.help else ""
            return f"<b>{html.escape(item.code)}</b>&nbsp; {html.escape(item.name(language))}{help_text * explained}"

        def content(language: str) -> str:
            values = (f'<p style="margin:2px 0 0 14px">{line(value, language, opened)}</p>' for value in entry.values)
            anchor = f'<a name="{CURRENT_ANCHOR}">▸ </a>' * is_current
            return anchor + line(entry, language, opened or not entry.values) + ("".join(values) if listed else "")

        return self._row(content, f"background-color:{self._colours.selected}" * is_current)

    def _example(self, number: int, example: Example) -> str:
        record = parse_record(example.lines)
        options = Options(practice=Practice(example.practice or Practice.RDA), language=self._languages[0])
        shown = [
            plain_text(render_field(record, n, options)) for n, field in enumerate(record.fields) if field.subfields
        ]
        lines = [html.escape(line) for line in example.lines]
        lines += [f'<i style="color:{self._colours.constant}">→ {html.escape(text)}</i>' for text in shown if text]
        lines += [f'<a href="example:{number}">{tr("Insert into the record")}</a>'] * self._insertable
        look = f"background-color:{self._colours.current}; border-top:4px solid {self._colours.paper}"
        return f'<tr><td colspan="{len(self._languages)}" style="{look}">{"<br>".join(lines)}</td></tr>'
