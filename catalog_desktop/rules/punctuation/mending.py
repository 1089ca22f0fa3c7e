"""Putting marks right after subfields have changed places."""

from collections.abc import Sequence
from itertools import zip_longest

from pymarc import Field, Record

from catalog_desktop.marc.records import field_at
from catalog_desktop.rules.options import DEFAULTS, Options
from catalog_desktop.rules.punctuation.pieces import Piece, pieces_of
from catalog_desktop.rules.punctuation.storing import marked_value, with_values
from catalog_desktop.rules.punctuation.tables import Context


def _origins(old: Field, new: Field) -> dict[int, int]:
    """Where each subfield that is still as it was used to stand."""
    unclaimed = dict(enumerate(old.subfields))
    origins = {}
    for position, subfield in enumerate(new.subfields):
        origin = next((n for n, other in unclaimed.items() if other == subfield), None)
        if origin is not None:
            origins[position] = origin
            del unclaimed[origin]
    return origins


def _typed_in(old: Field, new: Field, origins: dict[int, int]) -> set[int]:
    """The subfields whose text changed while all stayed in their places."""
    same_places = [code for code, _ in old.subfields] == [code for code, _ in new.subfields]
    return set(range(len(new.subfields))) - set(origins) if same_places else set()


def _followers(pieces: Sequence[Piece]) -> dict[int, int | None]:
    positions = [piece.subfield for piece in pieces]
    return dict(zip_longest(positions, positions[1:]))


def _without_brackets(pieces: Sequence[Piece], codes: str) -> dict[int, str]:
    """The data of a run of subfields that shares one pair of parentheses, without them."""
    run = [piece for piece in pieces if piece.code in codes]
    inner = "".join(piece.data for piece in run)[1:-1]
    if len(run) < 2 or not run[0].data.startswith("(") or not run[-1].data.endswith(")") or "(" in inner:
        return {}
    return {run[0].subfield: run[0].data[1:], run[-1].subfield: run[-1].data[:-1]}


def mend_marks(before: Record, index: int, rearranged: Field, options: Options = DEFAULTS) -> Field:
    """`rearranged`, the field at `index` after an edit, with new marks wherever a subfield has a new neighbour.

    A chosen mark belongs to the subfield that it introduces, and moves with it. When the edit was typing, the
    subfield typed in is left alone, so that filling or emptying a row mends the mark before it.
    """
    context, old = Context(before, options), field_at(before, index)
    old_pieces = {piece.subfield: piece for piece in pieces_of(old, context)}
    old_followers = _followers(list(old_pieces.values()))
    origins = _origins(old, rearranged)
    typed = _typed_in(old, rearranged, origins)
    origins |= {position: position for position in typed}
    followers = _followers(pieces_of(rearranged, context))
    affected = {
        position
        for position, follower in followers.items()
        if position not in typed
        and old_followers.get(origins.get(position, -1), -1)
        != (None if follower is None else origins.get(follower, -2))
    }
    data = {n: piece.data for n, piece in old_pieces.items()}
    for enclosure in context.rules_for(old).enclosures if affected and not typed else ():
        unbracketed = _without_brackets(list(old_pieces.values()), enclosure.codes)
        data |= unbracketed
        affected |= {position for position, origin in origins.items() if origin in unbracketed}
    bare = with_values(rearranged, {n: data[origins[n]] for n in affected if data.get(origins.get(n, -1))})
    chosen = {
        old_followers[n]: piece.stored_choice for n, piece in old_pieces.items() if piece.stored != piece.prescribed
    }
    values = {}
    for piece in pieces_of(bare, context):
        if piece.subfield in affected or (affected and not typed and (piece.opening or piece.closing)):
            follower = followers.get(piece.subfield)
            choice = None if follower is None else chosen.get(origins.get(follower, -2))
            keeps = choice and not piece.sign and choice in piece.rule.choices[1:]
            values[piece.subfield] = piece.value_with(choice) if choice and keeps else marked_value(piece)
    return with_values(bare, values)
