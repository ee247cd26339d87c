"""A pairing laid out in time: its sits, duty periods, rests and expected lateness."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from crewdesk.model.pairing import Pairing
from crewdesk.model.rules.limits import Limits
from crewdesk.model.rules.pairings import calendar_days
from crewdesk.model.rules.rulebook import Rulebook, add_duty
from crewdesk.model.rules.sits import changes_tail, sit
from crewdesk.model.rules.trip import DutyState, Sector, Trip
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.local_times import local_time
from crewdesk.model.settings.carried_crew import CarriedCrew

# Overruns are fractions of a minute: a slack of exactly zero must not fall to rounding.
ROUNDING = 1e-9


class State(StrEnum):
    FIRST = "first"
    FREE = "free"
    AFFECTED = "affected"
    EXTREME = "extreme"


STATE_TITLES = {
    State.FIRST: "First in its duty",
    State.FREE: "Unaffected",
    State.AFFECTED: "Affected",
    State.EXTREME: "Extreme delay",
}


# Tuples, since a month has 100,000 of these three, and a frozen dataclass is slow to make.
class TimedLeg(NamedTuple):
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


class Rest(NamedTuple):
    airport: str
    minutes: int
    minimum: int


class TimedDuty(NamedTuple):
    legs: tuple[TimedLeg, ...]
    reports: int  # an instant, like Flight.departs
    released: int
    block: int
    counted: int  # the part of the period that the limit applies to: under a regulation, the FDP
    limit: int  # with no margin taken off
    flying_limit: int  # 0 is no limit
    rest_before: Rest | None
    state: DutyState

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
    trip: Trip = field(compare=False, repr=False)  # as the rules read it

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
        return self.duties[-1].released - self.duties[-1].state.began

    @property
    def days(self) -> int:
        """Calendar days, on the base's clock."""
        return calendar_days(self.trip, self.duties[-1].state)[0]

    @property
    def positions_out(self) -> bool:
        return not self.crew and self.duties[0].first.origin != self.base

    @property
    def positions_home(self) -> bool:
        return self.duties[-1].last.destination != self.base

    @property
    def open_start(self) -> bool:
        """Whether it runs over the period's first edge, so that only part of it is checked."""
        return self.trip.limits.real_deadheads and self.positions_out

    @property
    def open_end(self) -> bool:
        return self.trip.limits.real_deadheads and self.positions_home


def time_legs(
    flights: Sequence[Flight], sectors: Sequence[Sector], limits: Limits
) -> tuple[TimedLeg, ...]:
    """Pass expected lateness along a duty (the paper's Eq. 2, 3, 21 and 24)."""
    late = max(0.0, flights[0].overrun.mean)
    legs = [TimedLeg(flights[0], sectors[0].deadhead, State.FIRST, late)]
    for place in range(1, len(flights)):
        flight, before, after = flights[place], sectors[place - 1], sectors[place]
        minutes, least, most = sit(limits, before, after)
        slack = minutes - least - late
        if slack >= -ROUNDING:
            state = State.FREE
        elif late > most - least + ROUNDING:
            state = State.EXTREME
        else:
            state = State.AFFECTED
        held = max(0.0, -slack)
        late = max(0.0, held + flight.overrun.mean + flight.overrun.slope * held)
        change = changes_tail(before, after)
        legs.append(TimedLeg(flight, after.deadhead, state, late, minutes, least, slack, change))
    return tuple(legs)


def time_pairing(pairing: Pairing, schedule: Schedule, rulebook: Rulebook) -> TimedPairing:
    """Lay out a pairing, legal or not. Its duties are not empty, and its flights all exist."""
    crews = rulebook.settings.practice.carried_in if pairing.crew else ()
    crew = next((each for each in crews if each.name == pairing.crew), None)
    trip, airport = rulebook.trip(pairing.base, crew), crew.airport if crew else ""
    duties = []
    for legs in pairing.duties:
        flights, sectors = [], []
        for leg in legs:
            flights.append(flight := schedule.leg(leg))
            sectors.append(rulebook.sector(flight, leg.deadhead))
        before, duty = trip.duties[-1], add_duty(trip, sectors)
        duties.append(
            TimedDuty(
                time_legs(flights, sectors, trip.limits),
                duty.report,
                duty.release,
                duty.block,
                duty.counted,
                duty.limit,
                duty.flying_limit,
                Rest(airport, duty.rest, before.rest_owed) if airport else None,
                duty,
            )
        )
        airport = flights[-1].destination
    return TimedPairing(pairing.base, tuple(duties), crew, trip)
