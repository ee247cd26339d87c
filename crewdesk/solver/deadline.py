"""The solver's clock: its time limit, its stop rule, and how far it has come."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Self

from crewdesk.solver.progress import StopRule


@dataclass(frozen=True)
class Deadline:
    """Each stage of the work gets its own, with a part of the time and of the progress bar."""

    ends_at: float
    should_stop: StopRule
    report: Callable[[str, float], None]
    phase: str = ""
    done_from: float = 0.0
    done_to: float = 1.0
    _ran_out: list[bool] = field(default_factory=list)  # one list, shared by all the stages

    @property
    def seconds_left(self) -> float:
        return self.ends_at - time.perf_counter()

    @property
    def is_over(self) -> bool:
        if self.seconds_left <= 0:
            self._ran_out[:] = [True]
            return True
        return self.should_stop()

    @property
    def ran_out(self) -> bool:
        """Whether the time limit has cut any stage short."""
        return bool(self._ran_out)

    def stage(self, phase: str, start: float, end: float, time_share: float = 1.0) -> Self:
        """The part of this work from `start` to `end`, with a share of the time that is left."""
        width = self.done_to - self.done_from
        stage = replace(
            self,
            ends_at=time.perf_counter() + time_share * self.seconds_left,
            phase=self.phase or phase,
            done_from=self.done_from + start * width,
            done_to=self.done_from + end * width,
        )
        stage.tell(0)
        return stage

    def keeping_back(self, seconds: float) -> Self:
        return replace(self, ends_at=self.ends_at - seconds)

    def silent(self) -> Self:
        return replace(self, report=lambda phase, done: None)

    def tell(self, done: float) -> None:
        self.report(self.phase, self.done_from + done * (self.done_to - self.done_from))
