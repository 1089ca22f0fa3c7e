"""Choosing the fields and subfields that a change applies to."""

from functools import cached_property

from pymarc import Field, Record

from catalog_desktop.batch.query import Query, parse_query
from catalog_desktop.batch.selector import Selector
from catalog_desktop.errors import CatalogError
from catalog_desktop.i18n import Message
from catalog_desktop.marc.edits import (
    with_fields,
    with_subfields,
)
from catalog_desktop.marc.records import (
    LEADER_TAG,
    is_control_tag,
)

NEEDS_FIELDS = Message("Name whole fields here, such as 650 or 9XX.")
NEEDS_SUBFIELD = Message("Name a subfield here, such as 650$a.")
NEEDS_DATA_FIELD = Message("The leader and control fields have no indicators or subfields.")
NOT_THE_LEADER = Message("The leader cannot be added, deleted or moved.")


def require(condition: object, otherwise: Message) -> None:
    if not condition:
        raise CatalogError(otherwise)


def whole_parts(spec: str) -> Selector:
    """A place of whole fields or whole subfields."""
    place = Selector.parse(spec)
    require(place.tag != LEADER_TAG, NOT_THE_LEADER)
    require(not place.is_positional, Message("Name a field or a subfield here, without positions."))
    require(not (place.codes and is_control_tag(place.tag)), NEEDS_DATA_FIELD)
    return place


class OnFields:
    """What the changes to the fields at `place` that match `where` share."""

    place: str
    where: str

    @cached_property
    def _place(self) -> Selector:
        return whole_parts(self.place)

    @cached_property
    def _condition(self) -> Query:
        return parse_query(self.where)

    def _validate(self) -> None:
        require(self._place.tag != Selector().tag or self._place.codes or self._condition, NEEDS_FIELDS)
        # A condition that comes to nothing would silently take every field.
        require(self._condition or not self.where.strip(), Message("Put the condition in quotation marks."))

    def _chosen(self, record: Record) -> dict[int, Field]:
        fields = self._place.fields(record)
        return {index: field for index, field in fields if self._condition.matches(with_fields(record, [field]))}

    def _chosen_subfields(self, record: Record) -> dict[int, list[int]]:
        """By field. Each is tried without its namesakes, and words with no place must be in the subfield itself."""
        chosen: dict[int, list[int]] = {}
        for index, field in self._place.fields(record):
            others = [pair for pair in field.subfields if not self._place.takes(pair.code)]
            for position, pair in enumerate(field.subfields):
                if self._place.takes(pair.code) and all(
                    term.holds_for(
                        with_fields(
                            record, [with_subfields(field, [pair] if term.place == Selector() else [*others, pair])]
                        )
                    )
                    for term in self._condition.terms
                ):
                    chosen.setdefault(index, []).append(position)
        return chosen
