"""Choosing files of past flights, and reading them while the window stays alive."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from crewdesk.files.history.flown import OpenQuestions
from crewdesk.files.history.past_files import PastFiles, open_past
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count
from crewdesk.ui.importing.actions import ask_options
from crewdesk.ui.notifier import notifier
from crewdesk.ui.tasks import Control, run_with_progress
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.text import label, named

T = TypeVar("T")
Reader = Callable[[PastFiles, Schedule, ImportOptions, Callable[[], None]], T]

_KINDS = "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods *.zip *.gz);;All files (*)"


def choose_past_flights(parent: QWidget, title: str) -> list[Path]:
    return dialogs.choose_files(parent, title, _KINDS)


def read_past_flights(
    parent: QWidget,
    reader: Reader[T],
    paths: Sequence[Path],
    schedule: Schedule,
    done: Callable[[T], object],
) -> None:
    """The planner picks among several carriers, and settles what could be read in two ways."""

    def refuse(error: Exception) -> None:
        notifier().error(error, "That could not be read. Nothing was changed.")

    def unpack(control: Control) -> tuple[PastFiles, frozenset[str]]:
        files = open_past(paths, control.check)
        return files, files.carriers_of(schedule)

    def pick(opened: tuple[PastFiles, frozenset[str]]) -> None:
        (files, own), carriers = opened, frozenset[str]()
        if len(files.carriers) > 1:
            dialog = CarrierDialog(parent, files, own)
            if not dialog.run():
                return
            carriers = dialog.ticked
        attempt(files, ImportOptions(zones=schedule.zones, carriers=carriers))

    def attempt(files: PastFiles, options: ImportOptions) -> None:
        def ask_or_refuse(error: Exception) -> None:
            if isinstance(error, OpenQuestions):
                ask_options(parent, error.batch, error.options, lambda new: attempt(files, new))
            else:
                refuse(error)

        run_with_progress(
            parent,
            "Reading the flights…",
            lambda control: reader(files, schedule, options, control.check),
            done,
            on_error=ask_or_refuse,
        )

    run_with_progress(parent, "Opening the file…", unpack, pick, on_error=refuse)


class CarrierDialog(dialogs.FormDialog):
    def __init__(self, parent: QWidget, files: PastFiles, own: Collection[str]) -> None:
        self.list = named(QListWidget(), "Carriers")
        self.list.ensurePolished()  # or its rows are laid out without their padding
        self._items = {}
        for code in sorted(files.carriers, key=lambda code: code not in own):
            words = f"{code}: {count(files.carriers[code], 'flight')}"
            item = self._items[code] = QListWidgetItem(self.list)
            item.setText(f"{words}, the schedule's own" if code in own else words)
            item.setCheckState(Qt.CheckState.Checked if code in own else Qt.CheckState.Unchecked)
        prompt = f"{files.name} has the flights of {len(self._items)} carriers. Tick those to read."
        super().__init__(parent, "Whose flights?", "Read them", label(prompt, wrap=True), self.list)
        self.list.setCurrentRow(0)
        self.list.itemChanged.connect(self._allow)
        self._allow()

    @property
    def ticked(self) -> frozenset[str]:
        checked = Qt.CheckState.Checked
        return frozenset(code for code, item in self._items.items() if item.checkState() == checked)

    def _allow(self) -> None:
        self.go.setEnabled(bool(self.ticked))
