"""The Plan page. It joins the document to the page's own state, and lays the parts out."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QMenu, QStackedLayout, QStackedWidget, QTabBar, QWidget

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing.edit_commands import Editing
from crewdesk.ui.plan.editing.navigating import Navigating
from crewdesk.ui.plan.panels.alerts import Alerts
from crewdesk.ui.plan.panels.bases_view import BasesView
from crewdesk.ui.plan.panels.filter_bar import FilterBar
from crewdesk.ui.plan.panels.headline import Headline
from crewdesk.ui.plan.panels.requests_view import RequestsView
from crewdesk.ui.plan.panels.scenario_bar import ScenarioBar
from crewdesk.ui.plan.panels.side_panel import SidePanel
from crewdesk.ui.plan.panels.views import ChangesView, PositioningView
from crewdesk.ui.plan.timeline.widget import Timeline
from crewdesk.ui.plan.view.filters import Filter
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.theme import GAP
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Card,
    EmptyState,
    button,
    column,
    holding,
    row,
    tool_button,
)
from crewdesk.ui.widgets.splitter import Splitter
from crewdesk.ui.widgets.text import named


class PlanPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.state = state = PlanState(self)
        self.timeline = Timeline(state)
        self.editing = Editing(document, state, self.timeline)
        self.navigating = Navigating(state, self.timeline, self)
        self.scenario_bar, self.headline = ScenarioBar(document, self), Headline(state)
        self.filters = FilterBar(state, self.timeline)
        self.side = SidePanel(state, self.editing, self.timeline)
        self.alerts = Alerts(document, state, self.navigating.named["next_fault"])
        self.bases, self.positioning = BasesView(document, state), PositioningView(document, state)
        self.requests, self.changes = RequestsView(document, state), ChangesView(document, state)
        self.tabs, self._views = named(QTabBar(expanding=False), "View"), QStackedWidget()
        self._empty = EmptyState(
            "plan",
            "No plan yet",
            "Solve the schedule, and its pairings appear here on a timeline, to check and edit.",
            button("Solve", document.solver.solve, "solve", primary=True),
            button("Solve all models", document.solver.solve_all, "solve-all"),
        )
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self._empty)
        self._pages.addWidget(self._lay_out())
        self.menu_actions = self._menu()
        self.setFocusProxy(self.timeline)
        self._announced: set[str] = set()
        self.tabs.currentChanged.connect(self._show_view)
        self.timeline.canvas.menu_wanted.connect(self._pop_up)
        state.edited.connect(self._keep_edit)
        state.reveal_wanted.connect(self._show_timeline)
        document.changed.connect(self._catch_up)
        document.opened.connect(self._start_afresh)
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

    def focus_search(self) -> None:
        self._show_timeline()
        self.filters.search.setFocus()
        self.filters.search.selectAll()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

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
        commands = self.navigating.named
        commands["next_affected"].setIconText("Next affected")
        tools = [
            tool_button(commands[name], text=name == "next_affected")
            for name in ("previous_affected", "next_affected", "zoom_out", "zoom_in", "fit_all")
        ]
        sizes = {Card("", self._views, margin=4): 980, self.side: 380}
        split = Splitter("plan-across", Qt.Orientation.Horizontal, sizes)
        split.setStretchFactor(0, 0)  # so that both sides grow with the window
        top = Card("", self.scenario_bar, self.headline, margin=GAP)
        top.body.setContentsMargins(12, 6, 12, 6)
        top.body.setSpacing(4)
        toolbar = row(self.tabs, STRETCH, (self.filters, 4), row(*tools, gap=0))
        return holding(column(top, self.alerts, toolbar, (split, 1), margin=GAP, gap=5))

    def _menu(self) -> list[QAction | None]:
        bar = self.scenario_bar
        submenus = []
        for title, actions in (("&View", self.navigating.menu), ("Sc&enario", bar.managing)):
            submenus.append(_filled(QMenu(title, self), actions).menuAction())
        return [*self.editing.menu, None, bar.solve_rest, bar.repair, None, *submenus]

    def _pop_up(self, where: QPoint) -> None:
        menu = _filled(QMenu(self), self.editing.menu)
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

    def _refresh(self) -> None:
        document, current = self._document, self._document.current
        self._pages.setCurrentIndex(current is not None)
        self.state.show(current.evaluation if current else None, document.settings.requests)
        self.scenario_bar.refresh()
        self.alerts.refresh()
        requests = document.settings.requests
        asked = len(requests.locked) + len(requests.forbidden) + len(requests.required)
        title = f"Requests ({asked:,})" if asked else "Requests"
        self.tabs.setTabText(self._views.indexOf(self.requests), title)
        if current and current.name not in self._announced:
            self._announced.add(current.name)
            repaired = document.repaired_from(current) is not None
            self.tabs.setCurrentIndex(self._views.indexOf(self.changes) if repaired else 0)

    def _keep_edit(self, evaluation: Evaluation, label: str) -> None:
        current = self._document.current
        if current is None:
            return
        if current.plan.origin != "edited" or current.name not in self.changes.before_edits:
            self.changes.before_edits[current.name] = current.evaluation
        edited = replace(current, plan=evaluation.plan)
        vars(edited)["evaluation"] = evaluation  # or its cached property would judge it all again
        self._document.replace_scenario(edited, label)
        notifier().note(label)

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


def _filled(menu: QMenu, actions: Iterable[QAction | None]) -> QMenu:
    for each in actions:
        if each:
            menu.addAction(each)
        else:
            menu.addSeparator()
    return menu
