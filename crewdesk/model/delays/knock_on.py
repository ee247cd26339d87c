"""The schedule flown many times with its aircraft alone: what Risk weighs a connection against.

A crew that stays with a late aircraft adds nothing to the delay. One that comes off another holds
the flight for as long as it is later than the aircraft, and those minutes pass down the rotation.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crewdesk.model.delays.recent import Recent
from crewdesk.model.delays.scores import (
    BadDays,
    Floats,
    causes,
    equal_shares,
    first_day,
    network_shape,
    normal_shape,
)
from crewdesk.model.evaluation.timetable import SECOND_SEAT
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.rotations import Rotations, rotations
from crewdesk.model.settings.settings import Settings

Rows = NDArray[np.intp]
Singles = NDArray[np.float32]

SEED = 14
MOST_DRAWS, FEWEST_DRAWS = 2000, 128
CELLS = 8_000_000  # flights × draws, and flights × minutes, where the limits leave a choice
MOST_MINUTES, FEWEST_MINUTES = 480, 240
LATEST = 30_000  # minutes that fit 16 bits
_SHARES = 64  # equally likely overruns, over which a hold is passed on
_ROWS_AT_ONCE = 500
_ROUNDING = 1e-3


@dataclass(frozen=True, eq=False)
class KnockOn:
    """A minute past an array's last column counts as that column."""

    row: Mapping[str, int]  # by flight id. A flight from outside the schedule has none.
    late: NDArray[np.int16]  # [flight, draw]: at its arrival
    held: NDArray[np.int16]  # [flight, draw]: its wait for its aircraft
    passed_on: Singles  # [flight, minutes held]: the mean knock-on, here and down the rotation
    beyond: Singles  # [flight, minutes]: the chance that it lands later than that

    def caused(self, before: int, after: int, spare: int) -> float:
        """The mean knock-on minutes that a crew adds by this sit or rest between two rows."""
        passed_on, held = self.passed_on[after].astype(float), self.held[after]
        with_crew = np.maximum(held, self.late[before].astype(np.intp) - spare)
        added = passed_on.take(with_crew, mode="clip") - passed_on.take(held, mode="clip")
        return float(added.mean())

    def chance_held(self, before: int, after: int, spare: int) -> float:
        """The chance that the crew comes later than the aircraft, and holds the flight."""
        return float(np.mean(self.late[before].astype(np.intp) - spare > self.held[after]))


def counts_aircraft(schedule: Schedule, settings: Settings) -> bool:
    """Whether rotations are both wanted and known."""
    return settings.aircraft.counted and bool(rotations(schedule, settings).inbound)


_recent = Recent[KnockOn](most=2)


def knock_on(schedule: Schedule, settings: Settings) -> KnockOn:
    """The same for every plan of the schedule, and whatever the solver's seed."""
    known, long_tails = rotations(schedule, settings), settings.aircraft.long_tails
    relief = settings.practice.seats == "relief"

    def work() -> KnockOn:
        chains = _Chains(known)
        shape = network_shape(schedule, settings)
        shape = normal_shape() if shape is None else shape
        minutes = int(np.clip(CELLS // max(1, chains.size), FEWEST_MINUTES, MOST_MINUTES))
        late, held = chains.fly(_scores(known.flights, shape, BadDays(*schedule.bad_days)))
        seats = {id + SECOND_SEAT: row for id, row in chains.row.items()} if relief else {}
        passed_on, beyond = chains.passed_on(shape, minutes), _beyond(late, minutes)
        return KnockOn(seats | chains.row, _whole(late), held, passed_on, beyond)

    key = known.flights, known.inbound, schedule.residuals, schedule.bad_days, long_tails, relief
    return _recent.get(key, work)


class _Chains:
    """The rotations as arrays, so that every aircraft's nth flight is flown in one step."""

    def __init__(self, known: Rotations) -> None:
        flights, self.size = known.flights, len(known.flights)
        self.row = {flight.id: row for row, flight in enumerate(flights)}
        overruns = [(f.overrun.mean, 1 + f.overrun.slope, f.overrun.sd) for f in flights]
        self._mean, self._carried, self._sd = np.array(overruns, np.float32).reshape(-1, 3).T
        # A flight with no neighbour is its own, with a turn that absorbs everything.
        self._before, self._after = np.arange(self.size), np.arange(self.size)
        self._spare_before, self._spare_after = np.full((2, self.size), np.inf, np.float32)
        depth = [0] * self.size
        for row, flight in enumerate(flights):
            if turn := known.inbound.get(flight.id):
                before = self.row[turn.before.id]
                self._before[row], self._after[before] = before, row
                self._spare_before[row] = self._spare_after[before] = turn.spare
                depth[row] = 0 if turn.wraps else depth[before] + 1
        self._steps = list(_steps(np.array(depth, np.intp)))
        # A repeating week is flown once beforehand, for what it passes on to itself.
        self._laps = 2 if any(turn.wraps for turn in known.inbound.values()) else 1

    def fly(self, scores: Singles) -> tuple[Singles, NDArray[np.int16]]:
        late, held = np.zeros_like(scores), np.zeros(scores.shape, np.int16)
        for rows in self._steps * self._laps:
            waits = np.maximum(0, late[self._before[rows]] - self._spare_before[rows, None])
            own = self._mean[rows, None] + self._sd[rows, None] * scores[rows]
            late[rows] = np.clip(self._carried[rows, None] * waits + own, 0, LATEST)
            held[rows] = _whole(waits)
        return late, held

    def passed_on(self, shape: Floats, minutes: int) -> Singles:
        """Worked back from each rotation's end, at some holds, with straight lines between."""
        table = np.zeros((self.size, minutes + 1), np.float32)
        step = min(20, 1 + self.size // 500)
        holds = np.arange(0, minutes + step + 1, step, dtype=np.float32)
        below, past = np.divmod(np.arange(minutes + 1), step)
        scores = equal_shares(shape, _SHARES if self._sd.any() else 1).astype(np.float32)
        for rows in self._steps[::-1] * self._laps:
            own = self._mean[rows, None] + self._sd[rows, None] * scores
            own -= self._spare_after[rows, None]
            waits = (self._carried[rows, None] * holds)[:, :, None] + own[:, None, :]
            cells = np.rint(waits.clip(0, minutes)).astype(np.intp)
            cells += (minutes + 1) * self._after[rows, None, None]
            onward = table.take(cells).mean(axis=2, dtype=float)
            totals = holds + onward * np.isfinite(self._spare_after[rows, None])
            table[rows] = totals[:, below] + np.diff(totals)[:, below] * (past / step)
        return table


def _steps(depth: Rows) -> Iterator[Rows]:
    in_order = np.argsort(depth, kind="stable")
    for rows in np.split(in_order, np.flatnonzero(np.diff(depth[in_order])) + 1):
        yield from (rows[n : n + _ROWS_AT_ONCE] for n in range(0, len(rows), _ROWS_AT_ONCE))


def _scores(flights: Sequence[Flight], shape: Floats, bad_days: BadDays) -> Singles:
    """Each flight gets every share of the shape once, so no connection looks safe by luck."""
    if not any(flight.overrun.sd for flight in flights):
        return np.zeros((len(flights), 1), np.float32)
    draws = int(np.clip(CELLS // len(flights), FEWEST_DRAWS, MOST_DRAWS))
    random = np.random.default_rng(SEED)
    luck = random.standard_normal((len(flights), draws), np.float32)
    if any(bad_days):
        start, (*weights, own) = first_day(flights), bad_days.weights
        names, members = np.unique([causes(f, start) for f in flights], return_inverse=True)
        common = random.standard_normal((len(names), draws), np.float32)
        for weight, member in zip(weights, members.reshape(len(flights), -1).T, strict=True):
            luck += weight / own * common[member]
    shares = equal_shares(shape, draws).astype(np.float32)
    for rows in np.array_split(luck, 1 + len(flights) // _ROWS_AT_ONCE):
        np.put_along_axis(rows, rows.argsort(axis=1), shares[None], axis=1)
    return luck


def _beyond(late: Singles, minutes: int) -> Singles:
    beyond = np.empty((len(late), minutes + 1), np.float32)
    for start in range(0, len(late), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        cells = np.ceil(late[rows] - _ROUNDING).clip(0, minutes + 1).astype(np.intp)
        cells += (minutes + 2) * np.arange(len(cells))[:, None]
        counts = np.bincount(cells.ravel(), minlength=len(cells) * (minutes + 2))
        beyond[rows] = 1 - counts.reshape(len(cells), -1).cumsum(axis=1)[:, :-1] / late.shape[1]
    return beyond


def _whole(minutes: Singles) -> NDArray[np.int16]:
    return np.rint(minutes).astype(np.int16)
