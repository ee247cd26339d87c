"""A pairing laid out in time: its sits, duty periods, rests and expected lateness."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from crewdesk.model.pairing import Duty, Pairing
from crewdesk.model.schedule.flights import Flight, Schedule, instant
from crewdesk.model.schedule.local_times import local_time
from crewdesk.model.settings.practice import CarriedCrew
from crewdesk.model.settings.settings import Settings, changes_aircraft

# Overruns are fractions of a minute: a slack of exactly zero must not fall to rounding.
ROUNDING = 1e-9


class State(StrEnum):
    FIRST = "first"
    FREE = "free"
    AFFECTED = "affected"
    EXTREME = "extreme"


STATE_TITLES = {
    State.FIRST: "First in its duty",
    State.FREE: "Free",
    State.AFFECTED: "Affected",
    State.EXTREME: "Extreme delay",
}


@dataclass(frozen=True, slots=True)
class TimedLeg:
    flight: Flight
    deadhead: bool
    state: State
    late: float  # at arrival, expected
    sit: int = 0  # this and the rest concern the connection into the flight
    min_sit: int = 0
    slack: float = 0.0
    aircraft_change: bool = False

    @property
    def affected(self) -> bool:
        return self.state in (State.AFFECTED, State.EXTREME)

    @property
    def buffer(self) -> float:
        return max(0.0, self.slack)

    @property
    def delay(self) -> float:
        """How long the flight is expected to wait for this crew: `held` in the model."""
        return max(0.0, -self.slack)


@dataclass(frozen=True, slots=True)
class Rest:
    airport: str
    minutes: int
    minimum: int


@dataclass(frozen=True, slots=True)
class TimedDuty:
    legs: tuple[TimedLeg, ...]
    reports: int  # an instant, like Flight.departs
    released: int
    block: int
    counted: int  # the part of the period that the limit applies to
    limit: int
    flying_limit: int  # 0 is no limit
    rest_before: Rest | None

    @property
    def period(self) -> int:
        return self.released - self.reports

    @property
    def first(self) -> Flight:
        return self.legs[0].flight

    @property
    def last(self) -> Flight:
        return self.legs[-1].flight

    @property
    def report_time(self) -> datetime:
        return local_time(
            self.first.origin, self.first.departure, self.reports - self.first.departs
        )

    @property
    def release_time(self) -> datetime:
        return local_time(
            self.last.destination, self.last.arrival, self.released - self.last.arrives
        )


@dataclass(frozen=True, slots=True)
class TimedPairing:
    base: str
    duties: tuple[TimedDuty, ...]
    crew: CarriedCrew | None

    @property
    def legs(self) -> list[TimedLeg]:
        return [leg for duty in self.duties for leg in duty.legs]

    @property
    def rests(self) -> list[Rest]:
        return [duty.rest_before for duty in self.duties if duty.rest_before]

    @property
    def block(self) -> int:
        return sum(duty.block for duty in self.duties)

    @property
    def away(self) -> int:
        """Time away from base, counting what a carried-in crew had behind it."""
        left = instant(self.crew.away_since) if self.crew else self.duties[0].reports
        return self.duties[-1].released - left

    @property
    def positions_out(self) -> bool:
        return not self.crew and self.duties[0].first.origin != self.base

    @property
    def positions_home(self) -> bool:
        return self.duties[-1].last.destination != self.base


def time_legs(flights: Sequence[Flight], duty: Duty, settings: Settings) -> Iterator[TimedLeg]:
    """Pass expected lateness along a duty (the paper's Eq. 2, 3, 21 and 24)."""
    late = max(0.0, flights[0].overrun.mean)
    yield TimedLeg(flights[0], duty[0].deadhead, State.FIRST, late)
    for before, flight, leg in zip(flights, flights[1:], duty[1:], strict=False):
        sit, min_sit = flight.departs - before.arrives, settings.min_sit(before, flight)
        slack = sit - min_sit - late
        if slack >= -ROUNDING:
            state = State.FREE
        elif late > settings.rules.max_sit - min_sit + ROUNDING:
            state = State.EXTREME
        else:
            state = State.AFFECTED
        held = max(0.0, -slack)
        late = max(0.0, held + flight.overrun.mean + flight.overrun.slope * held)
        change = changes_aircraft(before, flight)
        yield TimedLeg(flight, leg.deadhead, state, late, sit, min_sit, slack, change)


def time_pairing(pairing: Pairing, schedule: Schedule, settings: Settings) -> TimedPairing:
    """Lay out a pairing, legal or not. Its duties are not empty, and its flights all exist."""
    rules = settings.rules
    crew = next((c for c in settings.practice.carried_in if c.name == pairing.crew), None)
    last_duty = (crew.airport, instant(crew.released), crew.last_duty) if crew else None
    duties = []
    for duty in pairing.duties:
        flights = [schedule.by_id[leg.id] for leg in duty]
        reports = flights[0].departs - rules.briefing
        released = flights[-1].arrives + rules.debriefing
        rest = None
        if last_duty:
            airport, since, period = last_duty
            at_base = rules.min_rest_at_base if airport == pairing.base else 0
            rest = Rest(airport, reports - since, max(rules.rest_earned(period), at_base))
        band = rules.band(flights[0])
        counted_to = released if rules.limit_includes_debriefing else flights[-1].arrives
        duties.append(
            TimedDuty(
                legs=tuple(time_legs(flights, duty, settings)),
                reports=reports,
                released=released,
                block=sum(flight.block for flight in flights),
                counted=counted_to - reports,
                limit=band.limits[min(len(flights), len(band.limits)) - 1],
                flying_limit=band.flying,
                rest_before=rest,
            )
        )
        last_duty = flights[-1].destination, released, released - reports
    return TimedPairing(pairing.base, tuple(duties), crew)
