"""The open project, its undo history, and the signals that keep every page in step with it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Literal

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.planning.out_of_date import why_out_of_date
from crewdesk.planning.project import Project
from crewdesk.ui.solving.aims import new_project, with_fitting_aim
from crewdesk.ui.solving.control import SolverControl

PageName = Literal["schedule", "settings", "plan", "compare", "delays"]
UNDO_STEPS = 200


class Document(QObject):
    """Every edit swaps one Project for another, so undoing it is swapping them back."""

    schedule_changed = Signal()
    settings_changed = Signal()
    delays_changed = Signal()
    scenarios_changed = Signal()  # one was added, removed, renamed or edited
    current_changed = Signal()  # another scenario, or the same one edited
    compared_changed = Signal()  # likewise
    comparisons_changed = Signal()
    changed = Signal()  # after any of the above
    opened = Signal()  # another project took this one's place
    imported = Signal()  # a schedule from a file took the place of the last one
    history_changed = Signal()  # an edit was made, undone or redone
    unapplied_changed = Signal()
    file_changed = Signal()  # its path, or whether it has unsaved changes

    page_requested = Signal(str)
    pairing_requested = Signal(int)
    pairings_requested = Signal(object, str)  # their numbers, and what they have in common
    flight_requested = Signal(str)
    schedule_flight_requested = Signal(str)
    setting_requested = Signal(str)

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project or new_project()
        self.path: Path | None = None
        self.unapplied: list[str] = []  # settings that were typed, but are not in force yet
        # By number, in the current plan. The Plan page keeps them, for printing only those.
        self.selected_pairings: tuple[int, ...] = ()
        self.filtered_pairings: tuple[int, ...] = ()
        self.history = QUndoStack(self, undoLimit=UNDO_STEPS)
        self.history.cleanChanged.connect(self.file_changed)
        # Passed on, since the stack also signals while it is being destroyed.
        self.history.indexChanged.connect(self.history_changed)
        self.solver = SolverControl(self)

    @property
    def schedule(self) -> Schedule:
        return self.project.schedule

    @property
    def settings(self) -> Settings:
        return self.project.settings

    @property
    def delays(self) -> Delays:
        return self.project.delays

    @property
    def scenarios(self) -> tuple[Scenario, ...]:
        return self.project.scenarios

    @property
    def current(self) -> Scenario | None:
        return self.project.scenario(self.project.current)

    @property
    def compared(self) -> tuple[Scenario, ...]:
        return self.project.named(self.project.compared)

    @property
    def comparisons(self) -> dict[str, tuple[Scenario, ...]]:
        saved = self.project.comparisons
        return {title: self.project.named(names) for title, names in saved.items()}

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.schedule.name or "Untitled"

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    def out_of_date(self, scenario: Scenario) -> str:
        """Why the scenario no longer answers the schedule and settings. Empty if it does."""
        return why_out_of_date(scenario, self.schedule, self.settings)

    def repaired_from(self, scenario: Scenario) -> Scenario | None:
        return self.project.scenario(self.project.repaired_from.get(scenario.name, ""))

    # Edits. Each is one undo step, and its label completes "Undo ...".

    def edit(self, project: Project, label: str) -> None:
        self.history.push(_Edit(self, project, label))

    def set_schedule(
        self,
        schedule: Schedule,
        label: str,
        settings: Settings | None = None,
        delays: Delays | None = None,
    ) -> None:
        project = replace(self.project, settings=settings or self.settings)
        self.edit(_under_delays(project, schedule, delays or self.delays), label)

    def set_delays(self, delays: Delays, label: str) -> None:
        self.edit(_under_delays(self.project, self.schedule, delays), label)

    def set_settings(self, settings: Settings, label: str) -> None:
        if settings != self.settings:
            self.edit(replace(self.project, settings=settings), label)

    def change_settings(self, changes: Mapping[str, object], label: str) -> None:
        """By dotted name. Raises SettingsError, and changes nothing, if they contradict."""
        self.set_settings(self.settings.changed(changes), label)

    def add_scenario(self, scenario: Scenario, label: str) -> Scenario:
        """Add it as the current one, and return it under the name that it got."""
        self.edit(self.project.with_scenario(scenario), label)
        return self.scenarios[-1]

    def replace_scenario(self, scenario: Scenario, label: str) -> None:
        """Put this very object in the place of the scenario of the same name."""
        self.edit(self.project.replacing(scenario.name, scenario), label)

    def rename_scenario(self, scenario: Scenario, name: str) -> None:
        name = " ".join(name.split())
        if name == scenario.name:
            return
        if not name:
            raise InputError(f"{scenario.name} needs a name. Type one.")
        if name in self.project.names:
            raise InputError(f"There is already a scenario named {name}. Choose another name.")
        self.edit(self.project.renaming(scenario, name), f"Rename {scenario.name}")

    def delete_scenario(self, scenario: Scenario) -> None:
        self.edit(self.project.replacing(scenario.name, None), f"Delete {scenario.name}")

    def save_comparison(self, title: str) -> None:
        """Keep the compared scenarios under a title, in place of any comparison that has it."""
        saved = {**self.project.comparisons, title: self.project.compared}
        self.edit(replace(self.project, comparisons=saved), f"Save comparison {title}")

    def delete_comparison(self, title: str) -> None:
        saved = {key: names for key, names in self.project.comparisons.items() if key != title}
        self.edit(replace(self.project, comparisons=saved), f"Delete comparison {title}")

    # What is being looked at. It is saved with the project, but is no edit.

    def set_current(self, scenario: Scenario) -> None:
        self._become(replace(self.project, current=scenario.name))

    def set_compared(self, scenarios: Iterable[Scenario]) -> None:
        self._become(replace(self.project, compared=tuple(each.name for each in scenarios)))

    def show_page(self, page: PageName) -> None:
        self.page_requested.emit(page)

    def show_plan(self, scenario: Scenario | None = None) -> None:
        if scenario:
            self.set_current(scenario)
        self.show_page("plan")

    def show_pairing(self, number: int, scenario: Scenario | None = None) -> None:
        self.show_plan(scenario)
        self.pairing_requested.emit(number)

    def show_pairings(self, numbers: Iterable[int], title: str) -> None:
        """Only these pairings of the current plan."""
        self.show_plan()
        self.pairings_requested.emit(tuple(numbers), title)

    def show_flight(self, flight_id: str, scenario: Scenario | None = None) -> None:
        self.show_plan(scenario)
        self.flight_requested.emit(flight_id)

    def show_in_schedule(self, flight_id: str) -> None:
        self.show_page("schedule")
        self.schedule_flight_requested.emit(flight_id)

    def show_setting(self, name: str) -> None:
        self.show_page("settings")
        self.setting_requested.emit(name)

    # The file.

    def open(self, project: Project, path: Path | None = None, *, unsaved: bool = False) -> None:
        self.solver.abandon()
        self.path = path
        self.history.clear()
        if unsaved:
            self.history.resetClean()
        self._become(project)
        self.opened.emit()
        self.file_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.history.setClean()
        self.file_changed.emit()

    def _become(self, project: Project) -> None:
        old, current, compared = self.project, self.current, self.compared
        self.project = project
        news = (
            (self.schedule_changed, project.schedule is not old.schedule),
            (self.settings_changed, project.settings is not old.settings),
            (self.delays_changed, project.delays is not old.delays),
            (self.scenarios_changed, not _same(project.scenarios, old.scenarios)),
            (self.current_changed, self.current is not current),
            (self.compared_changed, not _same(self.compared, compared)),
            (self.comparisons_changed, project.comparisons != old.comparisons),
        )
        for signal in [signal for signal, happened in news if happened]:
            signal.emit()
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, after: Project, label: str) -> None:
        super().__init__(" ".join(label.split()))
        self._become, self._before, self._after = document._become, document.project, after

    def redo(self) -> None:
        self._become(self._after)

    def undo(self) -> None:
        self._become(self._before)


def _same(one: Iterable[Scenario], other: Iterable[Scenario]) -> bool:
    return list(map(id, one)) == list(map(id, other))


def _under_delays(project: Project, schedule: Schedule, delays: Delays) -> Project:
    schedule, delays = apply_delays(schedule, delays)
    return with_fitting_aim(replace(project, schedule=schedule, delays=delays), project.schedule)
