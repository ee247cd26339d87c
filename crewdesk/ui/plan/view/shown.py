"""The scenario that the page shows: the current one, against today's flights."""

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import Schedule
from crewdesk.planning.schedule_changes import against_today
from crewdesk.ui.document import Document


class Shown:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._last: tuple[Scenario, Schedule, Scenario] | None = None

    @property
    def scenario(self) -> Scenario | None:
        current, schedule = self._document.current, self._document.schedule
        if current is None:
            return None
        if not (self._last and self._last[0] is current and self._last[1] is schedule):
            self._last = current, schedule, against_today(current, schedule)
        return self._last[2]

    @property
    def schedule_has_changed(self) -> bool:
        return self.scenario is not self._document.current
