import os

import pytest
from hypothesis import settings

from catalog_desktop import i18n
from catalog_desktop.folders import PROFILE_VARIABLE
from catalog_desktop.handbook.book import reload_library

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def profile(tmp_path_factory, monkeypatch):
    """Every test starts in English, with an empty profile of its own."""
    folder = tmp_path_factory.mktemp("profile")
    monkeypatch.setenv(PROFILE_VARIABLE, str(folder))
    i18n.set_language("en")
    yield folder
    if (folder / "library.toml").exists():
        reload_library()
