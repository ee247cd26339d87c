import random

import pytest

from crewdesk.model.evaluation.unchanged import unchanged_runs


@pytest.mark.parametrize("longest", [2, 120])
def test_the_runs_hold_all_that_was_left_alone_and_nothing_else(longest):
    chance = random.Random(longest)
    for _ in range(200):
        before = [object() for _ in range(chance.randrange(300))]
        after = list(before)
        for _ in range(chance.randrange(4)):
            start = chance.randint(0, len(after))
            new = [object() for _ in range(chance.randint(0, longest))]
            after[start : start + chance.randint(0, longest)] = new
        runs = list(unchanged_runs(before, after))
        assert all(before[run.before] == after[run.after] for run in runs)
        kept = set(before) & set(after)
        assert [each for run in runs for each in after[run.after]] == [
            each for each in after if each in kept
        ]
