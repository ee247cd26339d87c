"""The crews that one plan hands on to the next period."""

from dataclasses import replace
from datetime import datetime

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.schedule.flights import instant
from crewdesk.model.schedule.local_times import local_time
from crewdesk.model.settings.practice import CarriedCrew
from crewdesk.planning.positioning import Positioner


def carry_over(evaluation: Evaluation, cut_off: datetime) -> tuple[CarriedCrew, ...]:
    """The crews that are away from base once every flight leaving before `cut_off` is flown.

    A duty under way ends with its last such flight, since the next plan crews the later ones.
    A crew whose pairing has ended is carried only if it is still waiting for its way home.
    """
    edge, rules = instant(cut_off), evaluation.settings.rules
    positioner = Positioner(evaluation.schedule, evaluation.settings)
    taken = {crew.name for crew in evaluation.settings.practice.carried_in}
    crews = []
    for number, judged in enumerate(evaluation.pairings, 1):
        pairing = judged.timed
        if _runs_backwards(pairing):
            raise InputError(
                f"The flights of pairing {number} overlap or are out of order, so it is not known "
                "where its crew is. Mend that plan, or choose another."
            )
        name = f"{pairing.base}-{number}"
        while name in taken:
            name += "+"
        crew = _crew_at(pairing, edge, rules.debriefing, name)
        if crew is None:
            continue
        if pairing.duties and pairing.duties[-1].last.departs < edge:
            carrier = positioner.of(pairing)[-1].carrier
            went_home = carrier is not None and carrier.departs < edge
            if went_home or edge - instant(crew.released) > rules.max_rest:
                continue
        crews.append(crew)
    return tuple(crews)


def _runs_backwards(pairing: TimedPairing) -> bool:
    times = [instant(pairing.crew.released)] if pairing.crew else []
    times += [time for leg in pairing.legs for time in (leg.flight.departs, leg.flight.arrives)]
    return times != sorted(times)


def _crew_at(pairing: TimedPairing, edge: int, debriefing: int, name: str) -> CarriedCrew | None:
    earlier = pairing.crew
    begun = [duty for duty in pairing.duties if duty.first.departs < edge]
    if not begun:
        return earlier
    begun[-1] = replace(
        begun[-1], legs=tuple(leg for leg in begun[-1].legs if leg.flight.departs < edge)
    )
    last = begun[-1].last
    if last.destination == pairing.base:
        return None
    return CarriedCrew(
        name=earlier.name if earlier else name,
        base=pairing.base,
        airport=last.destination,
        away_since=earlier.away_since if earlier else begun[0].report_time,
        released=local_time(last.destination, last.arrival, debriefing),
        last_duty=last.arrives + debriefing - begun[-1].reports,
        duties=len(begun) + (earlier.duties if earlier else 0),
        flights=sum(len(duty.legs) for duty in begun) + (earlier.flights if earlier else 0),
        fleet=last.fleet,
    )
