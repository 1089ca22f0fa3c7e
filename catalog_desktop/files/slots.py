"""The order of a collection's records, in four bytes a record."""

import copy
from array import array
from collections.abc import Iterator, Sequence

from catalog_desktop.files.entry import AnyEntry

# The number of a record in the file, or an entry that stands in the file's stead.
Slot = int | AnyEntry


class Slots:
    def __init__(self) -> None:
        # A negative number is the key of an entry. No key is used twice, so a key tells a journal what is new.
        self._order = array("i")
        self._as_in_file = array("i")
        self._last_key = 0
        self._reordered: bool | None = False
        self.entries: dict[int, AnyEntry] = {}

    def __len__(self) -> int:
        return len(self._order)

    def __getitem__(self, index: int) -> Slot:
        number = self._order[index]
        return number if number >= 0 else self.entries[number]

    @property
    def records_in_file(self) -> int:
        return len(self._as_in_file)

    @property
    def modified(self) -> bool:
        if self.entries:
            return True
        if self._reordered is None:
            self._reordered = self._order != self._as_in_file
        return self._reordered

    def extend_to(self, count: int) -> None:
        """More of the file's records have been found."""
        found = array("i", range(len(self._as_in_file), count))
        self._order += found
        self._as_in_file += found

    def splice(self, index: int, count: int, slots: Sequence[Slot]) -> None:
        for number in self._order[index : index + count]:
            self.entries.pop(number, None)
        self._order[index : index + count] = array("i", map(self._number_for, slots))
        self._reordered = None

    def runs(self) -> Iterator[range | int]:
        """Runs of the file's own records, and the keys of entries between them."""
        index = 0
        while index < len(self._order):
            first = self._order[index]
            length = self._run_length(index, first) if first >= 0 else 1
            yield range(first, first + length) if first >= 0 else first
            index += length

    def run_at(self, indexes: Sequence[int]) -> range | None:
        """The numbers of these records in the file, if they follow one another both here and there."""
        if not (isinstance(indexes, range) and indexes and indexes.step == 1):
            return None
        first = self._order[indexes.start]
        is_run = (
            first >= 0 and self._order[indexes.start : indexes.stop] == self._as_in_file[first : first + len(indexes)]
        )
        return range(first, first + len(indexes)) if is_run else None

    def copy(self) -> "Slots":
        twin = copy.copy(self)
        twin._order, twin._as_in_file, twin.entries = self._order[:], self._as_in_file[:], dict(self.entries)
        return twin

    def _number_for(self, slot: Slot) -> int:
        if isinstance(slot, int):
            return slot
        self._last_key -= 1
        self.entries[self._last_key] = slot
        return self._last_key

    def _run_length(self, index: int, first: int) -> int:
        """Whole slices are compared, in steps that grow and then shrink."""
        length, step = 1, 1
        while step:
            ahead = self._order[index + length : index + length + step]
            if len(ahead) == step and ahead == self._as_in_file[first + length : first + length + step]:
                length, step = length + step, step * 2
            else:
                step //= 2
        return length
