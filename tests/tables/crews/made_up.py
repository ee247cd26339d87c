"""A few days of made-up flights, with a trip that recurs."""

from dataclasses import replace

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.planning.names import named_scenario
from tests.support import flight, plan, schedule

DAY = 1440


def daily(number, route, departure, arrival, days=(0, 1, 3)):
    """CX1 on day 3 has the id 1-3."""
    return [
        flight(
            f"{number}-{day}",
            route,
            departure + day * DAY,
            arrival + day * DAY,
            number=f"CX{number}",
        )
        for day in days
    ]


FLIGHTS = replace(
    schedule(*daily(1, "HKG-NRT", 1080, 1320), *daily(2, "NRT-HKG", 720, 990, days=(1, 2, 4))),
    deadheads=tuple(daily(9, "NRT-HKG", 900, 1170, days=range(7))),
)
TRIPS = "1-0 | 2-1", "1-1 | 2-2", "1-3 | 2-4"


def scenario(*pairings, flights=FLIGHTS, changes=None, name="Ours", after=None):
    made = Scenario(name, flights, plan(*(pairings or TRIPS), changes=changes))
    return named_scenario(made, after and after.plan)


def weekly():
    """One trip leaves on Sunday, and deadheads home on the Monday after."""
    flights = replace(FLIGHTS, flights=tuple(daily(1, "HKG-NRT", 1080, 1320, days=(0, 6))))
    wrapped = Pairing("HKG", ((Leg("1-6"),), (Leg("9-0", deadhead=True, week=1),)))
    changes = {"practice.repeat": "weekly", "rules.real_deadheads": True}
    return scenario("1-0 | (9-1)", wrapped, flights=flights, changes=changes)


def texts(table):
    return [[cell.text for cell in row] for row in table.rows]
