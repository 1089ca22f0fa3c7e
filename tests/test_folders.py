import sys

from catalog_desktop.folders import PROFILE_VARIABLE, profile_folder


def test_a_portable_program_keeps_its_profile_beside_itself_if_the_folder_is_there(tmp_path, monkeypatch):
    monkeypatch.delenv(PROFILE_VARIABLE)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "catalog-desktop"))
    assert profile_folder() != tmp_path / "profile"
    (tmp_path / "profile").mkdir()
    assert profile_folder() == tmp_path / "profile"
