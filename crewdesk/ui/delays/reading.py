"""Choosing files of past flights, and reading them while the window stays alive."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from crewdesk.files.history.flown import OpenQuestions
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.model.schedule.flights import Schedule
from crewdesk.ui.importing.actions import ask_options
from crewdesk.ui.notifier import notifier
from crewdesk.ui.tasks import run_with_progress
from crewdesk.ui.widgets import dialogs

T = TypeVar("T")
Reader = Callable[[Sequence[Path], Schedule, ImportOptions | None, Callable[[], None]], T]

_KINDS = "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods);;All files (*)"


def choose_past_flights(parent: QWidget, title: str) -> list[Path]:
    return dialogs.choose_files(parent, title, _KINDS)


def read_past_flights(
    parent: QWidget,
    reader: Reader[T],
    paths: Sequence[Path],
    schedule: Schedule,
    done: Callable[[T], object],
) -> None:
    """Where the files could be read in more than one way, the import preview asks which."""

    def attempt(options: ImportOptions | None) -> None:
        run_with_progress(
            parent,
            "Reading the flights…",
            lambda control: reader(paths, schedule, options, control.check),
            done,
            on_error=refuse,
        )

    def refuse(error: Exception) -> None:
        if isinstance(error, OpenQuestions):
            ask_options(parent, error.batch, ImportOptions(zones=schedule.zones), attempt)
        else:
            notifier().error(error, "That could not be read. Nothing was changed.")

    attempt(None)
