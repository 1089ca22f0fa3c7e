"""catalog-cli info and convert."""

import argparse
from collections import Counter

from catalog_desktop.cli.arguments import DONE, Commands, add_command, print_json
from catalog_desktop.cli.streams import add_files, read_input, write_output
from catalog_desktop.files.encodings import encoding_title
from catalog_desktop.i18n import tr
from catalog_desktop.marc.dialect import Dialect, detect_dialect


def register(commands: Commands) -> None:
    add_command(commands, "info", tr("say what a file holds"), info).add_argument("file", metavar=tr("FILE"))
    add_files(add_command(commands, "convert", tr("write a file in another format or encoding"), convert))


def info(options: argparse.Namespace) -> int:
    collection, dialects, damaged = read_input(options.file, options), Counter[Dialect](), []
    for number, entry in enumerate(collection.entries(), 1):
        dialects[options.dialect or detect_dialect(entry.record)] += 1
        if entry.damaged:
            damaged.append(f"{number}: {entry.problems[0]}")
    dialect = max(dialects, key=dialects.__getitem__, default=Dialect.MARC21)
    if options.json:
        counts = {"records": len(collection), "damaged": len(damaged)}
        print_json({"format": collection.format, "dialect": dialect, "encoding": collection.encoding, **counts})
    else:
        print(f"{collection.format.label}, {dialect.name}, {encoding_title(collection.encoding)}")
        print(
            tr("Records: {records}; damaged: {damaged}", records=len(collection), damaged=len(damaged)),
            *damaged,
            sep="\n",
        )
    return DONE


def convert(options: argparse.Namespace) -> int:
    write_output(read_input(options.source, options), options)
    return DONE
