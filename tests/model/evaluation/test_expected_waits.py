"""Expected waits, against the closed form and against brute sampling."""

from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from tests.support import flight, plan, schedule


def waits(spares, overruns, residuals=()):
    """A duty with these minutes to spare in its sits, and these (mean, slope, sd)."""
    flights, departure = [], 480
    for n, (spare, overrun) in enumerate(zip([*spares, 0], [*overruns, ()], strict=True)):
        flights.append(flight(f"F{n}", "HKG-HKG", departure, departure + 40, *overrun))
        departure += 40 + 30 + spare
    duty = replace(schedule(*flights), residuals=residuals)
    return evaluate(duty, plan(" ".join(f.id for f in flights))).pairings[0].expected_waits


def sampled(spares, overruns, draw):
    held, means = 0.0, [0.0]
    for spare, (mean, slope, sd) in zip(spares, overruns, strict=True):
        late = np.maximum(0, held + mean + slope * held + sd * draw())
        held = np.maximum(0, late - spare)
        means.append(held.mean())
    return means


@pytest.mark.parametrize("spare", [0, 7, 60, 210])
@pytest.mark.parametrize(("mean", "sd"), [(-10, 5), (0, 20), (35, 12), (250, 60), (600, 2)])
def test_two_flights_match_the_closed_form(spare, mean, sd):
    z, normal = (mean - spare) / sd, NormalDist()
    exact = sd * (normal.pdf(z) + z * normal.cdf(z))
    assert waits([spare], [(mean, 0, sd)]) == pytest.approx((0, exact), abs=1e-3)


def test_without_spread_the_waits_are_the_expected_delays():
    overruns = [(80, 0, 0), (10, -0.2, 0), (-50, 0, 0)]
    assert waits([30, 30, 0], overruns) == pytest.approx((0, 50, 20, 0), abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("long_tail", [False, True])
def test_long_duties_match_monte_carlo(seed, long_tail):
    random = np.random.default_rng(seed)
    spares = random.integers(0, 60, 7).tolist()
    overruns = random.uniform((-15, -0.3, 3), (50, 0.2, 45), (7, 3)).tolist()
    tail = random.lognormal(0, 0.9, 200)
    scores = (tail - tail.mean()) / tail.std()

    def draw():
        return random.choice(scores, 200_000) if long_tail else random.standard_normal(200_000)

    found = waits(spares, overruns, tuple(scores) if long_tail else ())
    assert found == pytest.approx(sampled(spares, overruns, draw), rel=0.02, abs=0.2)
