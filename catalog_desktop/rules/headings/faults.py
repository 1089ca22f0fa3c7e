"""What ГОСТ 7.80 finds wrong in a record: the choice of its main heading, and the form of each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from pymarc import Record

from catalog_desktop.errors import CatalogError
from catalog_desktop.i18n import Message
from catalog_desktop.marc.records import ALTERNATE_SCRIPT_TAG, Place, field_content
from catalog_desktop.rules.headings.access_points import entry_at
from catalog_desktop.rules.headings.authors import Authorship, authorship
from catalog_desktop.rules.headings.building.forms import FORMS, Form, FormKind
from catalog_desktop.rules.headings.building.placing import Use, reassigned
from catalog_desktop.rules.headings.building.reading import form_at, form_from_text
from catalog_desktop.rules.headings.building.units import form_heading
from catalog_desktop.rules.headings.building.writing import rewritten
from catalog_desktop.rules.headings.correcting import Change, Reading, correct_heading, reasons
from catalog_desktop.rules.headings.model import HeadingKind, Role
from catalog_desktop.rules.headings.reading import heading_of, main_fields, main_heading
from catalog_desktop.rules.headings.tables import table
from catalog_desktop.rules.options import DEFAULTS, Options
from catalog_desktop.rules.practice import CYRILLIC
from catalog_desktop.rules.punctuation.tables import Context
from catalog_desktop.rules.remembered import Remembered
from catalog_desktop.rules.tag_tables import Entry

HEADING_RULES: Mapping[str, Message] = {
    "heading.four-authors": Message("Main heading with four or more authors"),
    "heading.family-main": Message("Family in the main heading"),
    "heading.not-author": Message("Editor or translator in the main heading"),
    "heading.no-main": Message("Author without a main heading"),
    "heading.form": Message("Form of a heading"),
    "heading.no-jurisdiction": Message("Organ of government without its jurisdiction"),
    "heading.incomplete": Message("Incomplete designation of a document"),
    "heading.no-parent": Message("Unit or meeting without its organisation"),
}
_MOVED_JURISDICTION = (reasons.JURISDICTION, reasons.LEGISLATION)
_CAUTION_RULES = {
    reasons.NO_JURISDICTION: "heading.no-jurisdiction",
    reasons.NO_COUNTRY: "heading.no-jurisdiction",
    reasons.NO_PARENT: "heading.no-parent",
    reasons.NO_CONVENER: "heading.no-parent",
    reasons.NO_YEAR: "heading.incomplete",
    reasons.PATENT_INCOMPLETE: "heading.incomplete",
}
# The indicators say that such a name has no surname to put first.
_ORDER_OF_NAME = {reasons.INVERSION, reasons.COMMA}
_sound_names = Remembered(1000)


@dataclass(frozen=True)
class HeadingFault:
    """`fixed` is the record put right, when there is only one way to do it."""

    rule: str
    place: Place
    message: Message
    clause: str
    fixed: Record | None = None


def _demoted(index: int, use: Use, context: Context) -> Record | None:
    needing = table(context.table_name).get("need_main", "").split()
    if any(field.tag in needing for field in context.record.fields):
        return None
    return reassigned(context.record, index, use, context)


def _missing_main(people: Authorship, context: Context) -> Iterator[HeadingFault]:
    # Without the statement there is no telling a book's authors from those of the pieces in a collection.
    if people.authors and not people.too_many and all(own.position is not None for own in people.authors):
        first = people.authors[0].field
        why = Message("With one, two or three authors the main record is filed under the first.")
        # An empty main field, left by a template, would make two.
        is_certain = people.total == len(people.authors) and not main_fields(context)
        fixed = reassigned(context.record, first, Use.MAIN, context) if is_certain else None
        yield HeadingFault("heading.no-main", Place(first), why, "5.2", fixed)


def _choice_faults(context: Context) -> Iterator[HeadingFault]:
    main, people = main_heading(context), authorship(context)
    person = next((own for own in people.people if own.field == main), None)
    if main is None:
        yield from _missing_main(people, context)
    elif person and person.is_family:
        why = Message("A family is named only in an added record.")
        yield HeadingFault("heading.family-main", Place(main), why, "5.9", _demoted(main, Use.ADDED, context))
    elif person and person.only_contributes:
        why = Message("The main heading names an author. An editor, a compiler or a translator gets an added record.")
        yield HeadingFault("heading.not-author", Place(main), why, "5.2", _demoted(main, Use.SECONDARY, context))
    elif person and people.too_many:
        why = Message("With four or more authors the main record has no heading.")
        fixed = _demoted(main, Use.ADDED, context) if people._replace(and_others=False).too_many else None
        yield HeadingFault("heading.four-authors", Place(main), why, "5.2", fixed)


@lru_cache(maxsize=1024)
def _readings(heading: str, form: FormKind) -> tuple[Reading, ...]:
    readings = correct_heading(heading, FORMS[form].kind)
    if form in (FormKind.PERSONAL_NAME, FormKind.FAMILY):
        readings = [own for own in readings if not _ORDER_OF_NAME & set(own.changes)]
    return tuple(readings)


def _corrected_form(reading: Reading, old: Form) -> Form:
    """What the field's tag and indicators say outweighs a guess from the text."""
    new = form_from_text(reading.heading, FORMS[old.kind].kind)
    is_governed = new.kind in (FormKind.GOVERNMENT, FormKind.LEGISLATION)
    is_family = reasons.FAMILY in reading.changes
    return new if is_governed or is_family else form_from_text(reading.heading, FORMS[old.kind].kind, old.kind)


def _fixed(index: int, form: Form, heading: str, context: Context) -> Record | None:
    """Only a field that then reads as the corrected heading counts as put right."""
    try:
        record, position = rewritten(context.record, index, form, context.options)
    except CatalogError:
        return None
    written = form_at(position, Context(record, context.options))
    return record if written and form_heading(written) == heading else None


def _cited(changes: tuple[Change, ...]) -> Change:
    """A rule of the heading's own section says more than a general one."""
    return min(changes, key=lambda change: (change not in _MOVED_JURISDICTION, change.clause.startswith("4")))


def _form_faults(index: int, form: Form, context: Context) -> Iterator[HeadingFault]:
    heading = form_heading(form)
    # The corrector's word lists are Russian and Ukrainian.
    readings = _readings(heading, form.kind) if CYRILLIC.search(heading) else ()
    if not readings:
        return
    first = readings[0]
    if first.changes:
        cited, corrected = _cited(first.changes), _corrected_form(first, form)
        # Dropping words, such as a second person or a title, is the cataloguer's decision.
        loses = {reasons.DESIGNATION_ONLY, reasons.DEGREE, reasons.ONE_PERSON, reasons.SHARED_SURNAME} & set(
            first.changes
        )
        fixed = _fixed(index, corrected, first.heading, context) if len(readings) == 1 and not loses else None
        why = Message("{why} Expected: {heading}", why=cited.why, heading=form_heading(corrected, context.options))
        rule = "heading.no-jurisdiction" if cited is reasons.JURISDICTION else "heading.form"
        yield HeadingFault(rule, Place(index), why, cited.clause, fixed)
    for caution in first.cautions:
        if caution in _CAUTION_RULES:
            yield HeadingFault(_CAUTION_RULES[caution], Place(index), caution.why, caution.clause)


def _is_checked(index: int, entry: Entry, context: Context) -> bool:
    """A series, a plain title and a see-from form are not built by the standard's rules."""
    if entry.get("see_from") or entry.get("role") in (Role.SERIES, Role.TITLE):
        return False
    is_number = entry["kind"] == HeadingKind.DOCUMENT and heading_of(index, context) is None
    return not is_number and context.record.fields[index].tag != ALTERNATE_SCRIPT_TAG


def _faults_of_field(index: int, context: Context) -> list[HeadingFault]:
    """A name's form depends on its own field alone, so one found sound is not read again at every keystroke."""
    field, entry = context.record.fields[index], entry_at(index, context)
    if entry is None:
        return []
    key = (context.circumstances, field_content(field)) if "links" in entry else None
    if key in _sound_names:
        return []
    form = form_at(index, context) if _is_checked(index, entry, context) else None
    faults = list(_form_faults(index, form, context)) if form and form.is_complete else []
    if key and not faults:
        _sound_names.remember(key)
    return faults


def heading_faults(record: Record, options: Options = DEFAULTS) -> list[HeadingFault]:
    context = Context(record, options)
    faults = list(_choice_faults(context)) if "statement" in table(context.table_name) else []
    for index in range(len(record.fields)):
        faults += _faults_of_field(index, context)
    return faults
