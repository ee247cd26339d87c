import runpy
from collections import Counter

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crewdesk.delays.simulation.outcome_tables import replay_table
from crewdesk.delays.simulation.replay import replay
from crewdesk.delays.simulation.weak_spot_tables import held_table
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.delay_data import Actual
from tests.support import flight, plan, schedule, shared

FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "10:00", mean=99, slope=1),
    flight("B", "TPE-HKG", "10:45", "12:45", mean=99, slope=1),
    flight("C", "HKG-TPE", "13:20", "15:20"),
)


def test_lateness_passes_along_a_duty_and_a_missing_flight_is_on_time():
    result = replay(evaluate(FLIGHTS, plan("A B C")), Actual(overruns={"A": 40, "C": 310}))
    holds = result.crews_alone.connections
    assert [(hold.flight.id, hold.minutes) for _, hold in holds] == [("B", 25), ("C", 20)]
    assert (result.unrecorded, result.figures["replay_duties_over_limit"]) == (1, 1)


def test_a_flight_that_is_just_ready_is_not_held():
    result = replay(evaluate(FLIGHTS, plan("A B C")), Actual(overruns={"A": 15, "B": 5}))
    assert not result.crews_alone.connections and not result.network.holds


@given(st.dictionaries(st.sampled_from("ABC"), st.integers(-40, 120)), st.booleans())
def test_agrees_with_the_independent_checker(overruns, rides):
    add_replay = runpy.run_path(str(shared("check_plan.py")))["add_replay"]
    duty = [
        {"id": f.id, "dep": f.departs, "arr": f.arrives, "deadhead": rides and f.id == "B"}
        for f in FLIGHTS.flights
    ]
    add_replay(expected := Counter(), duty, overruns)
    ours = evaluate(FLIGHTS, plan("A (B) C", "B") if rides else plan("A B C"))
    figures = replay(ours, Actual(overruns=overruns)).figures
    assert {name: figures[name] for name in expected} == approx(expected)


def test_tables_leave_out_plans_of_other_flights_and_say_so():
    actual = Actual(name="Monday", overruns={"A": 40})
    ours = Scenario("Ours", FLIGHTS, plan("A B C"))
    other = Scenario("Other", schedule(flight("Z", "HKG-TPE", "8:00", "9:00")), plan("Z"))
    table = replay_table([ours, other], actual)
    assert [column.title for column in table.columns] == ["Figure", "Ours"]
    assert [row[1].value for row in table.rows if row[0].text == "Minutes held, no aircraft"][
        :1
    ] == [45]
    assert "2 flights" in table.notes[1] and "1 plan" in table.notes[2]
    assert "inferred" in table.notes[3]
    assert not held_table(ours, actual).rows  # the crew stays with its late aircraft
