"""Locked pairings that today's schedule and settings no longer allow."""

from typing import NamedTuple

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.tables.explanations import with_numbers


class Misfit(NamedTuple):
    lock: Pairing
    reason: str

    @property
    def words(self) -> str:
        return f"The lock on {self.lock.title} no longer fits: {self.reason}"


class LockCheck:
    """It remembers its verdicts until the schedule changes, or a setting other than a request."""

    def __init__(self) -> None:
        self._schedule: Schedule | None = None
        self._settings: Settings | None = None
        self._judge: Judge | None = None
        self._reasons: dict[Pairing, str] = {}

    def misfits(self, schedule: Schedule, settings: Settings) -> list[Misfit]:
        locks = settings.requests.locked
        if not locks:
            return []
        others = settings.model_copy(update={"requests": Settings().requests})
        if schedule is not self._schedule or others != self._settings:
            self._schedule, self._settings, self._reasons = schedule, others, {}
            try:
                schedule.require_sound()
                self._judge = Judge(schedule, others)
            except InputError:  # which the Schedule or Settings page names
                self._judge = None
        return [Misfit(lock, reason) for lock in locks if (reason := self._reason(lock))]

    def _reason(self, lock: Pairing) -> str:
        if self._judge and lock not in self._reasons:
            faults = self._judge(lock).violations
            self._reasons[lock] = (
                with_numbers(faults[0].message, self._judge.schedule.source or self._judge.schedule)
                if faults
                else ""
            )
        return self._reasons.get(lock, "")
