"""Headings by ГОСТ 7.80, which bind only a record made under ГОСТ practice."""

from functools import partial

from pymarc import Record

from catalog_desktop.i18n import Message
from catalog_desktop.rules.checks.findings import warning
from catalog_desktop.rules.checks.subject import Findings, Subject
from catalog_desktop.rules.headings import HEADING_RULES, heading_faults
from catalog_desktop.rules.practice import Practice

_RULES = {name: warning(name, title) for name, title in HEADING_RULES.items()}


def _itself(record: Record) -> Record:
    return record


def check_headings(subject: Subject) -> Findings:
    for fault in heading_faults(subject.record, subject.options) if subject.practice is Practice.GOST else ():
        message = Message("{why} (GOST 7.80, {clause})", why=fault.message, clause=fault.clause)
        fix = partial(_itself, fault.fixed) if fault.fixed else None
        yield _RULES[fault.rule].at(fault.place, message, fix=fix, clause=fault.clause)
