import pytest

from crewdesk.paths import user_folder
from crewdesk.ui.shell.autosave import Copy, abandoned_copies

LOCKS = {
    "empty, after a power cut": b"",
    "zeros, after a power cut": bytes(60),
    "from another host": b"4321\ncrewdesk\nthe-old-name\n0123456789abcdef\n\n",
}


@pytest.fixture
def file(monkeypatch, tmp_path):
    monkeypatch.setenv("CREWDESK_HOME", str(tmp_path))
    path = user_folder("autosave") / "abc.crewdesk"
    path.parent.mkdir()
    path.touch()
    return path


@pytest.mark.parametrize("lock", LOCKS.values(), ids=LOCKS)
def test_a_copy_whose_lock_nobody_holds_is_offered(file, lock):
    file.with_suffix(".lock").write_bytes(lock)
    assert [copy.file for copy in abandoned_copies()] == [file]


def test_a_copy_in_use_is_not_offered(file):
    in_use = Copy(file)
    assert in_use.claim()
    assert not abandoned_copies()
    in_use.lock.unlock()
    assert abandoned_copies()
