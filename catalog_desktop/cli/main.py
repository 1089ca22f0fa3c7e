"""catalog-cli. Every module in `commands` adds its own commands through `register`."""

import importlib
import importlib.util
import io
import os
import sys
from collections.abc import Sequence

from catalog_desktop import i18n
from catalog_desktop.cli import commands
from catalog_desktop.cli.arguments import COULD_NOT, DONE, Parser, requested_language
from catalog_desktop.cli.streams import wipe_progress
from catalog_desktop.errors import CatalogError
from catalog_desktop.files.parallel import sweep_seldom
from catalog_desktop.i18n import tr


def _modules_for(command: str) -> list[str]:
    """A command with a module of its own name needs no other, and so starts sooner."""
    if command.isalpha() and importlib.util.find_spec(f"{commands.__name__}.{command}"):
        return [command]
    import pkgutil

    return [module.name for module in pkgutil.iter_modules(commands.__path__)]


def build_parser(command: str = "") -> Parser:
    parser = Parser(prog="catalog-cli", description=tr("Work with MARC files without the window."))
    subparsers = parser.add_subparsers(required=True, metavar=tr("COMMAND"))
    for name in _modules_for(command):
        importlib.import_module(f"{commands.__name__}.{name}").register(subparsers)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        # Windows would otherwise write a pipe in a code page that lacks most letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    sweep_seldom()
    i18n.set_language(requested_language(arguments) or i18n.system_language())
    try:
        options = build_parser(next(iter(arguments), "")).parse_args(arguments)
        status: int = options.run(options)
        wipe_progress()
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
