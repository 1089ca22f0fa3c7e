import pytest

import run


def test_missing_libraries_are_named_as_each_system_names_them():
    assert run.packages_for("apt-get", ["libEGL.so.1"], True) == ["libegl1", "fontconfig", "fonts-dejavu-core"]
    assert run.packages_for("pacman", ["libEGL.so.1", "libGL.so.1"], False) == ["libglvnd"]
    assert run.packages_for("dnf", ["libEGL.so.1"], False) == ["libEGL.so.1()(64bit)"]


def test_without_root_the_one_command_is_printed(monkeypatch):
    monkeypatch.setattr(run.os, "geteuid", lambda: 1000, raising=False)
    with pytest.raises(SystemExit, match=r"sudo apt-get update && sudo apt-get install .* libegl1"):
        run.install_system_packages("apt-get", ["libegl1"])
