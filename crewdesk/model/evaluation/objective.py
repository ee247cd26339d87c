"""What each model minimises. All four are the same sum, under different weights."""

from dataclasses import dataclass

from crewdesk.model.settings.settings import Settings

Range = tuple[float, float]


@dataclass(frozen=True)
class Ranges:
    """The least and most that any legal pairing has, which scale RCPN and RCPT (Eq. 28)."""

    cost: Range
    robustness: Range


@dataclass(frozen=True)
class Weights:
    """What one unit of each thing adds to the objective."""

    cost: float = 0.0
    robustness: float = 0.0
    leg: float = 0.0
    pairing: float = 0.0
    extreme: float = 0.0  # once for a pairing, however many extreme cases it has
    time_out: float = 0.0


def weights(settings: Settings, ranges: Ranges | None) -> Weights | None:
    """The weights of the settings' model, or None if it needs ranges and there are none."""
    aim = settings.objective
    if aim.model == "base":
        return Weights(cost=1.0)
    if aim.model == "risk":
        time_out = aim.delay_price * aim.time_out_minutes
        return Weights(1.0, aim.delay_price, extreme=aim.extreme_price, time_out=time_out)
    if ranges is None:
        return None
    cost = (1 - aim.weight) / _width(ranges.cost)
    robustness = aim.weight / _width(ranges.robustness)
    offset = cost * ranges.cost[0] + robustness * ranges.robustness[0]
    return Weights(
        cost=cost,
        robustness=robustness,
        leg=robustness * _most_a_leg_earns(settings),
        pairing=-offset if aim.scaling == "pairing" else 0.0,
        extreme=aim.extreme_penalty,
    )


def _most_a_leg_earns(settings: Settings) -> int:
    """Charged on every leg, so that no crew rides a flight just to collect its bonus."""
    if settings.objective.model == "rcpn":
        return 1
    shortest_sit = min([settings.rules.min_sit, *settings.practice.min_sit_at.values()])
    return settings.rules.max_sit - shortest_sit


def _width(limits: Range) -> float:
    width = limits[1] - limits[0]
    return width if width > 1e-9 else 1.0
