"""Aircraft and crews flown together."""

import random
import runpy
import sys
from dataclasses import replace

import pytest
from pytest import approx

from crewdesk.delays.simulation.fragile import connections
from crewdesk.delays.simulation.monte_carlo import Simulation
from crewdesk.delays.simulation.outlook import outlook
from crewdesk.delays.simulation.replay import replay
from crewdesk.delays.simulation.weak_spot_tables import held_table
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.settings.presets import preset
from crewdesk.planning.delay_data import Actual
from tests.support import flight, plan, schedule, shared

TWO_AIRCRAFT = schedule(
    flight("A1", "TPE-HKG", "8:00", "9:00", mean=10, sd=25, tail="A"),
    flight("A2", "HKG-TPE", "9:40", "11:00", tail="A"),
    flight("B1", "MNL-HKG", "7:00", "9:00", tail="B"),
    flight("B2", "HKG-MNL", "9:50", "12:00", tail="B"),
    flight("B3", "MNL-HKG", "12:40", "14:00", tail="B"),
)
STAYING, SWAPPING = plan("A1 A2", "B1 B2 B3"), plan("A1 B2 B3", "B1 A2")


def replayed(flights, crews, **overruns):
    return replay(evaluate(flights, crews), Actual(overruns=overruns))


def test_a_crew_that_stays_with_its_aircraft_causes_no_delay_and_one_that_changes_spreads_it():
    staying = replayed(TWO_AIRCRAFT, STAYING, A1=60).figures
    assert (staying["replay_knock_on_minutes"], staying["replay_crew_caused_minutes"]) == (50, 0)
    assert staying["replay_held_minutes"] == 50
    swapping = replayed(TWO_AIRCRAFT, SWAPPING, A1=60).figures
    assert swapping["replay_crew_caused_minutes"] == 40 + 30
    assert (swapping["replay_late_flights"], swapping["replay_crew_caused_late_flights"]) == (4, 2)
    table = held_table(Scenario("Swap", TWO_AIRCRAFT, SWAPPING), Actual(overruns={"A1": 60}))
    assert [(row[0].value, row[-1].value) for row in table.rows] == [("B2", 40)]


def test_a_late_release_passes_through_a_short_rest():
    flights = schedule(
        flight("out", "HKG-TPE", "8:00", "10:00", tail="A"),
        flight("back", "TPE-HKG", "23:50", "25:00", tail="B"),  # after 12:20 of rest
    )
    result = replayed(flights, plan("out | back"), out=45)
    assert (result.crew_caused_minutes, result.held_minutes) == (25, 0)
    assert result.figures["replay_rests_cut_short"] == 1


def test_a_duty_times_out_behind_a_late_aircraft():
    flights = schedule(
        flight("in", "TPE-HKG", "6:00", "7:30", tail="A"),
        flight("long", "HKG-TPE", "8:00", "20:00", tail="A"),  # 13:30 of duty against 14:00
    )
    for late, time_outs in ((30, 0), (31, 1)):
        figures = replayed(flights, plan("in", "long"), **{"in": late}).figures
        assert (figures["replay_time_outs"], figures["replay_duties_over_limit"]) == (time_outs, 0)


def test_the_timeline_and_the_simulation_agree_where_one_crew_changes_aircraft():
    scenario = Scenario("Swap", TWO_AIRCRAFT, SWAPPING)
    evaluation = scenario.evaluation
    change, stay = connections(evaluation.pairings[0], evaluation.schedule, evaluation.settings)
    network = Simulation(evaluation, runs=100_000).network
    assert change.minutes == approx(network.crew_caused_minutes.mean(), rel=0.03)
    assert change.chance == approx(network.holds[0][1].chance, abs=0.01)
    assert change.fragile and (stay.chance, stay.minutes) == (0, 0)
    assert outlook(scenario) == approx((change.minutes, 0), rel=0.1)
    assert outlook(Scenario("Stay", TWO_AIRCRAFT, STAYING)) == (0, 0)


def test_shared_bad_days_widen_the_totals_and_keep_their_mean():
    flights = [flight(f"F{n}", "HKG-TPE", "8:00", "9:00", sd=20) for n in range(30)]
    apart, together = (
        Simulation(evaluate(replace(schedule(*flights), bad_days=shares), plan())).network
        for shares in ((), (0.1, 0.1, 0.05))
    )
    assert together.late_flights.mean() == approx(apart.late_flights.mean(), rel=0.03)
    assert together.late_flights.std() > 2 * apart.late_flights.std()


@pytest.mark.parametrize("seed", range(20))
def test_agrees_with_the_independent_replay(seed, monkeypatch):
    """Random crews on random rotations, legal or not, with gaps in the tails and the records."""
    monkeypatch.syspath_prepend(shared("replay.py").parent)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    draw, flights = random.Random(seed), []
    for tail in ("A", "B", "C", ""):
        clock, at = draw.randrange(300), "HKG"
        for n in range(8):
            to = "HKG" if at != "HKG" else draw.choice(["TPE", "MNL"])
            flights.append(flight(f"{tail}{n}", f"{at}-{to}", clock, clock + 90, tail=tail))
            clock += 90 + draw.choice([-5, 20, 35, 60, 830])
            at = to if draw.random() < 0.9 else "HKG"
    flights.sort(key=lambda each: each.departs)
    crews = []
    for _ in range(8):
        legs = [flights[n] for n in sorted(draw.sample(range(len(flights)), 6))]
        words = [f"({leg.id})" if draw.random() < 0.2 else leg.id for leg in legs]
        crews.append(" ".join(words[:3]) + " | " + " ".join(words[3:]))
    overruns = {f.id: draw.randrange(-20, 150) for f in flights if draw.random() < 0.8}
    ours = replayed(schedule(*flights), plan(*crews), **overruns).figures

    rows = {
        f.id: {name: getattr(f, name) for name in ("id", "tail", "origin", "destination")}
        | {"dep": f.departs, "arr": f.arrives}
        for f in flights
    }
    pairings = [
        {"duties": [[{"id": leg.id, "deadhead": leg.deadhead} for leg in d] for d in each.duties]}
        for each in plan(*crews).pairings
    ]
    theirs = runpy.run_path(str(shared("replay.py")))["replay"](
        rows, {"pairings": pairings}, overruns
    )
    assert theirs["crew_caused_minutes"]
    assert {name: ours[f"replay_{name}"] for name in theirs} == theirs


def test_a_deadhead_from_outside_the_schedule_is_on_time_and_one_on_another_fleet_is_not():
    there = flight("there", "HKG-TPE", "8:00", "9:00", mean=60, tail="A", fleet="330")
    back = flight("back", "TPE-HKG", "9:40", "11:00", tail="B", fleet="320")
    outside = replace(schedule(back), deadheads=(there,))
    crews = plan("(there) back", changes={"practice.fleets": ["320"]})
    for flights, minutes in ((outside, 0), (schedule(there, back), 50)):
        result = replayed(flights, crews, there=60)
        assert (result.crew_caused_minutes, result.held_minutes) == (minutes, minutes)
        assert outlook(Scenario("", flights, crews)).crew_caused_minutes == minutes


def test_a_crew_carries_lateness_into_the_next_week_of_a_repeating_one():
    week = schedule(
        flight("first", "TPE-HKG", "0:30", "2:00", tail="A"),
        flight("last", "HKG-TPE", "166:00", "167:50", tail="B"),
    )
    wrapping = Pairing("HKG", ((Leg("last"), Leg("first", week=1)),))
    crews = plan(wrapping, changes={"practice.repeat": "weekly", "aircraft.infer_rotations": False})
    result = replayed(week, crews, last=25, first=-5)
    assert (result.crew_caused_minutes, result.held_minutes) == (15, 15)


def test_under_a_regulation_a_late_deadhead_home_is_no_time_out():
    flights = schedule(
        flight("out", "HKG-TPE", "8:00", "15:00", tail="A"),
        flight("home", "TPE-HKG", "16:00", "18:00", tail="B"),
    )
    crews = plan("out (home)", changes={"rules": preset("far117")})
    (duty,) = evaluate(flights, crews).pairings[0].timed.duties
    spare = duty.limit - duty.counted
    assert replayed(flights, crews, out=spare, home=900).time_outs == 0
    assert replayed(flights, crews, out=spare + 1).time_outs == 1


def test_both_relief_seats_fly_the_same_late_flight():
    flights = schedule(
        flight("out", "HKG-TPE", "8:00", "9:00", tail="A", pilots=4),
        flight("back", "TPE-HKG", "9:40", "11:00", tail="B", pilots=4),
    )
    crews = plan("out#2 back#2", changes={"practice.seats": "relief"})
    assert replayed(flights, crews, out=30).crew_caused_minutes == 20
