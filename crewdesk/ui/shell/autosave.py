"""A copy of unsaved work, kept in the user's own folder until it is saved or given up."""

import threading
import uuid
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from crewdesk.files.atomic import write_atomically
from crewdesk.files.project.project_file import save_project
from crewdesk.paths import user_folder
from crewdesk.planning.project import SUFFIX
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import log, notifier
from crewdesk.ui.tasks import Control, Task, run_task

DELAY_SECONDS = 5


@dataclass
class Copy:
    """An autosaved project. A running Crewdesk holds its lock, so a crash left a free one."""

    file: Path

    def __post_init__(self) -> None:
        self.lock = QLockFile(str(self.file.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # stale only when its process is gone
        self._label = self.file.with_suffix(".txt")

    @property
    def saved_at(self) -> datetime:
        return datetime.fromtimestamp(self.file.stat().st_mtime)

    @property
    def origin(self) -> tuple[str, Path | None]:
        """The project's title, and its own file if it had one."""
        try:
            path, _, title = self._label.read_text("utf-8", errors="replace").partition("\n")
        except OSError:
            path = title = ""
        return title or "Untitled", Path(path) if path else None

    def claim(self) -> bool:
        """Take the lock, unless a running Crewdesk holds it.

        Qt can't tell the owner of a lock that a power cut left empty, or that names another host,
        as after the computer was renamed. The system can: a held lock can't be removed.
        """
        return self.lock.tryLock(0) or (self.lock.removeStaleLockFile() and self.lock.tryLock(0))

    def describe(self, title: str, path: Path | None) -> None:
        write_atomically(self._label, f"{path or ''}\n{title}".encode(errors="replace"))

    def remove(self) -> None:
        for file in (self.file, self._label):
            with suppress(OSError):
                file.unlink()
        self.lock.unlock()


def abandoned_copies() -> list[Copy]:
    """Newest first, each locked for the caller."""
    files = user_folder("autosave").glob(f"[0-9a-f]*{SUFFIX}")
    copies = [copy for copy in map(Copy, files) if copy.claim()]
    return sorted(copies, key=lambda copy: copy.saved_at, reverse=True)


class Autosave(QObject):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._copy = _new_copy()
        self._writing = threading.Lock()
        self._task: Task | None = None
        self._timer = QTimer(self, singleShot=True, interval=1000 * DELAY_SECONDS)
        self._timer.timeout.connect(self.save_now)
        document.history_changed.connect(self._follow)
        document.file_changed.connect(self._follow)

    def adopt(self, copy: Copy) -> None:
        """Carry on with a recovered copy, so that there is never a moment without one."""
        self.discard()
        self._copy = copy

    def discard(self) -> None:
        self._timer.stop()
        if self._task:
            self._task.cancel()
        with self._writing:
            self._copy.remove()
        self._copy = _new_copy()  # its lock is free now, so another window may take the old name

    def save_now(self) -> None:
        document, copy = self._document, self._copy
        project, title, path = document.project, document.title, document.path

        def write(control: Control) -> None:
            with self._writing:
                control.check()
                copy.file.parent.mkdir(parents=True, exist_ok=True)
                if not copy.lock.isLocked():
                    copy.lock.tryLock(0)
                copy.describe(title, path)
                save_project(copy.file, project)

        if self._task:
            self._task.cancel()
        self._task = run_task(self, write, on_error=self._failed)

    def _follow(self) -> None:
        if not self._document.modified:
            self.discard()
        elif not self._timer.isActive():
            self._timer.start()

    def _failed(self, error: Exception) -> None:
        log.warning("Autosave failed: %s", error)
        notifier().note("Autosave failed, so save your work yourself. The disk may be full.")


def _new_copy() -> Copy:
    return Copy(user_folder("autosave") / f"{uuid.uuid4().hex}{SUFFIX}")
