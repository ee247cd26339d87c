"""A made-up past for the sample, drawn from the overruns that its flights carry."""

import math
import random
from collections.abc import Iterator
from statistics import NormalDist
from typing import NamedTuple

from crewdesk.delays.fit.fitting import fit_history
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.movements import ground_times, inbound, movements_of
from crewdesk.planning.delay_data import Actual, Delays, History

DAYS = 91
LEAN = 0.6  # the log of a delay has this deviation, which gives delays their long right tail
SHORTEST_TURN = 40
GATE_SHARE = 0.6  # of a flight's own lateness, the part that arises before it leaves


class _Flown(NamedTuple):
    flight: Flight
    ground: int | None
    inherited: int
    overrun: int


def sample_delays(schedule: Schedule) -> Delays:
    """A made-up history with its fit, and made-up actual times for the schedule itself."""
    happened = {flown.flight.id: flown.overrun for flown in _fly(schedule, random.Random(1))}
    return Delays(
        fit=fit_history(made_up_history(schedule)),
        actual=Actual(name="Made-up actual times", overruns=happened),
    )


def made_up_history(schedule: Schedule, days: int = DAYS, seed: int = 0) -> History:
    """The schedule flown over and over, for about so many days before it starts."""
    draw = random.Random(seed)
    dates = [flight.departure.toordinal() for flight in schedule.flights]
    period = max(dates) - min(dates) + 1
    past = [
        (flown.flight.departure.toordinal() - period * earlier, flown)
        for earlier in range(math.ceil(days / period), 0, -1)
        for flown in _fly(schedule, draw)
    ]
    rows = [flown for _, flown in past]
    return History(
        name="Made-up history",
        notes=("These flights never flew. They were drawn at random for the sample.",),
        made_up=True,
        origin=tuple(row.flight.origin for row in rows),
        destination=tuple(row.flight.destination for row in rows),
        day=tuple(day for day, _ in past),
        minute=tuple(row.flight.minute_of_day for row in rows),
        block=tuple(row.flight.block for row in rows),
        ground=tuple(row.ground for row in rows),
        departure_delay=tuple(r.inherited + round(GATE_SHARE * max(0, r.overrun)) for r in rows),
        arrival_delay=tuple(row.inherited + row.overrun for row in rows),
        inherited=tuple(row.inherited for row in rows),
    )


def _fly(schedule: Schedule, draw: random.Random) -> Iterator[_Flown]:
    flights = sorted(schedule.flights, key=lambda flight: flight.departs)
    movements = movements_of(flights)
    brought_by = inbound(movements)
    late: list[int] = []
    for flight, before, ground in zip(
        flights, brought_by, ground_times(movements, brought_by), strict=True
    ):
        spare = max(0, (ground or 0) - SHORTEST_TURN)
        inherited = 0 if before is None else max(0, late[before] - spare)
        usual = flight.overrun
        overrun = round(usual.mean + usual.slope * inherited + usual.sd * _leaning_score(draw))
        late.append(inherited + overrun)
        yield _Flown(flight, ground, inherited, overrun)


def _leaning_score(draw: random.Random) -> float:
    """A log-normal draw with mean 0 and deviation 1."""
    # Python promises the same sequence in every version only for random().
    normal = NormalDist().inv_cdf(max(draw.random(), 1e-12))
    return math.expm1(LEAN * normal - LEAN**2 / 2) / math.sqrt(math.expm1(LEAN**2))
