"""Choosing the scenario, what is known about it, and what must not be missed."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QMenu, QToolButton, QWidget

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import rules_title
from crewdesk.model.settings.settings import MODEL_TITLES
from crewdesk.model.words import count, listing, rounded
from crewdesk.tables.paper_comparison import unused_name
from crewdesk.tables.scenario_comparison import status_text
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.plan.editing.replanning import ask_and_repair, solve_the_rest
from crewdesk.ui.shortcuts import action
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import row, tool_button
from crewdesk.ui.widgets.text import ElidedLabel, label, named, restyle, tooltip


class ScenarioBar(QWidget):
    def __init__(self, document: Document, page: QWidget) -> None:
        super().__init__()
        self._document = document
        self.chooser = named(QComboBox(minimumContentsLength=27), "Scenario")
        self.chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.chooser.view().setMinimumWidth(340)
        self.chooser.activated.connect(self._choose)
        self.status, self.facts = label(role="good"), ElidedLabel(role="muted")
        self.solve_rest = action("solve_rest", page, lambda: solve_the_rest(document))
        self.repair = action("repair_at_price", page, lambda: ask_and_repair(self, document))
        self.managing = [
            action("rename_scenario", page, self._rename),
            action("copy_scenario", page, self._duplicate),
            action("recheck_plan", page, self._recheck),
            action("delete_scenario", page, self._delete),
        ]
        more = named(QToolButton(), "Scenario menu")
        more.setToolTip("Rename, duplicate or delete")
        more.setIcon(icon("more"))
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(QMenu(more))
        more.menu().addActions(self.managing)
        buttons = tool_button(self.solve_rest), tool_button(self.repair)
        self.setLayout(row(self.chooser, more, self.status, (self.facts, 1), *buttons))
        document.solver.running_changed.connect(self.refresh)

    def refresh(self) -> None:
        document, current = self._document, self._document.current
        with QSignalBlocker(self.chooser):
            self.chooser.clear()
            for number, scenario in enumerate(document.scenarios):
                stale, fault = document.out_of_date(scenario), scenario.evaluation.warning
                marks = ["incomplete" if scenario.evaluation.legal else "not legal"] * bool(fault)
                marks += ["out of date"] * bool(stale)
                words = f"{scenario.name} ({', '.join(marks)})" if marks else scenario.name
                picture = "bad" if fault else "warning" if stale else "good"
                self.chooser.addItem(icon(picture, picture), words)
                hint = tooltip("\n".join(filter(None, [scenario.schedule.name, fault, stale])))
                self.chooser.setItemData(number, hint, Qt.ItemDataRole.ToolTipRole)
                if scenario is current:
                    self.chooser.setCurrentIndex(number)
        for each in self.managing:
            each.setEnabled(current is not None)
        requests = document.settings.requests
        can_solve = current is not None and not document.solver.running
        self.repair.setEnabled(can_solve)
        asked = bool(requests.locked or requests.forbidden or requests.required)
        self.solve_rest.setEnabled(can_solve and asked)
        locks = f" ({len(requests.locked):,} locked)" * bool(requests.locked)
        self.solve_rest.setIconText(f"Solve the rest{locks}")
        self.solve_rest.setToolTip("Solve again round the locked pairings and connection requests")
        if current:
            self._describe(current.evaluation)

    def _describe(self, evaluation: Evaluation) -> None:
        settings, plan = evaluation.settings, evaluation.plan
        self.status.setText(status_text(evaluation))
        restyle(self.status, "role", "good" if evaluation.legal else "bad")
        self.status.setToolTip(tooltip(_proof(evaluation)))
        rules = rules_title(settings.rules)
        facts = [
            MODEL_TITLES[settings.objective.model] if plan.origin != "imported" else "",
            f"{'Legal under' if evaluation.legal else 'Judged by'} the {rules} rules",
            f"{'Bases' if len(settings.bases) > 1 else 'Base'} {listing(settings.bases)}",
            count(len(evaluation.schedule.flights), "flight"),
            evaluation.schedule.name,
        ]
        self.facts.setText("·  " + "  ·  ".join(filter(None, facts)))
        if left_out := settings.rules.leaves_out:
            self.facts.setToolTip(tooltip(f"{self.facts.text()[3:]}\nNot checked: {left_out}"))

    def _choose(self, number: int) -> None:
        self._document.set_current(self._document.scenarios[number])

    def _rename(self) -> None:
        if current := self._document.current:
            name = dialogs.ask_text(self, "Rename scenario", "Name", current.name)
            if name is not None:
                self._document.rename_scenario(current, name)

    def _duplicate(self) -> None:
        if current := self._document.current:
            self._add(replace(current, name=f"{current.name} copy"), f"Duplicate {current.name}")

    def _recheck(self) -> None:
        """The same pairings under today's data, to see what breaks and mend it by hand."""
        document = self._document
        if current := document.current:
            document.schedule.require_sound()
            settings = document.settings.changed({"objective.model": current.model})
            plan = current.plan.edited(current.plan.pairings)
            plan = replace(plan, settings=settings.for_schedule(document.schedule), ranges=None)
            copy = Scenario(f"{current.name} checked", document.schedule, plan)
            self._add(copy, f"Check {current.name} again")

    def _add(self, scenario: Scenario, label: str) -> None:
        project = self._document.project.with_scenario(scenario)
        name = unused_name(scenario.name, self._document.project.names)
        self._document.edit(project.renaming(project.scenarios[-1], name), label)

    def _delete(self) -> None:
        if current := self._document.current:
            self._document.delete_scenario(current)


def _proof(evaluation: Evaluation) -> str:
    if not evaluation.legal:
        return evaluation.warning
    if evaluation.plan.status == "optimal":
        return "Proven: no legal plan does better on this model's aim."
    if evaluation.gap is None:
        return "Legal. Nothing is proven about how near the best plan it is."
    gap = rounded(100 * evaluation.gap, 2)
    return f"Proven: no legal plan does more than {gap}% better on this model's aim."
