"""Bring the catalogues in translations/ up to date with the source: `python3 run.py translations [PACKAGE...]`."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, pofile

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ROOT / "catalog_desktop"
# How many of a call's first arguments are its texts.
KEYWORDS = {"tr": 1, "Message": 1, "trn": 2}


def packages() -> list[str]:
    return sorted(path.parent.name for path in SOURCE.glob("*/__init__.py"))


def translated_languages() -> list[str]:
    return sorted(path.name for path in (ROOT / "translations").iterdir() if path.is_dir())


def messages_in(package: str) -> Iterator[str | tuple[str, ...]]:
    """Babel's own extractor passes over calls inside f-strings."""
    for path in sorted((SOURCE / package).rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
            if isinstance(call.func, ast.Name) and call.func.id in KEYWORDS:
                texts = tuple(ast.literal_eval(text) for text in call.args[: KEYWORDS[call.func.id]])
                yield texts if len(texts) > 1 else texts[0]


def catalogue_path(language: str, package: str) -> Path:
    return ROOT / "translations" / language / f"{package}.po"


def read_catalogue(language: str, package: str) -> Catalog:
    path = catalogue_path(language, package)
    if not path.exists():
        return Catalog(locale=language)
    with path.open("rb") as source:
        return pofile.read_po(source, locale=language)


def write_catalogue(catalogue: Catalog, language: str, package: str) -> None:
    # Babel's own header has dates and placeholder names that would change or mislead.
    header = (
        f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Plural-Forms: {catalogue.plural_forms}\\n"\n'
        '"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    )
    for message in catalogue:
        message.flags.clear()
    body = "".join(pofile.generate_po(catalogue, omit_header=True, no_location=True, width=0))
    catalogue_path(language, package).write_text(header + body.rstrip() + "\n", encoding="utf-8", newline="\n")


def update(language: str, package: str) -> int:
    """Rewrite one catalogue, and count the messages that still need a translation."""
    old, new = read_catalogue(language, package), Catalog(locale=language)
    for text in messages_in(package):
        known = old.get(text)
        new.add(text, known.string if known else None)
    if len(new):
        write_catalogue(new, language, package)
    return sum(not message.string or "" in list(message.string) for message in new if message.id)


if __name__ == "__main__":
    for name in sys.argv[1:] or packages():
        for code in translated_languages():
            if missing := update(code, name):
                print(f"{catalogue_path(code, name).relative_to(ROOT)}: {missing} to translate")
