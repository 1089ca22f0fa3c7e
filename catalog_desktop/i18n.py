"""The language of the interface, and messages in it. Works without Qt."""

import gettext
import io
import locale
import os
import sys
from collections.abc import Iterable
from functools import cache

from catalog_desktop.folders import bundled

SOURCE_LANGUAGE = "en"
DEFAULT_LANGUAGE = "uk"

_current = SOURCE_LANGUAGE


@cache
def languages() -> tuple[str, ...]:
    """Every language of the interface, the default one first."""
    translated = sorted(path.name for path in bundled("translations").iterdir() if path.is_dir())
    return tuple(dict.fromkeys([DEFAULT_LANGUAGE, *translated, SOURCE_LANGUAGE]))


def current_language() -> str:
    return _current


def set_language(language: str) -> None:
    global _current
    _current = language


def system_language(preferred: Iterable[str] | None = None) -> str:
    """The system's first language when the interface has it, else Ukrainian."""
    first = next(iter(_system_locales() if preferred is None else preferred), "")
    code = first.replace("-", "_").split("_")[0].split(".")[0].lower()
    return code if code in languages() else DEFAULT_LANGUAGE


def _system_locales() -> list[str]:
    names = [os.environ.get(name, "").split(":")[0] for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        import ctypes

        names.append(locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), ""))
    return [name for name in names if name]


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    if language == SOURCE_LANGUAGE:
        return gettext.NullTranslations()
    from babel.messages import Catalog, mofile, pofile  # slow to import, and English needs none of it

    merged = Catalog(locale=language, fuzzy=False)
    for path in sorted(bundled("translations", language).glob("*.po")):
        with path.open("rb") as source:
            for message in pofile.read_po(source):
                if message.id:
                    merged[message.id] = message
    compiled = io.BytesIO()
    mofile.write_mo(compiled, merged)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with its {placeholders} filled."""
    return _catalogue(_current).gettext(text).format(**values)


def trn(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The form that agrees with `count`, which fills {count}."""
    return _catalogue(_current).ngettext(singular, plural, count).format(count=count, **values)


class Message:
    """A message that is worded only when shown, so that it follows a change of language."""

    __slots__ = ("text", "values")

    def __init__(self, text: str, /, **values: object) -> None:
        self.text = text
        self.values = values

    def __str__(self) -> str:
        return self.in_language(_current)

    def in_language(self, language: str) -> str:
        values = {
            name: value.in_language(language) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return _catalogue(language).gettext(self.text).format(**values)

    def __repr__(self) -> str:
        return f"Message({self.text!r}, **{self.values!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.text, self.values) == (other.text, other.values)

    def __hash__(self) -> int:
        return hash(self.text)
