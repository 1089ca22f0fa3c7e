from pathlib import Path

import pytest

from catalog_desktop.files import parallel
from catalog_desktop.files.blob import Blob
from catalog_desktop.files.collection import Collection
from catalog_desktop.files.entry import Entry
from catalog_desktop.files.formats import Format
from catalog_desktop.files.writing import Writing
from catalog_desktop.marc.lines import parse_record


@pytest.fixture(scope="session")
def stored():
    """A collection read from a file of these records, each given as its lines parted by `|`."""

    def make(*records, form=Format.ISO2709, encoding="utf-8", tail=b""):
        entries = [Entry(parse_record(text.split("|")) if isinstance(text, str) else text) for text in records]
        data = b"".join(Collection(entries).blocks(Writing(form, encoding)))
        return Collection.open(Path("file"), content=Blob(data + tail))

    return make


@pytest.fixture(params=[False, True], ids=["one process", "several"])
def either_way(request, monkeypatch):
    if request.param:
        monkeypatch.setattr(parallel, "FEWEST_FOR_PROCESSES", 1)
        monkeypatch.setattr(parallel, "RECORDS_A_JOB", 2)
