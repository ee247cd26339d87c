from itertools import pairwise

import pytest

from crewdesk.delays.fit.made_up import sample_delays
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.files.schedule.sample import sample_schedule
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.schedule.zones import plausible_block
from crewdesk.model.settings.settings import Settings
from crewdesk.solver import solve_each
from tests.make_sample import make_sample


def test_the_file_is_what_the_script_makes():
    assert sample_schedule().flights == make_sample().flights


def test_aircraft_could_fly_it():
    sample = sample_schedule()
    assert set(sample.airports) == {"HKG", "GUM", "ICN", "KIX", "OKA", "SIN", "TPE"}
    assert all(plausible_block(f.origin, f.destination).holds(f.block) for f in sample.flights)
    for tail in {flight.tail for flight in sample.flights}:
        for before, after in pairwise(f for f in sample.flights if f.tail == tail):
            assert before.destination == after.origin
            assert after.departs - before.arrives >= 45


@pytest.mark.parametrize("fitted", [False, True])
def test_each_model_visibly_wins_by_its_own_measure(fitted):
    sample = sample_schedule()
    if fitted:
        sample, _ = apply_delays(sample, sample_delays(sample))
    variants = [Settings().changed({"objective.model": m}) for m in ("base", "rcpn", "rcpt")]
    plans = list(solve_each(sample, variants))
    assert {plan.status for plan in plans} == {"optimal"}
    base, rcpn, rcpt = (evaluate(sample, plan).figures for plan in plans)
    assert 1.05 * base["cost"] < min(rcpn["cost"], rcpt["cost"])
    assert rcpt["buffer_minutes"] > 1.1 * max(base["buffer_minutes"], rcpn["buffer_minutes"])
    assert rcpn["affected_flights"] < rcpt["affected_flights"] < base["affected_flights"]
    assert rcpn["free_flights"] > max(base["free_flights"], rcpt["free_flights"])
    assert base["extreme_flights"] > rcpn["extreme_flights"] == rcpt["extreme_flights"] == 0
