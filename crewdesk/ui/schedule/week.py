"""The switch between dated flights and a week that repeats."""

from collections import Counter
from dataclasses import replace
from datetime import date, timedelta

from PySide6.QtWidgets import QComboBox, QWidget

from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.words import count, day_name
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.schedule.forms import ScheduleForm

_SEVEN_DAYS = [timedelta(days) for days in range(7)]


def switch_repeating(parent: QWidget, document: Document) -> None:
    if document.settings.practice.repeat == "weekly":
        document.change_settings({"practice.repeat": "none"}, "Plan dated flights")
    else:
        repeat_weekly(parent, document)


def repeat_weekly(parent: QWidget, document: Document) -> None:
    """A longer schedule is cut down to the week that the planner picks."""
    schedule, settings = document.schedule, document.settings.changed({"practice.repeat": "weekly"})
    if len(week_starts(schedule)) <= 1:
        document.set_settings(settings, "Repeat the week")
        return
    form = PickWeek(parent, schedule)
    if form.run() and form.made:
        document.set_schedule(form.made, "Pick a week to repeat", settings)
        gone = count(len(schedule.flights) - len(form.made.flights), "flight")
        notifier().note(f"Kept one week. Undo brings back the other {gone}.")


def week_starts(schedule: Schedule) -> list[date]:
    """The days on which seven of the schedule's dates begin. A shorter schedule has its first."""
    days = sorted({flight.departure.date() for flight in schedule.flights if not flight.cancelled})
    if not days:
        return []
    last = max(days[0], days[-1] - _SEVEN_DAYS[-1])
    return [*(day for day in days if day < last), last]


def one_week(schedule: Schedule, first: date) -> Schedule:
    days = {first + days for days in _SEVEN_DAYS}

    def within(flights: tuple[Flight, ...]) -> tuple[Flight, ...]:
        return tuple(flight for flight in flights if flight.departure.date() in days)

    return replace(schedule, flights=within(schedule.flights), deadheads=within(schedule.deadheads))


class PickWeek(ScheduleForm):
    def __init__(self, parent: QWidget, schedule: Schedule) -> None:
        daily = Counter(flight.departure.date() for flight in schedule.flights)
        starts = week_starts(schedule)
        flights = {start: sum(daily[start + days] for days in _SEVEN_DAYS) for start in starts}
        self.week = QComboBox(maxVisibleItems=20)
        for start in starts:
            span = f"{day_name(start)} to {day_name(start + _SEVEN_DAYS[-1])}"
            self.week.addItem(f"{span}, {count(flights[start], 'flight')}")
        fullest = max(starts, key=lambda start: (start.weekday() == 0, flights[start]))
        self.week.setCurrentIndex(starts.index(fullest))
        advice = (
            f"The flights run from {day_name(min(daily))} to {day_name(max(daily))}, and a "
            "repeating week has seven days. The other days leave the project. To roll the week's "
            "plan out over them later, import the schedule again."
        )
        super().__init__(
            parent,
            "Pick a week to repeat",
            advice,
            {"Week": self.week},
            lambda: one_week(schedule, starts[self.week.currentIndex()]),
        )
