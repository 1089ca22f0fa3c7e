"""Writing a new file and then replacing the old, so that the old is whole until the new is."""

import errno
import glob
import os
import shutil
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Self

from catalog_desktop.files.errors import CannotSave, cause_of
from catalog_desktop.i18n import Message

_NAME_KEPT = 60
_PAUSES = (0.05, 0.2, 0.5)


def _put_in_place(new: Path, target: Path) -> None:
    """On Windows a virus scanner holds a new file for a moment, and a file that is held cannot be renamed."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            new.replace(target)
            return
        time.sleep(pause)
    new.replace(target)


class Replacement:
    """Permissions and symbolic links are kept. With `backup`, the previous version stays as NAME.bak."""

    def __init__(self, path: Path, *, backup: bool = False) -> None:
        self.target, self._name, self._backup = path.resolve(), path.name, backup
        self._stem = f".{self.target.name[:_NAME_KEPT]}.saving-"
        self.temporary = self._spare_path()
        self._spare_backup = self._spare_path()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: TracebackType | None) -> None:
        for path in (self.temporary, self._spare_backup):
            with suppress(OSError):
                path.unlink()
        if isinstance(error, OSError):
            raise CannotSave(
                Message("{name} could not be saved: {cause}.", name=self._name, cause=cause_of(error))
            ) from None

    def write(self, blocks: Iterable[bytes]) -> None:
        if self.target.is_dir():
            raise OSError(errno.EISDIR, "")
        if self.target.exists() and not os.access(self.target, os.W_OK):
            raise OSError(errno.EACCES, "")
        self.target.parent.mkdir(parents=True, exist_ok=True)
        for left_by_a_crash in self.target.parent.glob(glob.escape(self._stem) + "*.tmp"):
            with suppress(OSError):
                left_by_a_crash.unlink()
        with self.temporary.open("xb") as stream:
            stream.writelines(blocks)
            stream.flush()
            os.fsync(stream.fileno())

    def finish(self) -> None:
        if self.target.exists():
            with suppress(OSError):  # a memory stick has no permissions to copy
                shutil.copymode(self.target, self.temporary)
            if self._backup:
                self._keep_previous()
        _put_in_place(self.temporary, self.target)

    def _keep_previous(self) -> None:
        try:
            os.link(self.target, self._spare_backup)
        except OSError:  # nor has it hard links
            shutil.copy(self.target, self._spare_backup)
        _put_in_place(self._spare_backup, self.target.with_name(f"{self.target.name}.bak"))

    def _spare_path(self) -> Path:
        return self.target.with_name(f"{self._stem}{os.urandom(4).hex()}.tmp")


def write_safely(path: Path, blocks: Iterable[bytes]) -> None:
    with Replacement(path) as replacement:
        replacement.write(blocks)
        replacement.finish()
