"""Running every check on a record, and applying the fixes."""

from collections.abc import Collection
from dataclasses import dataclass, field

from pymarc import Record

from catalog_desktop.files.entry import Entry
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import LEADER_TAG, field_at, same_record
from catalog_desktop.rules.checks import coded, dates, relations, series, structure, text
from catalog_desktop.rules.checks.fields import check_fields
from catalog_desktop.rules.checks.findings import Finding, Severity, error
from catalog_desktop.rules.checks.headings import check_headings
from catalog_desktop.rules.checks.levels import OFF, Levels
from catalog_desktop.rules.checks.subject import Findings, Subject
from catalog_desktop.rules.options import DEFAULTS, Options

DAMAGED = error("record.damaged", Message("Damaged record"))
_MOST_FIXES = 2000


def _findings(subject: Subject) -> Findings:
    if subject.book.get(LEADER_TAG):  # there is no handbook of UNIMARC authorities
        yield from coded.check_leader(subject)
        yield from structure.check_presence(subject)
        yield from check_fields(subject)
    yield from dates.check_dates(subject)
    yield from text.check_apostrophes(subject)
    yield from relations.check_character_set(subject)
    if subject.is_marc21:
        yield from relations.check_linkage(subject)
    if subject.is_bibliographic:
        yield from relations.check_main_entry(subject)
        yield from series.check_tracing(subject) if subject.is_marc21 else series.check_series_link(subject)
        yield from relations.check_fixed_against_fields(subject) if subject.is_marc21 else ()
        yield from check_headings(subject)


def _position(finding: Finding) -> tuple[int, int]:
    place = finding.place
    return (-2, 0) if place is None else (place.field, -1 if place.subfield is None else place.subfield)


@dataclass(frozen=True)
class Checker:
    options: Options = DEFAULTS
    levels: Levels = field(default_factory=dict)

    def check(self, record: Record, encoding: str = "") -> list[Finding]:
        """In the record's order, after what it lacks. `encoding` is that of its bytes, where they tell."""
        found = (
            finding._replace(tag=field_at(record, finding.place.field).tag) if finding.place else finding
            for finding in _findings(Subject(record, self.options, encoding))
        )
        return sorted(filter(None, map(self._levelled, found)), key=_position)

    def check_entry(self, entry: Entry) -> list[Finding]:
        damage = [DAMAGED.at(None, problem) for problem in entry.problems if entry.damaged and not entry.is_edited]
        if damage and not entry.record.fields:
            return list(filter(None, map(self._levelled, damage)))
        return [*filter(None, map(self._levelled, damage)), *self.check(entry.record, telling_encoding(entry))]

    def fix(self, record: Record, rules: Collection[str] = (), encoding: str = "") -> Record:
        """The record with every fix applied, or those of these rules; the same record if there is none."""
        for _ in range(_MOST_FIXES):  # one at a time, since a fix moves the places of the other findings
            fixes = (
                found.fix for found in self.check(record, encoding) if found.fix and (not rules or found.rule in rules)
            )
            fixed = next((result for fix in fixes if not same_record(result := fix(), record)), None)
            if fixed is None:
                break
            record = fixed
        return record

    def _levelled(self, finding: Finding) -> Finding | None:
        level = self.levels.get(finding.rule)
        return finding if level is None else None if level == OFF else finding._replace(severity=Severity(level))


def telling_encoding(entry: Entry) -> str:
    """Only ISO 2709 has an encoding of its own to declare, and only letters outside ASCII tell it."""
    return "" if entry.raw.isascii() else entry.encoding
