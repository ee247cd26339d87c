"""A plan after its schedule has changed: the same pairings, judged against today's flights."""

from dataclasses import replace

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.flights import DAY, Flight, Schedule


def is_revision(old: Schedule, new: Schedule) -> bool:
    """Whether one was made from the other. Unrelated schedules may well use the same ids."""
    if old is new:
        return True

    def still_there(flight: Flight) -> bool:
        now = new.by_id.get(flight.id)
        if now is None or (now.origin, now.destination) != (flight.origin, flight.destination):
            return False
        return abs(now.departs - flight.departs) < DAY

    kept = sum(map(still_there, old.flights))
    return kept > 0 if old.name == new.name else 2 * kept > len(old.flights)


def against_today(scenario: Scenario, schedule: Schedule) -> Scenario:
    """The scenario itself, unless its flights have changed and it can be judged by the new ones."""
    old = scenario.schedule
    if _same_flights(old, schedule) or schedule.problems or not is_revision(old, schedule):
        return scenario
    plan = replace(scenario.plan, status="feasible", bound=None)
    today = Scenario(scenario.name, schedule, plan)
    try:
        _ = today.evaluation
    except InputError:  # a base has gone, say, or a repeating week has become a month
        return scenario
    return today


def _same_flights(old: Schedule, new: Schedule) -> bool:
    """Other overruns break nothing."""

    def alike(one: Flight, other: Flight) -> bool:
        return one is other or one == other or one == replace(other, overrun=one.overrun)

    return old is new or all(
        len(before) == len(after) and all(map(alike, before, after))
        for before, after in ((old.flights, new.flights), (old.deadheads, new.deadheads))
    )
