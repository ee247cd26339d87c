"""The crews that start the period away from base, typed or taken from the last period's plan."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from PySide6.QtWidgets import QComboBox, QHeaderView

from crewdesk.files.project.project_file import load_project
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.settings.practice import CarriedCrew
from crewdesk.model.words import count
from crewdesk.planning.carry_over import carry_over
from crewdesk.planning.project import SUFFIX
from crewdesk.tables.paper_comparison import plan_names
from crewdesk.ui.notifier import notifier
from crewdesk.ui.schedule.clocks import Clocks
from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.settings.grid import Grid
from crewdesk.ui.settings.shapes import CREWS
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import button
from crewdesk.ui.widgets.text import label, named

NAME = "practice.carried_in"


class CarriedInEditor(Grid):
    def __init__(self, draft: Draft) -> None:
        shape = replace(CREWS, from_rows=self._crews)
        super().__init__(
            NAME, draft, shape, button("Take from an earlier plan…", self.take, "import")
        )
        header = self.table.horizontalHeader()
        for number, name in enumerate(CarriedCrew.model_fields):
            if name in ("away_since", "released"):
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.ResizeToContents)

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
        clocks, crews = Clocks(self._draft.document.schedule), tuple(CREWS.from_rows(rows))
        for crew in crews:
            for time, place in (("away_since", "base"), ("released", "airport")):
                if crew[time].tzinfo is None:
                    crew[time] = clocks.typed(crew[time], crew[place], utc=False)
        return crews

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
