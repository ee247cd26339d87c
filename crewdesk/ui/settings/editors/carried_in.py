"""The crews that start the period away from base, typed or taken from the last period's plan."""

from datetime import datetime
from typing import Any

from PySide6.QtWidgets import QCheckBox, QComboBox

from crewdesk.files.project.project_file import load_project
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.words import count, day_and_time
from crewdesk.planning.carry_over import carry_over
from crewdesk.planning.project import SUFFIX
from crewdesk.tables.paper_comparison import plan_names
from crewdesk.ui.notifier import notifier
from crewdesk.ui.schedule.clocks import Clocks
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.settings.editors.grid import Grid, GridColumn, GridShape
from crewdesk.ui.settings.editors.shapes import length_column
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import button
from crewdesk.ui.widgets.text import label, named
from crewdesk.ui.widgets.typed import read_moment, read_switch, read_whole

NAME = "practice.carried_in"


def _moment(title: str, *, optional: bool = False) -> GridColumn:
    return GridColumn(title, read_moment, lambda at: at.isoformat(" ", "minutes"), False, optional)


def _number(title: str, *, optional: bool = False) -> GridColumn:
    return GridColumn(title, read_whole, numeric=True, optional=optional)


_USUAL = {
    "name": GridColumn("Crew"),
    "base": GridColumn("Base", str.upper),
    "airport": GridColumn("Now at", str.upper),
    "away_since": _moment("Away since"),
    "released": _moment("Released"),
    "last_duty": length_column("Last duty"),
    "duties": _number("Duties"),
    "flights": _number("Flights"),
    "fleet": GridColumn("Fleet", optional=True),
}
_FOR_A_REGULATION = {
    "clock": GridColumn("Acclimatised to", str.upper, optional=True),
    "clock_since": _moment("Clock since", optional=True),
    "unacclimatised": GridColumn(
        "Unacclimatised", read_switch, lambda on: "Yes" if on else "", optional=True
    ),
    "nights": _number("Nights in a row", optional=True),
    "worked": length_column("Worked", optional=True),
    "disruptive": _number("Disruptive duties", optional=True),
    "last_sectors": _number("Last sectors", optional=True),
    "extensions": _number("Extensions", optional=True),
    "rest_owed": length_column("Rest owed", optional=True),
}
COLUMNS = _USUAL | _FOR_A_REGULATION
_TIMES = {"away_since": "base", "released": "airport", "clock_since": "airport"}  # local to these


class CarriedInEditor(Grid):
    def __init__(self, draft: Draft) -> None:
        shape = GridShape(
            tuple(COLUMNS.values()),
            lambda crews: [[crew[name] for name in COLUMNS] for crew in crews],
            self._crews,
        )
        take = button("Take from an earlier plan…", self.take, "import")
        more = QCheckBox("Show their clock, nights and hours")
        more.setToolTip("A regulation needs these. A blank one is given its cautious value.")
        super().__init__(NAME, draft, shape, take, more)
        more.toggled.connect(self._show_more)
        self._show_more(False)

    def _show_more(self, shown: bool) -> None:
        for number in range(len(_USUAL), len(COLUMNS)):
            self.table.setColumnHidden(number, not shown)
        self.fit()

    def take(self) -> None:
        document = self._draft.document
        if not document.schedule.flights:
            raise InputError("Open the new period's schedule first: its start is the cut-off.")
        first = min(document.schedule.flights, key=lambda flight: flight.departs)
        scenarios = self._earlier(document.scenarios, first.departs)
        if not scenarios:
            kinds = f"Crewdesk projects (*{SUFFIX})"
            path = dialogs.choose_file(self, "Open the last period's project", kinds)
            if path is None:
                return
            scenarios = self._earlier(load_project(path).scenarios, first.departs)
            if not scenarios:
                raise InputError(
                    f"{path.name} has no plan that starts before this schedule does, on "
                    f"{day_and_time(first.departure)}. Choose the last period's project."
                )
        if scenario := self._choose(scenarios, first.departure):
            crews = carry_over(scenario.evaluation, first.departure)
            self._draft.set(NAME, tuple(crew.model_dump() for crew in crews), "Take over")
            notifier().note(f"{scenario.name} leaves {count(len(crews), 'crew')} away from base.")

    def _crews(self, rows: list[list[Any]]) -> tuple[dict[str, Any], ...]:
        """A time typed with no offset is local: at the base, or where the crew is now."""
        clocks, crews = Clocks(self._draft.document.schedule), []
        for cells in rows:
            crew = {
                name: CarriedCrew.model_fields[name].default if cell is None else cell
                for name, cell in zip(COLUMNS, cells, strict=True)
            }
            for time, place in _TIMES.items():
                if crew[time] and crew[time].tzinfo is None:
                    crew[time] = clocks.typed(crew[time], crew[place], utc=False)
            crews.append(crew)
        return tuple(crews)

    @staticmethod
    def _earlier(scenarios: tuple[Scenario, ...], start: int) -> list[Scenario]:
        return [s for s in scenarios if any(f.departs < start for f in s.schedule.flights)]

    def _choose(self, scenarios: list[Scenario], cut_off: datetime) -> Scenario | None:
        plans = named(QComboBox(), "Plan")
        plans.addItems(plan_names(scenarios))
        prompt = (
            f"Take the crews that this plan has away from base on {day_and_time(cut_off)}, "
            "when the schedule starts. They replace the crews listed now."
        )
        dialog = dialogs.FormDialog(
            self, "Crews carried in", "Take", label(prompt, wrap=True), plans
        )
        return scenarios[plans.currentIndex()] if dialog.run() else None
