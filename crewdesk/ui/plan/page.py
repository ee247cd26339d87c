"""The Plan page. It joins the document to the page's own state, and lays the parts out."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QStackedLayout, QStackedWidget, QTabBar, QWidget

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.ui.commands import Command, Commands, fill_menu
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing.edit_commands import Editing
from crewdesk.ui.plan.editing.scenario_commands import scenario_commands
from crewdesk.ui.plan.editing.view_commands import folding, view_commands
from crewdesk.ui.plan.panels.side.side_panel import SidePanel
from crewdesk.ui.plan.panels.top.alerts import Alerts
from crewdesk.ui.plan.panels.top.filter_bar import FilterBar
from crewdesk.ui.plan.panels.top.headline import Headline
from crewdesk.ui.plan.panels.top.scenario_bar import ScenarioBar
from crewdesk.ui.plan.panels.views.bases import BasesView
from crewdesk.ui.plan.panels.views.requests import RequestsView
from crewdesk.ui.plan.panels.views.tables import ChangesView, PositioningView
from crewdesk.ui.plan.timeline.widget import Timeline
from crewdesk.ui.plan.view.filters import Filter
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.shown import Shown
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.solving import jobs
from crewdesk.ui.widgets.layout import Card, EmptyState, button, column, holding, row, tool_button
from crewdesk.ui.widgets.splitter import Splitter
from crewdesk.ui.widgets.text import named

_TOOLS = "zoom_out", "zoom_in", "fit_all", "compact", "shared", "legend", "lists", "details"


class PlanPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._shown = document, Shown(document)
        self.state = state = PlanState(self)
        self.timeline = Timeline(state)
        self.editing = Editing(document, state, self.timeline)
        self.headline, self.filters = (
            Headline(document, self._shown),
            FilterBar(state, self.timeline),
        )
        self.side = SidePanel(state, self.editing.commands, self.timeline)
        self.commands = commands = Commands(self, "Plan page", self._commands())
        self.scenario_bar = ScenarioBar(document, self._shown, commands)
        self.alerts = Alerts(
            document, state, self._shown, commands["next_fault"], commands["repair_at_price"]
        )
        self.bases, self.positioning = BasesView(document, state), PositioningView(document, state)
        self.requests, self.changes = RequestsView(document, state), ChangesView(document, state)
        self.tabs, self._views = named(QTabBar(expanding=False), "View"), QStackedWidget()
        self._pages = QStackedLayout(self)
        self._pages.addWidget(
            EmptyState(
                "plan",
                "No plan yet",
                "Solve the schedule, and its pairings appear here on a timeline.",
                button("Solve", lambda: jobs.solve(document), "solve", primary=True),
                button("Solve for every aim", lambda: jobs.solve_all(document), "solve-all"),
            )
        )
        self._pages.addWidget(self._lay_out())
        self.setFocusProxy(self.timeline)
        self._announced: set[str] = set()
        self._connect()
        self._start_afresh()
        if document.modified:  # the page may be first built to show a repair
            self._announced.discard(document.project.current)

    def show_flight(self, flight_id: str) -> None:
        self._refresh()
        if self.state.board and (found := Selection.of_flight(self.state.board, flight_id)):
            self._go_to(found)
        else:
            notifier().note(f"{flight_id} is not in this scenario's schedule.")

    def show_pairing(self, number: int) -> None:
        self._refresh()
        board = self.state.board
        if board and 0 < number <= len(board.evaluation.pairings):
            self._go_to(Selection.of_pairing(board, number))

    def show_pairings(self, numbers: Iterable[int], title: str) -> None:
        """Only these, until the planner clears the filter that the title names."""
        self._refresh()
        whole = len(self.state.board.evaluation.pairings) if self.state.board else 0
        if only := frozenset(number for number in numbers if 0 < number <= whole):
            self.state.set_filter(Filter(only=only, only_title=title))
            self.show_pairing(min(only))

    def focus_search(self) -> None:
        self._show_timeline()
        self.filters.search.setFocus()
        self.filters.search.selectAll()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _commands(self) -> list[Command]:
        side = self.side
        return [
            *scenario_commands(self, self._document, self._shown),
            *view_commands(self.state, self.timeline),
            folding("figures", "Headline figur&es", self.headline, usual=True),
            folding("legend", "Le&gend", self.timeline.legend, usual=False, picture="legend"),
            folding(
                "lists", "Lis&ts", side.lists_card, usual=False, keys="Shift+F9", picture="table"
            ),
            folding(
                "details",
                "&Details",
                side.details_card,
                usual=True,
                keys="F9",
                picture="side-panel",
            ),
        ]

    def _lay_out(self) -> QWidget:
        for title, view in (
            ("Timeline", self.timeline),
            ("Bases", self.bases),
            ("Positioning", self.positioning),
            ("Requests", self.requests),
            ("Changes", self.changes),
        ):
            self.tabs.addTab(title)
            self._views.addWidget(view)
        tools = [tool_button(self.commands[name], text=False) for name in _TOOLS]
        for tool in tools:
            tool.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each is in the menu too
        sizes = {Card("", self._views, margin=3): 1020, self.side: 330}
        split = Splitter("plan-across", Qt.Orientation.Horizontal, sizes)
        top = Card("", self.scenario_bar, self.headline)
        top.body.setContentsMargins(10, 3, 6, 3)
        top.body.setSpacing(1)
        toolbar = row(self.tabs, (self.filters, 1), row(*tools, gap=1))
        return holding(column(top, self.alerts, toolbar, (split, 1), margin=4, gap=3))

    def _connect(self) -> None:
        document, state = self._document, self.state
        self.tabs.currentChanged.connect(self._show_view)
        self.timeline.canvas.menu_wanted.connect(self._pop_up)
        self.timeline.canvas.typed.connect(self.filters.begin_search)
        self.commands.refresh_on(document.solver.running_changed, state.style_changed)
        for name in ("lists", "details"):
            self.commands[name].triggered.connect(self._fold_side)
        self._fold_side()
        state.edited.connect(self._keep_edit)
        state.reveal_wanted.connect(self._show_timeline)
        state.selection_changed.connect(self._tell_what_is_picked)
        state.rows_changed.connect(self._tell_what_is_picked)
        document.changed.connect(self._catch_up)
        document.opened.connect(self._start_afresh)

    def _fold_side(self) -> None:
        self.side.setHidden(self.side.lists_card.isHidden() and self.side.details_card.isHidden())

    def _pop_up(self, where: QPoint) -> None:
        menu = QMenu(self)
        fill_menu(menu, self.editing.commands)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(where)

    def _start_afresh(self) -> None:
        self.changes.before_edits.clear()
        self._announced = set(self._document.project.names)
        self.state.select(None)
        self.state.set_filter(Filter())
        self._show_timeline()

    def _catch_up(self) -> None:
        if self.isVisible():
            self._refresh()
        else:  # its numbers may be of another plan by now
            self._document.selected_pairings = self._document.filtered_pairings = ()

    def _refresh(self) -> None:
        document, current, shown = self._document, self._document.current, self._shown.scenario
        requests = document.settings.requests
        self._pages.setCurrentIndex(current is not None)
        former = current.schedule.any_by_id if current and shown is not current else None
        self.state.show(shown.evaluation if shown else None, requests, former)
        for part in (self.commands, self.scenario_bar, self.headline, self.alerts):
            part.refresh()
        self._tell_what_is_picked()
        asked = len(requests.locked) + len(requests.forbidden) + len(requests.required)
        self._retitle(self.requests, f"Requests ({asked:,})" if asked else "Requests")
        is_open = shown and shown.plan.settings.rules.real_deadheads
        self._retitle(self.positioning, "Open ends" if is_open else "Positioning")
        if current and current.name not in self._announced:
            self._announced.add(current.name)
            repaired = current.plan.origin == "repaired" and document.repaired_from(current)
            self.tabs.setCurrentIndex(self._views.indexOf(self.changes) if repaired else 0)

    def _retitle(self, view: QWidget, title: str) -> None:
        if self.tabs.tabText(place := self._views.indexOf(view)) != title:
            self.tabs.setTabText(place, title)

    def _tell_what_is_picked(self) -> None:
        """For printing."""
        document, state = self._document, self.state
        number = state.selection.pairing if state.selection else None
        document.selected_pairings = (number,) if number else ()
        document.filtered_pairings = () if state.filter == Filter() else state.rows.numbers

    def _keep_edit(self, evaluation: Evaluation, label: str) -> None:
        document, shown = self._document, self._shown.scenario
        if shown is None:
            return
        edited = replace(shown, plan=evaluation.plan)
        vars(edited)["evaluation"] = evaluation  # or its cached property would judge it all again
        project, before_edits = document.project.with_edit(edited), self.changes.before_edits
        if shown.plan.origin != "edited" or project.current not in before_edits:
            before_edits[project.current] = shown.evaluation
        document.edit(project, label)
        copied = f". {shown.name} is published, so the edit went to {project.current}."
        notifier().note(label if project.current == shown.name else label + copied)

    def _go_to(self, selection: Selection) -> None:
        self.state.select(selection, reveal=True)
        self.timeline.setFocus()

    def _show_view(self, place: int) -> None:
        self._views.setCurrentIndex(place)
        self.setFocusProxy(self._views.currentWidget() or self.timeline)
        if self.isVisible() and not self.tabs.hasFocus():
            self.setFocus()

    def _show_timeline(self) -> None:
        self.tabs.setCurrentIndex(0)
