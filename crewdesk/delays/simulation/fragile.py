"""Each connection's risk, as Risk weighs it: for the timeline, and the list of the worst."""

from crewdesk.delays.simulation.crews_alone import Connection, Numbered, fly_duty, worst_first
from crewdesk.delays.simulation.draws import drawn
from crewdesk.delays.simulation.network import crew_links
from crewdesk.model.delays.knock_on import counts_aircraft, knock_on
from crewdesk.model.delays.scores import duty_shape
from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings

RUNS = 5000


def connections(
    pairing: JudgedPairing, schedule: Schedule, settings: Settings
) -> tuple[Connection, ...]:
    """Those into one pairing's operated flights, whatever the other pairings are.

    Where aircraft count, a flight waits for its crew only once its aircraft is ready, and the
    minutes include those that pass down the rotation. Otherwise they are the flight's own wait.
    """
    if counts_aircraft(schedule, settings):
        return _against_aircraft(pairing, schedule, settings)
    overruns = drawn(schedule, duty_shape(schedule), RUNS, seed=0)
    legs = (
        leg for duty in pairing.timed.duties for leg in fly_duty(duty, schedule, overruns, RUNS)
    )
    return tuple(leg.connection for leg in legs if leg.connection)


def _against_aircraft(
    pairing: JudgedPairing, schedule: Schedule, settings: Settings
) -> tuple[Connection, ...]:
    days, found = knock_on(schedule, settings), []
    for link in crew_links(pairing.timed, settings.rules):
        if link.before.id in days.row and link.flight.id in days.row:
            rows = days.row[link.before.id], days.row[link.flight.id], link.spare
            chance = days.chance_held(*rows)
            found.append(link.connection(chance, days.caused(*rows) if chance else 0.0))
    return tuple(found)


def plan_connections(evaluation: Evaluation) -> Numbered:
    return worst_first(
        [
            (number, each)
            for number, pairing in enumerate(evaluation.pairings, 1)
            for each in connections(pairing, evaluation.schedule, evaluation.settings)
        ]
    )
