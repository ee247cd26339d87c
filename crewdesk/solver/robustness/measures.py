"""Each duty's robustness cost `r`, and whether it has an extreme case."""

from typing import Any

import numpy as np

from crewdesk.model.settings.settings import ModelName
from crewdesk.solver.arrays import NONE, Flags, Floats, Ints, Records
from crewdesk.solver.compiling import kernel, step
from crewdesk.solver.robustness.lateness import overshoot, pass_on, spare_minutes
from crewdesk.solver.robustness.layout import MODEL_CODES, SitLimits, Spread

CHANCE, WAIT = 0, 1


def measure(
    flights: Records, sits: SitLimits, spread: Spread, model: ModelName, legs: Ints
) -> tuple[Floats, Flags]:
    """`legs` is by duty and position. Risk's `r` is that of crews alone, with no aircraft."""
    robustness, extreme = np.zeros(len(legs)), np.zeros(len(legs), dtype=bool)
    if model != "base":
        measure_at_means(flights, sits, MODEL_CODES[model], legs, robustness, extreme)
    if model == "risk":
        held = np.zeros((legs.shape[1], 2, len(spread.edges) + 1))
        measure_expected_waits(flights, sits, spread, legs, robustness, held)
    return robustness, extreme


@kernel
def measure_at_means(
    flights: Records, sits: SitLimits, model: int, legs: Ints, robustness: Floats, extreme: Flags
) -> None:
    for duty in range(len(legs)):
        late = max(0.0, flights[legs[duty, 0]].mean)
        for position in range(1, legs.shape[1]):
            if legs[duty, position] == NONE:
                break
            before, after = flights[legs[duty, position - 1]], flights[legs[duty, position]]
            late, added, is_extreme = pass_on(sits, model, before, after, late)
            robustness[duty] += added
            extreme[duty] |= is_extreme


@kernel
def measure_expected_waits(
    flights: Records, sits: SitLimits, spread: Spread, legs: Ints, robustness: Floats, held: Floats
) -> None:
    """Risk's `r`, by the method of the evaluator's `expected_waits`.

    held[position] is the spread of that flight's wait: a CHANCE and a WAIT for each bin. It is
    kept from one duty to the next for as far as they share their flights.
    """
    held[0, CHANCE, 0] = 1.0
    known = 0  # the last position for which `held` is that of this duty
    for duty in range(len(legs)):
        for position in range(known + 1):
            if duty and legs[duty, position] != legs[duty - 1, position]:
                known = max(0, position - 1)
                break
        for position in range(1, legs.shape[1]):
            if legs[duty, position] == NONE:
                break
            before, after = flights[legs[duty, position - 1]], flights[legs[duty, position]]
            room = spare_minutes(sits, before, after)
            robustness[duty] += _past(spread, held[position - 1], before, room)[1]
            goes_on = position + 1 < legs.shape[1] and legs[duty, position + 1] != NONE
            if goes_on and known < position:
                _bin_waits(spread, held[position - 1], before, room, held[position])
                known = position


@step
def _past(spread: Spread, held: Floats, flight: Any, room: float) -> tuple[float, float]:
    """The chance that a flight so held lands more than `room` late, and the mean excess."""
    beyond = excess = 0.0
    for bin in range(held.shape[1]):
        chance = held[CHANCE, bin]
        if chance:
            mean = flight.mean + (1 + flight.slope) * held[WAIT, bin]
            passes, by = overshoot(spread, mean, flight.sd, room)
            beyond += chance * passes
            excess += chance * by
    return beyond, excess


@step
def _bin_waits(spread: Spread, held: Floats, flight: Any, room: float, waits: Floats) -> None:
    beyond_upper = minutes_upper = 0.0
    upper = 1e300
    for bin in range(len(spread.edges), 0, -1):
        lower = spread.edges[bin - 1]
        beyond, excess = _past(spread, held, flight, room + lower)
        minutes = excess + lower * beyond
        chance = beyond - beyond_upper
        waits[CHANCE, bin] = chance
        waits[WAIT, bin] = min(max((minutes - minutes_upper) / max(chance, 1e-12), lower), upper)
        beyond_upper, minutes_upper, upper = beyond, minutes, lower
    waits[CHANCE, 0], waits[WAIT, 0] = 1 - beyond_upper, 0.0
