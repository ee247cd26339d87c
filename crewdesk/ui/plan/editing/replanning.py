"""Making a new plan from this one: repairing it, checking it again, and rolling its week out."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QHBoxLayout, QWidget

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.declaration import DEAREST
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.words import count
from crewdesk.planning.rechecking import rechecked, under_whole_regulation
from crewdesk.planning.roll_out import dated_settings, is_the_week_itself, regularity, roll_out
from crewdesk.ui.commands import trigger
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing.asking import waiting
from crewdesk.ui.solving import jobs
from crewdesk.ui.solving.child import Job
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import STRETCH, row
from crewdesk.ui.widgets.text import label, named


class _PriceField(QDoubleSpinBox):
    """The price of a change, which is a setting."""

    def __init__(self, document: Document, title: str) -> None:
        super().__init__(maximum=DEAREST, singleStep=100)
        self._document, self._title = document, title
        named(self, title)
        self.setGroupSeparatorShown(True)
        self.setValue(document.settings.objective.change_price)
        self.selectAll()
        self._shown = self.value()

    def in_a_row(self) -> QHBoxLayout:
        unit = f"{self._document.settings.costs.currency} a pairing".strip()
        return row(label(self._title), self, label(unit, "muted"), STRETCH)

    def keep(self) -> None:
        if self.value() != self._shown:
            change = {"objective.change_price": self.value()}
            self._document.change_settings(change, "Change the price of a change")


def ask_and_repair(parent: QWidget, document: Document) -> None:
    current, published = document.current, document.project.published_scenario
    if current is None:
        return
    starts = [published, current] if published and published is not current else [current]
    start, price = named(QComboBox(), "Start from"), _PriceField(document, "Price of a change")
    start.addItems([f"{s.name} (published)" if s is published else s.name for s in starts])
    why = label(role="strong", wrap=True)

    def explain() -> None:
        chosen = starts[start.currentIndex()]
        reason = document.out_of_date(chosen) or chosen.evaluation.warning
        why.setText(reason or "Nothing has changed since this plan was made.")

    explain()
    start.currentIndexChanged.connect(explain)
    advice = (
        "Repair makes a legal plan for today's schedule and settings, as a new scenario. It "
        "changes a pairing that is still legal only where that saves more than this price."
    )
    parts = row(label("Start from"), (start, 1)), why, label(advice, wrap=True), price.in_a_row()
    if dialogs.FormDialog(parent, "Repair", "Repair", *parts).run():
        price.keep()
        jobs.repair(document, starts[start.currentIndex()])


def check_again(document: Document, scenario: Scenario) -> None:
    """The same pairings under today's schedule and settings, to mend by hand."""
    with waiting():
        copy = rechecked(scenario, document.schedule, jobs.settings_for(document, scenario))
    document.edit(document.project.with_scenario(copy), f"Check {scenario.name} again")


def take_whole_regulation(document: Document, scenario: Scenario, *, repair: bool) -> None:
    """The project's settings get all of it too, or the next solve would be part-checked again."""
    whole = under_whole_regulation(scenario.plan.settings)
    today = document.settings
    if today.rules.name == whole.rules.name:
        today = under_whole_regulation(today)
    words = f"Take all of {rules_in_words(whole.rules)}"
    if repair:
        document.set_settings(today, words)
        settings = jobs.settings_for(document, scenario)
        rules = settings.rules if today.rules.name == whole.rules.name else whole.rules
        jobs.repair(document, scenario, settings.changed({"rules": rules}))
        return
    with waiting():
        copy = rechecked(scenario, scenario.schedule, whole)
    document.edit(replace(document.project, settings=today).with_scenario(copy), words)


def ask_and_roll_out(parent: QWidget, document: Document, week: Scenario) -> None:
    schedule = document.schedule
    if is_the_week_itself(week, schedule):
        advice = f"First import the dated schedule in place of this week. {week.name} stays."
        if dialogs.ask(parent, advice, "Import a schedule…"):
            trigger("import", parent)
        return
    schedule.require_sound()
    with waiting():
        pattern = roll_out(
            week, schedule, dated_settings(jobs.settings_for(document, week), schedule)
        )
    crewed = sum(len(pairing.operated) for pairing in pattern.pairings)
    price = _PriceField(document, "Price of leaving the pattern")
    parts = (
        label(
            f"Laid over {schedule.name or 'the schedule'}, {week.name} gives "
            f"{count(len(pattern.pairings), 'legal pairing')} that crew {count(crewed, 'flight')}.",
            "strong",
            wrap=True,
        ),
        label(
            "The other flights are solved round them, as a new scenario. A regular pairing is "
            "given up only where that saves more than this price.",
            wrap=True,
        ),
        price.in_a_row(),
    )
    if not dialogs.FormDialog(parent, "Roll out", "Roll out", *parts).run():
        return
    price.keep()

    def keep(month: Scenario) -> None:
        project = replace(document.project, settings=dated_settings(document.settings, schedule))
        project = project.with_scenario(month, f"{week.name} rolled out", after=pattern)
        document.edit(project, f"Roll out {week.name}")
        notifier().note(regularity(project.scenarios[-1].evaluation))

    job = Job(schedule, (dated_settings(jobs.settings_for(document, week), schedule),), pattern)
    jobs.start(document, f"Rolling out {week.name}", job, keep, then_show="plan")
