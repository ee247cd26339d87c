"""How lateness passes over one sit between two flights."""

from typing import Any

from crewdesk.model.evaluation.timed_pairing import ROUNDING
from crewdesk.model.rules.sits import sit
from crewdesk.solver.arrays import Floats
from crewdesk.solver.compiling import step
from crewdesk.solver.robustness.layout import RCPN, RCPT, Spread


@step
def spare_minutes(sits: Any, before: Any, after: Any) -> int:
    minutes, least, _ = sit(sits, before, after)
    return minutes - least


@step
def pass_on(
    sits: Any, model: int, before: Any, after: Any, late: float
) -> tuple[float, float, bool]:
    """With `before` so late: how late `after` lands, its RCPN or RCPT `r`, and if extreme."""
    minutes, least, most = sit(sits, before, after)
    slack = minutes - least - late
    held = max(0.0, -slack)
    robustness = 0.0
    if model == RCPN:
        robustness = -1.0 if slack >= -ROUNDING else 1.0
    elif model == RCPT:
        robustness = -slack
    extreme = late > most - least + ROUNDING
    return max(0.0, held + after.mean + after.slope * held), robustness, extreme


@step
def overshoot(spread: Spread, mean: float, sd: float, room: float) -> tuple[float, float]:
    """For a lateness with this mean and sd: P(it passes `room`), and by how much on average."""
    sd = max(sd, spread.least_sd)
    score = (room - mean) / sd
    off_table = max(0.0, spread.lowest_score - score)
    place = (score + off_table - spread.lowest_score) / spread.score_step
    place = min(max(place, 0.0), len(spread.beyond) - 1.0)
    return _between(spread.beyond, place), sd * (_between(spread.excess, place) + off_table)


@step
def _between(table: Floats, place: float) -> float:
    below = min(int(place), len(table) - 2)
    return float(table[below] + (place - below) * (table[below + 1] - table[below]))
