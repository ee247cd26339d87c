"""A plan's days. In a repeating week, a day past its end is the same day as one at its start."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.words import day_name


@dataclass(frozen=True)
class Period:
    week_starts: date | None = None  # only in a repeating week

    @classmethod
    def of(cls, evaluation: Evaluation) -> Self:
        flights = evaluation.schedule.flights
        if evaluation.settings.practice.repeat != "weekly" or not flights:
            return cls()
        return cls(min(flight.departure.date() for flight in flights))

    @property
    def repeats(self) -> bool:
        return self.week_starts is not None

    def folded(self, day: date) -> date:
        if self.week_starts is None:
            return day
        return self.week_starts + timedelta(days=(day - self.week_starts).days % 7)

    def name(self, day: date) -> str:
        """As in "Mon 1 Mar", or "Every Mon"."""
        return f"Every {day:%a}" if self.repeats else day_name(day)


def days_from(first: date, last: date) -> list[date]:
    return [first + timedelta(days=later) for later in range((last - first).days + 1)]


def days_spanning(days: Collection[date]) -> list[date]:
    """From the earliest to the latest, with no gaps."""
    return days_from(min(days), max(days)) if days else []


def full_date(day: date) -> str:
    return f"{day.day} {day:%b %Y}"
