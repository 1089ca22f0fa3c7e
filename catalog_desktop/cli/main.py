"""catalog-cli. Every module in `commands` adds its own commands through `register`."""

import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence

from catalog_desktop import i18n
from catalog_desktop.cli import commands
from catalog_desktop.cli.arguments import COULD_NOT, DONE, Parser, requested_language
from catalog_desktop.errors import CatalogError
from catalog_desktop.i18n import tr


def build_parser() -> Parser:
    parser = Parser(prog="catalog-cli", description=tr("Work with MARC files without the window."))
    subparsers = parser.add_subparsers(required=True, metavar=tr("COMMAND"))
    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(subparsers)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        # Windows would otherwise write a pipe in a code page that lacks most letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    i18n.set_language(requested_language(arguments) or i18n.system_language())
    try:
        options = build_parser().parse_args(arguments)
        status: int = options.run(options)
        sys.stdout.flush()
    except CatalogError as error:
        print(" ".join(str(error).splitlines()), file=sys.stderr)
        return COULD_NOT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except KeyboardInterrupt:
        print(tr("Interrupted."), file=sys.stderr)
        return COULD_NOT
    return status
