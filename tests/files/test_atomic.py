"""A save that fails, however it fails, leaves the old file and nothing else."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from crewdesk.files import atomic
from crewdesk.files.atomic import replacing, require_writable, write_atomically
from crewdesk.model.errors import InputError

posix = pytest.mark.skipif(os.name != "posix", reason="needs links and permission bits")


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(atomic, "RETRY_PAUSES", [0] * len(atomic.RETRY_PAUSES))


def hold(monkeypatch, step, attempts):
    """Refuse a step as Windows does while another program has the file, and then allow it."""
    real, left = getattr(Path, step), iter(range(attempts))

    def held(path, *arguments, **options):
        if (step == "replace" or "r+b" in arguments) and next(left, None) is not None:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return real(path, *arguments, **options)

    monkeypatch.setattr(Path, step, held)


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "plan.json"
    path.write_text("old")
    return path


def assert_untouched(old):
    assert old.read_text() == "old"
    assert list(old.parent.iterdir()) == [old]


def test_text_is_saved_as_utf8_with_its_own_line_ends(old):
    write_atomically(old, "€\n")
    assert old.read_bytes() == b"\xe2\x82\xac\n"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("owner", "step", "code", "remedy"),
    [
        (Path, "write_bytes", errno.ENOSPC, "disk is full"),
        (os, "fsync", errno.ENOSPC, "disk is full"),
        (Path, "touch", errno.EROFS, "read-only"),
        (Path, "replace", errno.EACCES, "another program has the file open"),
        (os, "fsync", errno.EIO, os.strerror(errno.EIO)),
    ],
)
def test_a_failure_at_any_step_loses_nothing(old, monkeypatch, owner, step, code, remedy):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(InputError, match=f"plan.json could not be saved.*{remedy}"):
        write_atomically(old, "new")
    assert_untouched(old)


@pytest.mark.parametrize("step", ["replace", "open"])
def test_a_file_that_a_scanner_holds_for_a_moment_is_saved(old, monkeypatch, step):
    hold(monkeypatch, step, attempts=3)
    write_atomically(old, "new")
    assert (old.read_text(), list(old.parent.iterdir())) == ("new", [old])


def test_a_file_that_excel_has_open_is_found_beforehand(old, monkeypatch):
    hold(monkeypatch, "open", attempts=1000)
    with pytest.raises(InputError, match="another program has the file open"):
        require_writable(old)
    assert_untouched(old)


def test_a_cancelled_writer_loses_nothing(old):
    with pytest.raises(KeyboardInterrupt), replacing(old) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert_untouched(old)


def test_a_process_that_dies_while_saving_loses_nothing(old):
    script = (
        "import os, pathlib, sys; from crewdesk.files.atomic import write_atomically;"
        "os.fsync = lambda _: os._exit(9); write_atomically(pathlib.Path(sys.argv[1]), 'new')"
    )
    assert subprocess.run([sys.executable, "-c", script, old], check=False).returncode == 9
    assert old.read_text() == "old"


def test_a_place_that_cannot_be_saved_to_is_found_beforehand(old):
    require_writable(old)
    with pytest.raises(InputError, match="folder does not exist"):
        require_writable(old.parent / "missing" / "plan.json")
    with pytest.raises(InputError, match="is a folder"):
        require_writable(old.parent)
    assert_untouched(old)


@posix
def test_a_link_and_the_files_permissions_are_kept(old):
    old.chmod(0o640)
    link = old.with_name("link.json")
    link.symlink_to(old)
    write_atomically(link, "new")
    assert (link.is_symlink(), old.read_text(), old.stat().st_mode & 0o777) == (True, "new", 0o640)
