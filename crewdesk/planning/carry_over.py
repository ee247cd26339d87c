"""The crews that one plan hands on to the next period."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.rules.trip import ACCLIMATISED
from crewdesk.model.schedule.flights import instant
from crewdesk.model.schedule.stations import wall_clock
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.planning.positioning import Positioner


def carry_over(evaluation: Evaluation, cut_off: datetime) -> tuple[CarriedCrew, ...]:
    """The crews that are away from base once every flight leaving before `cut_off` is flown.

    A duty under way ends with its last such flight, since the next plan crews the later ones.
    A crew whose pairing has ended is carried only if it is still waiting for its way home.
    """
    edge, settings = instant(cut_off), evaluation.settings
    if settings.practice.repeat == "weekly":
        raise InputError("A repeating week has no end to carry crews over. Roll it out first.")
    positioner = Positioner(evaluation.schedule, settings)
    taken = {crew.name for crew in settings.practice.carried_in}
    crews = []
    for number, judged in enumerate(evaluation.pairings, 1):
        pairing = judged.timed
        if _runs_backwards(pairing):
            raise InputError(
                f"The flights of {judged.pairing.name or f'pairing {number}'} overlap or are out "
                "of order, so it is not known where its crew is. Mend that plan, or choose another."
            )
        name = f"{judged.pairing.name or pairing.base}-{number}"
        while name in taken:
            name += "+"
        crew = _crew_at(judged, edge, name)
        if crew is None:
            continue
        if pairing.duties and pairing.duties[-1].last.departs < edge:
            carrier = positioner.of(pairing)[-1].carrier
            went_home = carrier is not None and carrier.departs < edge
            if went_home or edge - instant(crew.released) > settings.rules.max_rest:
                continue
        crews.append(crew)
    return tuple(crews)


def _runs_backwards(pairing: TimedPairing) -> bool:
    times = [instant(pairing.crew.released)] if pairing.crew else []
    times += [time for leg in pairing.legs for time in (leg.flight.departs, leg.flight.arrives)]
    return times != sorted(times)


def _crew_at(whole: JudgedPairing, edge: int, name: str) -> CarriedCrew | None:
    earlier = whole.timed.crew
    begun = [leg.flight for leg in whole.timed.legs if leg.flight.departs < edge]
    if not begun:
        return earlier
    if begun[-1].destination == whole.timed.base:
        return None
    ids = {flight.id for flight in begun}
    duties = (tuple(leg for leg in duty if leg.id in ids) for duty in whole.pairing.duties)
    so_far = whole.judge(replace(whole.pairing, duties=tuple(filter(None, duties))))
    timed, last = so_far.timed, so_far.timed.duties[-1]
    fleets = [leg.flight.fleet for leg in timed.legs if not leg.deadhead]
    return CarriedCrew(
        name=earlier.name if earlier else name,
        base=timed.base,
        airport=last.last.destination,
        away_since=earlier.away_since if earlier else timed.duties[0].report_time,
        released=last.release_time,
        last_duty=last.period,
        duties=last.state.duties,
        flights=last.state.legs,
        fleet=fleets[-1] if fleets else earlier.fleet if earlier else "",
        **_under_the_regulation(so_far),
    )


def _under_the_regulation(judged: JudgedPairing) -> dict[str, Any]:
    """Its clock, nights and hours. With no regulation they are not known, and are left out."""
    judge, (past, *duties) = judged.judge, judged.timed.trip.duties
    regulation, last = judge.settings.rules.regulation, duties[-1]
    if regulation == "none":
        return {}
    clock = judge.rulebook.stations.codes[last.home]
    worked = sum(duty.counted if regulation == "far117" else duty.period for duty in duties)
    return {
        "clock": None if last.home == last.base else clock,
        "clock_since": wall_clock(judge.schedule, clock, last.since) if last.since else None,
        "unacclimatised": last.state != ACCLIMATISED,
        "nights": last.nights,
        "worked": past.release - past.report + worked,
        "disruptive": last.disruptive,
        "last_sectors": last.sectors,
        "extensions": past.extensions + sum(duty.extensions for duty in duties),
        "rest_owed": last.rest_owed,
    }
