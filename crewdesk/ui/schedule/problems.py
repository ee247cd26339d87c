"""The list of what is wrong with the schedule, checked in the background after each change."""

from collections import Counter

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from crewdesk.model.schedule.zones import plausible_block
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, listing
from crewdesk.planning.schedule_problems import Finding, check_schedule
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.schedule.table_model import TONES
from crewdesk.ui.tasks import Task, run_task
from crewdesk.ui.widgets.layout import Picture, row
from crewdesk.ui.widgets.text import ElidedLabel, label, tooltip


class ProblemList(QListWidget):
    """It hides while it is empty. `status` sums it up in a line, to be placed above it."""

    checked = Signal(list)
    chosen = Signal(object)  # a Finding

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._picture = Picture("good", "good", 18)
        self.summary = label(role="strong")
        self._advice = ElidedLabel(role="muted")
        self.setAccessibleName("Problems")
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setIconSize(QSize(16, 16))
        self.setMinimumHeight(30)
        self.status = row(self._picture, self.summary, (self._advice, 1))
        self._document = document
        self._task: Task | None = None
        self.findings: list[Finding] = []
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)
        self.hide()

    @property
    def checking(self) -> bool:
        return self._task is not None and self._task.running

    def check(self) -> None:
        if self._task:
            self._task.cancel()
        schedule, settings = self._document.schedule, self._document.settings
        self._task = run_task(
            self, lambda _: check_schedule(schedule, settings, plausible_block), self._show
        )

    def go_to_next(self) -> None:
        if self.findings:
            self.setCurrentRow((self.currentRow() + 1) % len(self.findings))
            self._choose()

    def _choose(self) -> None:
        if not self.checking:  # meanwhile, its rows are another schedule's
            self.chosen.emit(self.findings[self.currentRow()])

    def _show(self, findings: list[Finding]) -> None:
        self.findings = findings
        flights = self._document.schedule.flights
        self.clear()
        for finding in findings:
            place = "Settings: " if finding.setting else ""
            if finding.row is not None:
                place = f"Row {finding.row + 1}, {flights[finding.row].id}: "
            tone = TONES[finding.severity]
            picture = icon(tone, "muted" if tone == "info" else tone)
            QListWidgetItem(picture, place + finding.message, self).setToolTip(
                tooltip(finding.message)
            )
        tally = Counter(finding.severity for finding in findings)
        counts = listing(count(number, severity) for severity, number in tally.items())
        tone = "bad" if tally["error"] else "warning" if tally["warning"] else "good"
        self._picture.set(tone, tone)
        self.summary.setText("Ready to solve" if tone == "good" else counts)
        self._advice.setText(
            "Errors must be put right before solving. Click one to go to it."
            if tally["error"]
            else "It can be solved as it is. Click a line to go to it."
            if tally["warning"]
            else ". ".join(filter(None, [_terms(self._document.settings), counts]))
        )
        self.setVisible(bool(findings))
        self.checked.emit(findings)


def _terms(settings: Settings) -> str:
    """What "ready" rests on."""
    return f"Rules: {rules_in_words(settings.rules)}. Crews at {listing(settings.bases)}"
