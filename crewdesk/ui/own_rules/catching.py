"""What a rule or a limit that is being written would do to the current plan."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.own_rules.known_names import why_idle
from crewdesk.model.own_rules.language.kinds import PLURALS
from crewdesk.model.own_rules.own_rulebook import OwnRulebook
from crewdesk.model.own_rules.plan_limits import Counted, counted, standings
from crewdesk.model.own_rules.running.interpreter import DIVIDED_BY_ZERO
from crewdesk.model.settings.own_rules import OwnRule
from crewdesk.model.words import amount, count, listing
from crewdesk.ui.document import Document
from crewdesk.ui.own_rules.entries import Written
from crewdesk.ui.tasks import Control, Task, run_task
from crewdesk.ui.widgets.layout import Banner, Tone, button, column

_PAUSE = 150  # ms between the last key and the count
_MOST_BASES = 4


class Caught(NamedTuple):
    words: str
    tone: Tone = "info"
    pairings: tuple[int, ...] = ()  # by number


def caught(
    written: Written, scenario: Scenario, check: Callable[[], None] = lambda: None
) -> Caught:
    """`check` may raise, to end a count that is no longer wanted."""
    in_force = (written.model_copy(update={"enabled": True}),)
    is_rule = isinstance(written, OwnRule)
    alone = {"own_rules": in_force if is_rule else (), "plan_limits": () if is_rule else in_force}
    plan = scenario.evaluation
    settings = plan.settings.model_copy(update=alone)
    book = OwnRulebook(plan.schedule, settings)
    if isinstance(written, OwnRule):
        return _by_rule(written, book, scenario, check)
    bases = list(standings(settings, (_counted(book, each, check) for each in plan.pairings)))
    if not bases:
        return Caught(f"“{scenario.name}” has no pairing for it to count.")
    broken = [each for each in bases if not each.is_kept]
    figures = listing((f"{e.base} has {e.figure}" for e in broken or bases), _MOST_BASES)
    numbers = tuple(sorted({number for each in broken or bases for number in each.pairings}))
    words = f"“{scenario.name}” {'breaks' if broken else 'keeps'} it: {figures}."
    return Caught(words, "warning" if broken else "good", numbers)


def _by_rule(
    rule: OwnRule, book: OwnRulebook, scenario: Scenario, check: Callable[[], None]
) -> Caught:
    plan = scenario.evaluation
    charges = []
    for number, pairing in enumerate(plan.pairings, 1):
        check()
        if pairing.timed.duties:
            charges += [(number, catch.charge) for catch in book.catches(pairing.timed.trip)]
    if failing := [number for number, charge in charges if charge == DIVIDED_BY_ZERO]:
        words = (
            f"It divides by zero for {count(len(failing), rule.on, PLURALS[rule.on])} of "
            f"“{scenario.name}”. Start the condition with a test that the divisor is more than 0."
        )
        return Caught(words, "bad", tuple(dict.fromkeys(failing)))
    numbers = tuple(dict.fromkeys(number for number, _ in charges))
    among = count(_how_many(plan, rule), rule.on, PLURALS[rule.on])
    words = (
        f"In “{scenario.name}” it catches {f'{len(charges):,}' if charges else 'none'} of {among}"
    )
    if charges and rule.on != "pairing":
        words += f", in {count(len(numbers), 'pairing')}"
    if charges and rule.price is not None:
        words += (
            f", for {amount(sum(each for _, each in charges), plan.settings.costs.currency)} in all"
        )
    return Caught(f"{words}.", "info", numbers)


def _how_many(plan: Evaluation, rule: OwnRule) -> int:
    flown = [pairing.timed for pairing in plan.pairings if pairing.timed.duties]
    if rule.on == "connection":
        return sum(len(each.trip.legs) - (0 if each.crew else 1) for each in flown)
    return sum(len(each.duties) for each in flown) if rule.on == "duty" else len(flown)


def _counted(book: OwnRulebook, pairing: JudgedPairing, check: Callable[[], None]) -> Counted:
    check()
    timed = pairing.timed
    return counted(timed.base, timed.trip, book.meets(timed.trip) if timed.duties else 0)


class Catching(QWidget):
    """Counts in the background while it is on show, and leads to what it found."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._written: Written | None = None
        self._task: Task | None = None
        self._pairings: tuple[int, ...] = ()
        self.jump = button("Show them", self._jump, "plan")
        self.found, self.idle = Banner(self.jump), Banner()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._count)
        for signal in (document.current_changed, document.schedule_changed):
            signal.connect(self._start_again)
        self.setLayout(column(self.idle, self.found, gap=4))

    def try_out(self, written: Written | None) -> None:
        if written != self._written:
            self._written = written
            self._start_again()

    def showEvent(self, _: object) -> None:
        self._start_again()

    def _start_again(self) -> None:
        if self._task:
            self._task.cancel()
            self._task.deleteLater()
            self._task = None
        self.jump.setEnabled(False)
        self._pause.start()

    def _count(self) -> None:
        written, document = self._written, self._document
        if not self.isVisible():
            return
        if not written:
            self._show((Caught(""), []))
            return
        schedule, settings, scenario = document.schedule, document.settings, document.current

        def work(control: Control) -> tuple[Caught, list[str]]:
            idle = list(why_idle(written, schedule, settings)) if schedule.flights else []
            if not scenario:
                return Caught("Once there is a plan, this shows what it catches there."), idle
            return caught(written, scenario, control.check), idle

        self._task = run_task(self, work, self._show)

    def _show(self, result: tuple[Caught, list[str]]) -> None:
        found, idle = result
        self._pairings = found.pairings
        self.found.say(found.words, found.tone)
        self.idle.say("\n".join(idle), "warning")
        self.jump.setVisible(bool(found.pairings))
        self.jump.setEnabled(True)

    def _jump(self) -> None:
        if self._written:
            self._document.show_pairings(self._pairings, self._written.name)
