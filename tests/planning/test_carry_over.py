"""Under a regulation, a carried crew must be judged as if its pairing had never been cut."""

from dataclasses import replace
from datetime import datetime

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.presets import preset
from crewdesk.planning.carry_over import carry_over
from tests.support import pairing, plan


def leg(id, route, departure, arrival, pilots=0):
    times = (datetime.fromisoformat(f"2027-02-{time}") for time in (departure, arrival))
    return Flight(id, *route.split("-"), *times, pilots=pilots)


# Out to Europe, three nights there, and home.
TOUR = Schedule(
    (
        leg("A", "JFK-LHR", "01T19:00-05:00", "02T07:00+00:00", pilots=3),
        leg("B", "LHR-FRA", "04T02:00+00:00", "04T04:30+01:00"),
        leg("C", "FRA-MAD", "05T03:00+01:00", "05T05:30+01:00"),
        leg("D", "MAD-LHR", "06T03:00+01:00", "06T04:30+00:00"),
        leg("E", "LHR-JFK", "07T10:00+00:00", "07T13:00-05:00", pilots=3),
    )
)


@pytest.mark.parametrize("regulation", ["far117", "easa", "cad371"])
@pytest.mark.parametrize("flown", [1, 2, 3, 4])
def test_the_later_duties_have_the_same_limits_as_in_the_whole_pairing(regulation, flown):
    rules = preset(regulation).model_copy(update={"max_rest": 4000, "max_time_away": 12000})
    changes, ids = {"bases": ["JFK"], "rules": rules}, "ABCDE"
    whole = evaluate(TOUR, plan(pairing(" | ".join(ids), "JFK"), changes=changes))
    [crew] = carry_over(whole, TOUR.flights[flown].departure)
    onward = pairing(" | ".join(ids[flown:]), "JFK", crew.name)
    later = evaluate(
        replace(TOUR, flights=TOUR.flights[flown:], deadheads=TOUR.flights[:flown]),
        plan(onward, changes={**changes, "practice.carried_in": [crew]}),
    )

    def limits(duties):
        return [(d.limit, d.rest_before, d.state.state, d.state.nights) for d in duties]

    assert limits(later.pairings[0].timed.duties) == limits(whole.pairings[0].timed.duties[flown:])
    counted = [
        d.counted if regulation == "far117" else d.period for d in whole.pairings[0].timed.duties
    ]
    assert crew.worked == sum(counted[:flown])


def test_a_repeating_week_carries_nothing_over():
    week = evaluate(TOUR, plan(changes={"bases": ["JFK"], "practice.repeat": "weekly"}))
    with pytest.raises(InputError, match="Roll it out first"):
        carry_over(week, TOUR.flights[1].departure)
