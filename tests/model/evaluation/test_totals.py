"""Revising an evaluation after an edit must give what judging the whole plan again gives."""

import random
from dataclasses import replace

import pytest

from crewdesk.model.evaluation.evaluator import Evaluator, evaluate
from tests.support import flight, pairing, plan, schedule

FLIGHTS = schedule(
    *(
        flight(f"F{n}", ("HKG-TPE", "TPE-HKG")[n % 2], 170 * n, 170 * n + 97, mean=7.3 * (n % 9))
        for n in range(12)
    )
)
CHANGES = {
    "bases": ("HKG", "TPE"),
    "practice.base_shares": {"TPE": {"lowest": 0.3}},
    "costs.per_diem": 3.1,
    "costs.credit_hour": 77.7,
}


def any_pairing(chance):
    first = chance.randrange(13)  # the last is not in the schedule
    legs = [f"F{n}" for n in range(first, first + chance.randint(1, 3))]
    text = " ".join(f"({leg})" if chance.random() < 0.15 else leg for leg in legs)
    return pairing(text, chance.choice(["HKG", "TPE"]))


@pytest.mark.parametrize("seed", range(4))
def test_a_chain_of_revisions_agrees_with_a_fresh_evaluation(seed):
    chance = random.Random(seed)
    made = plan(*(any_pairing(chance) for _ in range(6)), changes=CHANGES)
    evaluator, revised = Evaluator(FLIGHTS, made.settings), evaluate(FLIGHTS, made)
    for _ in range(40):
        kept = [each for each in made.pairings if chance.random() < 0.7]
        kept += [any_pairing(chance) for _ in range(chance.randrange(3))]
        kept += kept[:1] if chance.random() < 0.1 else []
        made = replace(made, pairings=tuple(chance.sample(kept, len(kept))))
        revised, fresh = evaluator.revise(revised, made), evaluate(FLIGHTS, made)
        assert revised.figures == pytest.approx(fresh.figures)
        assert dict(revised.bill.lines()).keys() == dict(fresh.bill.lines()).keys()
        assert sorted(map(str, revised.violations)) == sorted(map(str, fresh.violations))
        assert (revised.uncovered, revised.pairings) == (fresh.uncovered, fresh.pairings)
