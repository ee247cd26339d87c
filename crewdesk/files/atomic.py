"""Writing a file so that a crash or a full disk leaves the old one whole."""

import errno
import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from crewdesk.model.errors import InputError

# On Windows a virus scanner or OneDrive holds a file for a moment after it is written.
RETRY_PAUSES = 0.01, 0.03, 0.1, 0.2, 0.4, 0.6, 0.8  # seconds

_NO_ROOM = "The disk is full. Free some space, or save somewhere else."
_NOT_ALLOWED = (
    "The file or its folder is read-only, or another program has the file open. "
    "Close it there, or save somewhere else."
)
_NO_FOLDER = "Its folder does not exist. Make the folder, or save somewhere else."
_REMEDIES = {
    errno.ENOSPC: _NO_ROOM,
    errno.EDQUOT: _NO_ROOM,
    errno.EACCES: _NOT_ALLOWED,
    errno.EPERM: _NOT_ALLOWED,
    errno.EROFS: _NOT_ALLOWED,
    errno.ENOENT: _NO_FOLDER,
    errno.ENOTDIR: _NO_FOLDER,
}


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replace the file whole, or raise InputError and leave it as it was. Text is UTF-8."""
    with replacing(path) as draft:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """An empty draft for a library to write. It becomes `path` only if the block succeeds."""
    with _draft(path) as (draft, target):
        yield draft
        _patiently(lambda: _flush(draft))
        with suppress(OSError):  # there may be no old file, and some drives keep no permissions
            shutil.copymode(target, draft)
        _patiently(lambda: draft.replace(target))
        _flush_folder(target.parent)


def require_writable(path: Path) -> None:
    """Raise now, before long work, what saving to `path` would raise afterwards.

    That includes a file that Excel or a PDF reader has open.
    """
    with _draft(path):
        pass


@contextmanager
def _draft(path: Path) -> Iterator[tuple[Path, Path]]:
    target = Path(os.path.realpath(path))  # write through a link, and keep the link
    # Beside the target, since a rename is atomic only within one drive.
    draft = target.parent / f".saving-{os.urandom(6).hex()}{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{path} is a folder or a device. Give the name of a file.")
        if target.exists():
            if not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, "Read-only")
            # Only an attempt shows that another program holds the file. This one changes nothing.
            _patiently(lambda: target.open("r+b").close())
        draft.touch(exist_ok=False)
        try:
            yield draft, target
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, f"{error.strerror or error}. Save somewhere else.")
        raise InputError(f"{path} could not be saved. {remedy}") from error


def _patiently(step: Callable[[], object]) -> None:
    for pause in RETRY_PAUSES:
        with suppress(PermissionError):
            step()
            return
        time.sleep(pause)
    step()


def _flush(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _flush_folder(folder: Path) -> None:
    """Make the rename outlast a power cut. Windows can't open a folder, and doesn't need to."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
