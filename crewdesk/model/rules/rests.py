"""The rules on a rest between two duties."""

from functools import partial

from crewdesk.model.portable import portable
from crewdesk.model.rules.limits import CAD371, EASA, FAR117, Limits
from crewdesk.model.rules.rule import EXEMPT, Kind, Measured, at_most, rule
from crewdesk.model.rules.trip import (
    EXTENSION,
    IN_FLIGHT_REST,
    LONG_DEADHEAD,
    TIME_ZONES,
    DutyState,
    Trip,
)


@portable
def rest_earned(limits: Limits, duty_period: int, at_base: bool) -> int:
    """The shortest rest after a duty, before what a regulation adds."""
    return max(
        limits.min_rest,
        limits.min_rest_at_base if at_base else 0,
        limits.min_rest_after_long_duty if duty_period > limits.long_duty else 0,
        duty_period if limits.rest_as_long_as_duty else 0,
    )


def _section(usual: str, by_cause: dict[int, str], trip: Trip, duty: DutyState) -> str:
    if duty.rest > trip.limits.max_rest:  # no regulation sets a maximum
        return ""
    return by_cause.get(trip.duties[duty.index - 1].owed_for, usual)


_EASA_CAUSES = {
    TIME_ZONES: "CS FTL.1.235(b)(3)",
    IN_FLIGHT_REST: "CS FTL.1.205(c)(6)",
    EXTENSION: "ORO.FTL.205(d)(1)",
}


@rule(
    Kind.ALONG,
    "Rest",
    shows_at_start=True,
    says=lambda b: f"The rest before {b.first.id} is {b.fault}.",
    sections={
        FAR117: partial(_section, "117.25(e)", {LONG_DEADHEAD: "117.25(g)"}),
        EASA: partial(_section, "ORO.FTL.235", _EASA_CAUSES),
        CAD371: partial(_section, "CAD 371, 20.2", {TIME_ZONES: "CAD 371, 20.3"}),
    },
    remedy="Raise the maximum rest, or add deadhead flights.",
)
def rest(trip: Trip, duty: DutyState) -> Measured:
    before = trip.duties[duty.index - 1]
    return (duty.rest, before.rest_owed, trip.limits.max_rest) if before.duties else EXEMPT


@rule(
    Kind.ALONG,
    "",
    shows_at_start=True,
    says=lambda b: f"No layover is allowed at {b.first.origin}, before {b.first.id}.",
    remedy="Allow a layover there.",
)
def layover_station(trip: Trip, duty: DutyState) -> Measured:
    at_home = trip.limits.no_layover_at_base and duty.origin == duty.base
    barred = duty.duties > 1 and (at_home or trip.legs[duty.first].layover_barred)
    return at_most(int(barred), 0)
