"""Writing a new file and then replacing the old, so that the old is whole until the new is."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from catalog_desktop.files.errors import CannotSave, cause_of
from catalog_desktop.i18n import Message


@contextmanager
def replacing(path: Path, *, backup: bool = False) -> Iterator[BinaryIO]:
    """Permissions and symbolic links are kept. With `backup`, the previous version stays as NAME.bak."""
    target = path.resolve()
    temporary = target.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        exists = target.exists()
        if exists and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "")
        target.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if exists:
            with suppress(OSError):  # a memory stick has no permissions to copy
                shutil.copymode(target, temporary)
            if backup:
                shutil.copy(target, target.with_name(f"{target.name}.bak"))
        temporary.replace(target)
    except OSError as error:
        raise CannotSave(
            Message("{name} could not be saved: {cause}.", name=path.name, cause=cause_of(error))
        ) from None
    finally:
        with suppress(OSError):
            temporary.unlink()
