"""Choosing the scenario, what is known about it, and what to make of it next."""

from collections.abc import Iterator

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QMenu, QToolButton, QWidget

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, gap_text, listing, rounded
from crewdesk.planning.roll_out import regular_share
from crewdesk.tables.legality import legality
from crewdesk.tables.scenario_comparison import status_text
from crewdesk.ui.commands import Commands
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.plan.view.shown import Shown
from crewdesk.ui.solving.aims import AIMS
from crewdesk.ui.widgets.layout import row, tool_button
from crewdesk.ui.widgets.text import ElidedLabel, em, label, named, restyle, tooltip

_MANAGING = "rename_scenario", "copy_scenario", "recheck_plan", "delete_scenario"


class ScenarioBar(QWidget):
    def __init__(self, document: Document, shown: Shown, commands: Commands) -> None:
        super().__init__()
        self._document, self._shown, self._commands = document, shown, commands
        self.chooser = named(QComboBox(), "Scenario")
        self.chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.chooser.setMinimumWidth(em(12))
        self.chooser.setMaximumWidth(em(28))
        self.chooser.activated.connect(
            lambda place: document.set_current(document.scenarios[place])
        )
        self.verdict, self.facts = label(role="good"), ElidedLabel(role="muted")
        more = named(QToolButton(), "Scenario menu")
        more.setToolTip("Rename, duplicate or delete")
        more.setIcon(icon("more"))
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(QMenu(more))
        more.menu().addActions([commands[name] for name in _MANAGING])
        names = "solve_rest", "roll_out", "repair_at_price", "publish"
        self._buttons = {name: tool_button(commands[name]) for name in names}
        buttons = row(*self._buttons.values(), gap=2)
        self.setLayout(row(self.chooser, more, self.verdict, (self.facts, 1), buttons, gap=6))

    def refresh(self) -> None:
        document, shown = self._document, self._shown.scenario
        with QSignalBlocker(self.chooser):
            self.chooser.clear()
            for scenario in document.scenarios:
                self._offer(scenario, shown if shown and scenario is document.current else scenario)
        self.chooser.view().setMinimumWidth(self.chooser.view().sizeHintForColumn(0) + em(2))
        asked = document.settings.requests
        self._buttons["solve_rest"].setVisible(
            bool(asked.locked or asked.forbidden or asked.required)
        )
        locks = f" ({len(asked.locked):,} locked)" if asked.locked else ""
        self._commands["solve_rest"].setIconText(f"Solve the rest{locks}")
        if shown:
            self._buttons["roll_out"].setVisible(shown.plan.settings.practice.repeat == "weekly")
            is_published = shown.name == document.project.published
            self._commands["publish"].setIconText("Published" if is_published else "Publish")
            self._describe(shown.evaluation)

    def _offer(self, scenario: Scenario, as_shown: Scenario) -> None:
        document, evaluation = self._document, as_shown.evaluation
        stale, fault = document.out_of_date(scenario), evaluation.warning
        marks = (
            scenario.name == document.project.published and "published",
            fault and ("incomplete" if evaluation.legal else "not legal"),
            stale and "out of date",
        )
        said = ", ".join(mark for mark in marks if mark)
        picture = "bad" if fault else "warning" if stale or evaluation.caveats else "good"
        self.chooser.addItem(
            icon(picture, picture), f"{scenario.name} ({said})" if said else scenario.name
        )
        place = self.chooser.count() - 1
        hint = "\n".join(filter(None, [scenario.schedule.name, fault, stale, *evaluation.caveats]))
        self.chooser.setItemData(place, tooltip(hint), Qt.ItemDataRole.ToolTipRole)
        if scenario is document.current:
            self.chooser.setCurrentIndex(place)

    def _describe(self, evaluation: Evaluation) -> None:
        settings, plan = evaluation.settings, evaluation.plan
        current = self._document.current
        is_stale = (
            not self._shown.schedule_has_changed and current and self._document.out_of_date(current)
        )
        self.verdict.setText(_verdict(evaluation, as_made=bool(is_stale)))
        tone = "warning" if evaluation.caveats or is_stale else "good"
        restyle(self.verdict, "role", tone if evaluation.legal else "bad")
        left_out = settings.rules.leaves_out and f"Not checked: {settings.rules.leaves_out}"
        lines = legality(evaluation), _proof(evaluation) if evaluation.legal else "", left_out
        self.verdict.setToolTip(tooltip("\n".join(filter(None, lines))))
        regular = regular_share(evaluation)
        facts = [
            status_text(evaluation) if evaluation.legal else "",
            "" if regular is None else f"{rounded(100 * regular, 1)}% regular",
            "Repeats weekly" if settings.practice.repeat == "weekly" else "",
            f"Aim: {AIMS[settings.objective.model].lower()}" if plan.origin != "imported" else "",
            f"Crews at {listing(settings.bases)}",
            count(len(evaluation.schedule.flights), "flight"),
            evaluation.schedule.name and f"“{evaluation.schedule.name}”",
        ]
        self.facts.setText("·  " + "  ·  ".join(filter(None, facts)))


def _verdict(evaluation: Evaluation, *, as_made: bool) -> str:
    """It never says legal without its caveats, which the tooltip and the strips spell out."""
    rules, ends = rules_in_words(evaluation.settings.rules)[:40], evaluation.tally.open_ends
    if not evaluation.legal:
        return f"Not legal under {rules}"
    others = len(evaluation.caveats) - bool(ends)
    caveats = [count(n, noun) for n, noun in ((others, "caveat"), (ends, "open end")) if n]
    words = f"Legal{' when made,' if as_made else ''} under {rules}"
    return f"{words}, with {listing(caveats)}" if caveats else words


def _proof(evaluation: Evaluation) -> str:
    if evaluation.plan.status == "optimal":
        said = ["Proven: no legal plan does better on this aim."]
    elif evaluation.gap is None:
        return "Nothing is proven about how near the best plan it is."
    else:
        gap = gap_text(evaluation.gap)
        said = [f"Proven: no legal plan does more than {gap} better on this aim."]
        if evaluation.extra_gap is not None:
            said.append(f"That is {gap_text(evaluation.extra_gap)} of its extra cost.")
    return " ".join([*said, *_deadheads_tried(evaluation.settings)])


def _deadheads_tried(settings: Settings) -> Iterator[str]:
    """A proof says nothing of the plans that the solver was told not to try."""
    solver, allowed = settings.solver, settings.practice.max_deadheads_in_duty
    if solver.deadheads_via == "own airports":
        yield "This is among plans whose deadheads keep to your own airports."
    if settings.rules.real_deadheads and (allowed is None or allowed > solver.deadheads_in_duty):
        most = count(solver.deadheads_in_duty, "deadhead")
        yield f"On a very large schedule, it is among plans with at most {most} in a duty."
