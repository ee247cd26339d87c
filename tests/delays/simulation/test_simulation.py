from dataclasses import replace
from statistics import NormalDist
from types import SimpleNamespace

import pytest
from pytest import approx

from crewdesk.delays.simulation.fragile import connections
from crewdesk.delays.simulation.monte_carlo import Simulation
from crewdesk.delays.simulation.outcome_tables import NO_SPREAD, delay_tables, simulation_table
from crewdesk.delays.simulation.weak_spot_tables import fragile_table, tight_duty_table
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.figures import expected_wait
from tests.support import flight, schedule
from tests.support import plan as plan_with

NORMAL = NormalDist()
OUT = flight("A", "HKG-TPE", "8:00", "10:00", mean=10, sd=20)
BACK = flight("B", "TPE-HKG", "10:45", "12:45", mean=5, slope=-0.2, sd=15)
ON = flight("C", "HKG-TPE", "13:20", "15:20", sd=10)


def plan(*pairings):
    return plan_with(*pairings, changes={"aircraft.infer_rotations": False})


def simulate(evaluation, **how):
    """The JSON fields, as attributes."""
    figures = Simulation(evaluation, **how).figures.items()
    return SimpleNamespace(**{k: SimpleNamespace(**v) for k, v in figures if isinstance(v, dict)})


def test_two_flights_match_the_closed_form():
    result = simulate(evaluate(schedule(OUT, BACK), plan("A B")), runs=100_000)
    z = (15 - 10) / 20
    chance = 1 - NORMAL.cdf(z)
    minutes = 20 * (NORMAL.pdf(z) - z * chance)
    assert result.held_flights.mean == approx(chance, abs=0.005)
    assert result.held_minutes.mean == approx(minutes, rel=0.02)
    assert result.held_minutes.low < minutes < result.held_minutes.high
    assert result.held_minutes.high - result.held_minutes.low < 0.15
    assert result.crew_caused_minutes == result.held_minutes  # with no aircraft
    assert result.held_minutes.p95 == approx(10 + 20 * NORMAL.inv_cdf(0.95) - 15, abs=0.5)


@pytest.mark.parametrize("residuals", [(), (-0.5, -0.5, -0.5, -0.5, 2.0)])
def test_three_flights_match_the_risk_model(residuals):
    evaluation = evaluate(replace(schedule(OUT, BACK, ON), residuals=residuals), plan("A B C"))
    mean = simulate(evaluation, runs=100_000).held_minutes.mean
    assert mean == approx(expected_wait(evaluation), rel=0.02)


def test_a_flight_draws_the_same_in_every_plan():
    other = flight("X", "HKG-ICN", "7:00", "10:00", sd=30)
    flights = schedule(OUT, BACK, ON, other)
    one, two = (evaluate(flights, p) for p in (plan("A B C", "X"), plan("X", "C", "A B")))
    into_b = [
        c
        for e in (one, two)
        for _, c in Simulation(e).crews_alone.connections
        if c.flight.id == "B"
    ]
    assert into_b[0] == into_b[1] == connections(one.pairings[0], flights, one.settings)[0]
    assert simulate(one, seed=1).held_minutes != simulate(one).held_minutes


def test_a_deadhead_passes_lateness_on_but_is_not_counted():
    late = replace(OUT, overrun=replace(OUT.overrun, mean=55, sd=0))
    back = replace(BACK, overrun=replace(BACK.overrun, sd=0))
    result = simulate(evaluate(schedule(late, back, ON), plan("A (B) C", "B")))
    # B is held 40 and lands 40 + 5 - 8 late, against 5 minutes to spare.
    assert (result.held_flights.mean, result.held_minutes.mean) == (1, 32)


def test_chance_that_a_duty_passes_its_limit():
    long = flight("L", "HKG-TPE", "8:00", "20:00", sd=30)  # 13:30 of duty against 14:00
    result = simulate(evaluate(schedule(long), plan("L")), runs=50_000)
    assert result.duties_over_limit.chance_any == approx(1 - NORMAL.cdf(1), abs=0.005)
    assert result.time_outs == result.duties_over_limit
    assert result.short_rests.chance_any == 0


@pytest.mark.parametrize(
    ("arrival", "rest", "late", "short"),
    [
        (600, 750, 30, False),
        (600, 750, 31, True),
        (1100, 800, 10, False),  # a duty of 11:50 that ends 10 minutes late is not yet long
        (1100, 800, 11, True),  # now it is, and earns 14 hours
    ],
)
def test_a_rest_falls_short(arrival, rest, late, short):
    out = flight("A", "HKG-TPE", 480, arrival, mean=late)
    back = flight("B", "TPE-HKG", arrival + rest + 90, arrival + rest + 200)
    result = simulate(evaluate(schedule(out, back), plan("A | B")), runs=100)
    assert (
        set(vars(result.short_rests).values())
        == set(vars(result.rests_cut_short).values())
        == {short}
    )


def test_tables_compare_with_the_first_plan_and_rank_connections():
    flights = schedule(OUT, BACK, ON)
    tight, loose = (
        Scenario("Tight", flights, plan("A B C")),
        Scenario("Loose", flights, plan("A", "B", "C")),
    )
    rows = {row[0].text: row[1:] for row in simulation_table([tight, loose]).rows}
    assert rows["Crew-caused delay, change"][1].text == "-100.0%"
    assert rows["Crew-caused delay, change"][1].verdict == "better"
    assert rows["Cost, change"][1].verdict == "worse"
    assert [row[0].value for row in fragile_table(tight).rows] == ["C", "B"]
    assert not fragile_table(loose).rows and fragile_table(loose).notes
    assert not tight_duty_table(loose).rows


def test_tables_say_when_there_is_no_spread_and_when_a_plan_is_not_legal():
    flights = schedule(flight("A", "HKG-TPE", "8:00", "10:00"))
    table = simulation_table([Scenario("Odd", flights, plan("A Z", "Z"))])
    assert NO_SPREAD in table.notes
    assert "Not legal" in table.warnings[0]
    assert not simulation_table([]).rows
    (skipped,) = delay_tables([Scenario("Odd", flights, plan("A"))])
    assert not skipped.rows and "No flight has an overrun" in skipped.notes[0]
    assert delay_tables([Scenario("Late", schedule(OUT), plan("A"))])[0].rows
