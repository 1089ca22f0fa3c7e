"""Reading and writing for commands: `-` is standard input or output."""

import argparse
import codecs
import re
import sys
from collections.abc import Callable
from itertools import count
from pathlib import Path

from pymarc import Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.files.blob import BLOCK, spooled
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.encodings import ENCODINGS
from catalog_desktop.files.errors import DoesNotFit, Remedy
from catalog_desktop.files.formats import Format, format_for
from catalog_desktop.files.writing import Writing
from catalog_desktop.i18n import Message, tr

STANDARD_STREAM = "-"
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")
_FLAGS = {
    Remedy.UTF8: "--encoding utf-8",
    Remedy.MARCXML: "--to marcxml",
    Remedy.DROP_CONTROLS: "--drop-controls",
    Remedy.SALVAGE: "--salvage",
}


def encoding_named(name: str | None) -> str | None:
    if name is None or name.lower().replace("marc8", "marc-8") == "marc-8":
        return name and "marc-8"
    try:
        return next(
            known for known in ENCODINGS if known != "marc-8" and codecs.lookup(known).name == codecs.lookup(name).name
        )
    except (LookupError, StopIteration):
        raise CatalogError(
            Message("“{name}” is not one of the encodings {known}.", name=name, known=", ".join(ENCODINGS))
        ) from None


def read_input(name: str, options: argparse.Namespace) -> Collection:
    content = spooled(iter(lambda: sys.stdin.buffer.read(BLOCK), b"")) if name == STANDARD_STREAM else None
    collection = Collection.open(Path(name), encoding_named(options.from_encoding), content=content, lazily=True)
    collection.read_on(show_progress)
    return collection


def add_files(parser: argparse.ArgumentParser) -> None:
    """The arguments of a command that writes what it has read."""
    parser.add_argument("source", metavar=tr("IN"))
    parser.add_argument("target", metavar=tr("OUT"))
    parser.add_argument("--to", type=Format, choices=list(Format), help=tr("the format to write"))
    parser.add_argument("--encoding", metavar=tr("NAME"), help=tr("the encoding to write"))
    parser.add_argument("--drop-controls", action="store_true", help=tr("remove control characters"))
    parser.add_argument("--salvage", action="store_true", help=tr("write what can be read of damaged records"))


def show_progress(done: int, total: int) -> None:
    """On a terminal only. The last call wipes the figure."""
    if done and sys.stderr.isatty():
        print(f"{done * 100 // total:3}%" if done < total else "    ", end="\r", file=sys.stderr, flush=True)


def wipe_progress() -> None:
    """Before printing, so that no figure is left in a short line."""
    show_progress(1, 1)


def print_row(*cells: object) -> None:
    """One line with tabs between its cells. A record's control characters must not reach a terminal."""
    wipe_progress()
    print("\t".join([_CONTROLS.sub(" ", str(cell)) for cell in cells]))


def write_output(
    collection: Collection, options: argparse.Namespace, change: Callable[[Record], Record] | None = None
) -> int:
    """Returns the number of records that `change` has changed."""
    changed = count()
    path, encoding = Path(options.target), encoding_named(options.encoding)
    form = options.to or format_for(path) or collection.format
    if encoding and encoding not in form.encodings:
        raise CatalogError(
            Message("“{name}” is not one of the encodings {known}.", name=encoding, known=", ".join(form.encodings))
        )
    how = Writing(
        form, encoding, options.drop_controls, options.salvage, options.dialect, change, on_change=changed.__next__
    )
    try:
        if options.target == STANDARD_STREAM:  # spooled, so that a refusal leaves no half of a file in the pipe
            sys.stdout.buffer.writelines(spooled(collection.blocks(how, show_progress)).blocks())
        else:
            collection.write(path, how, show_progress)
    except DoesNotFit as error:
        if not error.remedies:
            raise
        raise CatalogError(
            Message("{problem} Try {flag}.", problem=error.message, flag=_FLAGS[error.remedies[0]])
        ) from None
    finally:
        wipe_progress()
    return next(changed)
