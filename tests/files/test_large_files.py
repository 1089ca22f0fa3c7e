import operator
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog_desktop.files import blob, parallel
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.errors import SourceLost
from catalog_desktop.files.formats import Format
from catalog_desktop.files.journal import Journal, recoveries
from catalog_desktop.files.slots import Slots
from catalog_desktop.files.writing import Writing
from catalog_desktop.marc.lines import parse_record

COUNT = 700


def book(number):
    return parse_record([f"001 {number}", f"520 ## $a {'Ґанок і їжак. ' * (100 + number % 50)}Кінець"])


def numbers(collection):
    return [int(entry.record["001"].data) for entry in collection.entries()]


@pytest.fixture(autouse=True)
def read_in_place(monkeypatch):
    monkeypatch.setattr(blob, "LARGEST_HELD", 0)


def large(tmp_path, form=Format.ISO2709):
    path = tmp_path / "великий"
    Collection([Entry(book(number)) for number in range(COUNT)]).write(path, Writing(form))
    assert path.stat().st_size > 2 * blob.BLOCK
    return path


@pytest.mark.parametrize("form", Format)
def test_no_record_is_lost_between_blocks_and_an_edit_moves_no_other_byte(tmp_path, form):
    path = large(tmp_path, form)
    before, collection = path.read_bytes(), Collection.open(path)
    assert numbers(collection) == list(range(COUNT))
    collection.splice(350, 1, [collection.entry(350).edited(book(950))])
    collection.save(path)
    assert numbers(collection) == [*range(350), 950, *range(351, COUNT)]
    assert sum(old != new for old, new in zip(before, path.read_bytes(), strict=True)) == 1


def test_utf16_is_written_back_as_utf16(tmp_path):
    path = large(tmp_path, Format.MRK)
    text = path.read_text(encoding="utf-8")
    path.write_bytes(b"\xfe\xff" + text.encode("utf-16-be"))
    collection = Collection.open(path)
    collection.splice(0, 1, [])
    collection.save(path)
    assert path.read_bytes() == b"\xfe\xff" + text.partition("\n\n")[2].encode("utf-16-be")


def test_converting_holds_far_less_than_the_file(tmp_path):
    path = large(tmp_path)
    path.write_bytes(path.read_bytes() * 10)
    tracemalloc.start()
    Collection.open(path).write(tmp_path / "out", Writing(Format.MARCXML))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < path.stat().st_size / 2


def test_edits_made_before_the_file_is_read_to_its_end_lose_none_of_it(tmp_path):
    path = large(tmp_path)
    collection = Collection.open(path, lazily=True)
    assert (len(collection), collection.complete) == (1, False)
    collection.splice(0, 1, [Entry(book(999))])
    journal = Journal(collection)
    journal.write()
    journal._database.close()
    assert numbers(recoveries()[0].restore()) == [999, *range(1, COUNT)]
    collection.save(path)
    assert numbers(Collection.open(path)) == [999, *range(1, COUNT)]


@pytest.mark.parametrize("lazily", [False, True])
def test_a_file_that_another_program_wrote_into_is_not_read_or_copied(tmp_path, lazily):
    path = large(tmp_path)
    collection = Collection.open(path, lazily=lazily)
    with path.open("r+b") as stream:
        stream.truncate(5000)
    assert collection.entry(0).damaged
    for _ in range(2):
        with pytest.raises(SourceLost):
            collection.save(tmp_path / "copy")
    assert list(tmp_path.iterdir()) == [path]


@given(st.lists(st.tuples(st.integers(0, 40), st.integers(0, 3), st.lists(st.integers(-1, 39), max_size=3))))
def test_slots_behave_as_a_list(splices):
    slots, plain, entry = Slots(), list(range(40)), Entry(book(0))
    slots.extend_to(40)
    for index, count, new in splices:
        plain[index : index + count] = items = [entry if number < 0 else number for number in new]
        slots.splice(index, count, items)
    assert [item for run in slots.runs() for item in (run if isinstance(run, range) else [entry])] == plain
    assert slots.modified == (plain != list(range(40)))


@pytest.mark.parametrize("form", [Format.ISO2709, Format.MARCXML, Format.MRK])
def test_other_processes_see_the_same_records_in_the_same_order(tmp_path, monkeypatch, form):
    monkeypatch.setattr(parallel, "FEWEST_FOR_PROCESSES", 1)
    collection = Collection.open(large(tmp_path, form))
    collection.splice(5, 2, [Entry(book(999))])
    found = parallel.map_entries(collection, operator.methodcaller("packed"))
    assert [(index, int(entry.unpacked().record["001"].data)) for index, entry in found] == [
        *enumerate(numbers(collection))
    ]
