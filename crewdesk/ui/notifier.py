"""Every error and passing note goes through here, and the window shows them."""

import logging
from functools import cache
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from crewdesk.model.errors import InputError

log = logging.getLogger("crewdesk")


class Notifier(QObject):
    noted = Signal(str)
    informed = Signal(str)
    failed = Signal(str, list)  # a headline, and the problems
    log_file: Path | None = None

    def note(self, text: str) -> None:
        """Say in passing that something was done."""
        self.noted.emit(text)

    def inform(self, text: str) -> None:
        """Say something that is no error, yet must not be missed."""
        self.informed.emit(text)

    def error(self, error: BaseException | str, headline: str = "") -> None:
        """Text and an InputError are shown as they are. Anything else is our fault, and logged."""
        if isinstance(error, str | InputError):
            problems = [error] if isinstance(error, str) else list(error.problems)
            log.warning("%s %s", headline, error)
            self.failed.emit(headline, problems)
            return
        log.error("Unexpected error", exc_info=error)
        details = f" The details are in the log file, {self.log_file}" if self.log_file else ""
        advice = f"Your work is still open: save it under a new name.{details}"
        self.failed.emit(headline or "Crewdesk met an unexpected error.", [advice])


@cache
def notifier() -> Notifier:
    return Notifier()
