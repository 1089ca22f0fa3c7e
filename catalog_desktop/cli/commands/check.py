"""catalog-cli check and fix."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from catalog_desktop.cli.arguments import DONE, FOUND_WANTING, Commands, add_command, print_json
from catalog_desktop.cli.rule_arguments import add_practice
from catalog_desktop.cli.streams import STANDARD_STREAM, add_files, print_row, read_input, show_progress, write_output
from catalog_desktop.errors import CatalogError
from catalog_desktop.files.safe_write import write_safely
from catalog_desktop.i18n import Message, tr, trn
from catalog_desktop.rules.options import Options

if TYPE_CHECKING:
    from catalog_desktop.rules.checks import Checker


def register(commands: Commands) -> None:
    checking = add_command(commands, "check", tr("list the faults in the records"), check)
    checking.add_argument("file", metavar=tr("FILE"))
    checking.add_argument("--report", type=Path, metavar=tr("FILE"), help=tr("also write a report: .html or .csv"))
    fixing = add_command(commands, "fix", tr("mend the faults whose remedy is certain"), fix)
    add_files(fixing)
    fixing.add_argument("--rule", action="append", default=[], metavar="ID", help=tr("only this rule; may be repeated"))
    for parser in (checking, fixing):
        add_practice(parser)


def _checker(arguments: argparse.Namespace) -> Checker:
    from catalog_desktop.rules.checks import Checker  # slow to import, and the other commands need none of it
    from catalog_desktop.rules.checks.levels import load_levels

    return Checker(Options(dialect=arguments.dialect, practice=arguments.practice), load_levels())


def check(arguments: argparse.Namespace) -> int:
    from catalog_desktop.batch import checking, report

    collection, status = read_input(arguments.file, arguments), DONE

    def printed() -> report.Checked:
        nonlocal status
        for index, (title, findings) in checking.findings_in(collection, _checker(arguments), show_progress):
            for found in findings:
                status = FOUND_WANTING if found.severity == "error" else status
                if arguments.json:
                    print_json(
                        {
                            "record": index + 1,
                            **found._asdict(),
                            "subfield": found.subfield or None,
                            "message": str(found.message),
                        }
                    )
                else:
                    print_row(index + 1, found.place, found.severity.label, found.message, found.rule)
            yield index, (title, findings)

    if arguments.report is None:
        for _ in printed():
            pass
    elif arguments.report.suffix.lower() == ".csv":
        write_safely(arguments.report, report.csv_report(printed()))
    else:
        write_safely(arguments.report, report.html_report(Path(arguments.file).name, printed()))
    return status


def fix(arguments: argparse.Namespace) -> int:
    from catalog_desktop.batch.checking import fixes_in
    from catalog_desktop.rules.checks import RULES

    for name in set(arguments.rule) - RULES.keys():
        raise CatalogError(
            Message("There is no rule “{name}”. “catalog-cli check” names each finding’s rule.", name=name)
        )
    collection, changed = read_input(arguments.source, arguments), 0
    for index, entry in fixes_in(collection.snapshot(), _checker(arguments), arguments.rule, show_progress):
        collection.splice(index, 1, [entry])
        changed += 1
    write_output(collection, arguments)
    if arguments.target != STANDARD_STREAM and arguments.json:
        print_json({"records": len(collection), "changed": changed})
    elif arguments.target != STANDARD_STREAM:
        print(trn("{count} record changed", "{count} records changed", changed))
    return DONE
