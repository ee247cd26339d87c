"""Flights and schedules."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cached_property
from typing import Literal

from crewdesk.model.errors import InputError

DAY = 1440
LONGEST_OVERRUN = DAY
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MINUTE = timedelta(minutes=1)

OverrunSource = Literal["none", "file", "estimate", "history", "typed"]


def instant(moment: datetime) -> int:
    """Minutes since 1970. A time with no offset is on the schedule's one clock."""
    return ((moment if moment.tzinfo else moment.replace(tzinfo=UTC)) - _EPOCH) // _MINUTE


@dataclass(frozen=True, slots=True)
class Overrun:
    """By how many minutes a flight passes its scheduled block time (the paper's Eq. 1 and 2)."""

    mean: float = 0.0
    slope: float = 0.0  # further minutes for each minute that the flight is held
    sd: float = 0.0
    source: OverrunSource = "none"

    def __bool__(self) -> bool:
        return bool(self.mean or self.slope or self.sd)

    def problems(self) -> Iterator[tuple[str, str]]:
        # A slope under -1 would land a flight earlier for leaving later.
        for name, value, least, most in (
            ("overrun_mean", self.mean, -LONGEST_OVERRUN, LONGEST_OVERRUN),
            ("overrun_slope", self.slope, -1, 5),
            ("overrun_sd", self.sd, 0, LONGEST_OVERRUN),
        ):
            if not least <= value <= most:
                yield name, f"{value:g} is out of range. Give a number from {least} to {most}."


@dataclass(frozen=True, slots=True)
class Flight:
    """One dated flight.

    Its times are whole minutes of local time, each with the fixed UTC offset in force there and
    then. On a schedule that runs on one unnamed clock they have no offset.
    """

    id: str
    origin: str
    destination: str
    departure: datetime
    arrival: datetime
    number: str = ""
    tail: str = ""
    fleet: str = ""
    overrun: Overrun = Overrun()
    # Derived, yet compared: the same instant at another local time is another flight to the rules.
    departs: int = field(init=False, repr=False)
    arrives: int = field(init=False, repr=False)
    minute_of_day: int = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "departs", instant(self.departure))
        object.__setattr__(self, "arrives", instant(self.arrival))
        object.__setattr__(self, "minute_of_day", 60 * self.departure.hour + self.departure.minute)

    @property
    def block(self) -> int:
        return self.arrives - self.departs

    @property
    def label(self) -> str:
        return self.number or self.id

    def problems(self) -> Iterator[tuple[str, str]]:
        """What makes this flight unusable, as (column of the schedule CSV, message)."""
        for name in ("id", "origin", "destination"):
            if not getattr(self, name).strip():
                yield name, "This is blank. Fill it in."
        if self.block <= 0:
            arrival = self.arrival.isoformat(timespec="minutes")
            departure = self.departure.isoformat(timespec="minutes")
            yield "arrival", f"{arrival} is not after the departure, {departure}. Correct one."
        yield from self.overrun.problems()


@dataclass(frozen=True)
class FlightProblem:
    row: int  # index into Schedule.flights
    column: str
    message: str


@dataclass(frozen=True)
class Schedule:
    """Flights to be crewed. One being edited may have problems; `require_sound` refuses those."""

    flights: tuple[Flight, ...] = ()
    name: str = ""
    zones: Mapping[str, str] = field(default_factory=dict)  # the planner's own, by airport
    # Equally likely values of (overrun - mean) / sd, from a fit to history. Empty means Normal.
    residuals: tuple[float, ...] = ()

    @cached_property
    def by_id(self) -> Mapping[str, Flight]:
        return {flight.id: flight for flight in self.flights}

    @cached_property
    def airports(self) -> tuple[str, ...]:
        """Busiest first."""
        movements = Counter(
            airport for flight in self.flights for airport in (flight.origin, flight.destination)
        )
        return tuple(sorted(movements, key=lambda airport: (-movements[airport], airport)))

    @property
    def on_one_clock(self) -> bool:
        return bool(self.flights) and self.flights[0].departure.tzinfo is None

    @cached_property
    def problems(self) -> tuple[FlightProblem, ...]:
        return tuple(self._find_problems())

    def _find_problems(self) -> Iterator[FlightProblem]:
        seen: set[str] = set()
        one_clock = self.on_one_clock
        for row, flight in enumerate(self.flights):
            for column, message in flight.problems():
                yield FlightProblem(row, column, message)
            if flight.id in seen:
                yield FlightProblem(row, "id", f"{flight.id} is used twice. Give each its own id.")
            seen.add(flight.id)
            if {flight.departure.tzinfo is None, flight.arrival.tzinfo is None} != {one_clock}:
                message = "Times with and without a UTC offset are mixed. Give all or none."
                yield FlightProblem(row, "departure", message)

    def require_sound(self) -> None:
        if not self.flights:
            raise InputError("The schedule has no flights. Add or import some.")
        if self.problems:
            raise InputError(
                *(
                    f"Row {problem.row + 1} ({self.flights[problem.row].id}), "
                    f"{problem.column}: {problem.message}"
                    for problem in self.problems
                )
            )
