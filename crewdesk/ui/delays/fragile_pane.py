"""Where one plan is weakest: connections likely to hold a flight, and duties near a limit."""

from crewdesk.delays.simulation.weak_spot_tables import fragile_table, tight_duty_table
from crewdesk.tables.table import Table
from crewdesk.ui.delays.plans import PlanPane, Plans
from crewdesk.ui.delays.waiting import Awaited
from crewdesk.ui.document import Document
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import STRETCH, Banner, Card, column, holding, row
from crewdesk.ui.widgets.text import label

MOST_ROWS = 200


class FragilePane(PlanPane):
    def __init__(self, document: Document, plans: Plans) -> None:
        advice = "Here you will see which connections of a plan are most likely to hold a flight."
        super().__init__(document, plans, advice)
        self.connections, self.duties = self.flights_table(), self.flights_table()
        cards = (Card("", self.connections), 3), (Card("", self.duties), 2)
        self._figures = holding(column(*cards, gap=MARGIN))
        self.awaited = Awaited(self._figures, "Flying the plan…")
        hint = label("Double-click a row to see it on the timeline.", "muted")
        controls = row(label("Plan"), self.plan_chooser(), hint, STRETCH)
        self.banner = Banner()
        self._results = holding(column(controls, self.banner, (self.awaited, 1), margin=MARGIN))
        self.views.addWidget(self._results)

    def refresh(self) -> None:
        if not self.can_simulate(list(map(self.plans.judged, self.document.scenarios))):
            return
        self.views.setCurrentWidget(self._results)
        chosen = self.chosen_plan()
        self.banner.say(self.plans.note([chosen]))
        asked = chosen, MOST_ROWS, self.plans.runs, self.plans.seed
        self.work_out(
            self._figures,
            lambda _: (fragile_table(chosen, MOST_ROWS), tight_duty_table(*asked)),
            self._show,
        )

    def _show(self, tables: tuple[Table, Table]) -> None:
        self.connections.set_table(tables[0])
        self.duties.set_table(tables[1])
        self.awaited.arrive()
