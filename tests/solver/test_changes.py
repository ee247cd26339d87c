import numpy as np

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.objective import Weights
from crewdesk.solver.partitioning.method import Partitioning
from crewdesk.solver.partitioning.search.changes import change_between, parts_of
from tests.support import flight, pairing, schedule, settings

THREE_DAYS = schedule(
    *(
        flight(f"{name}{day}", route, f"{24 * day + hour}:00", f"{24 * day + hour + 1}:00")
        for day in range(3)
        for name, route, hour in (("OUT", "HKG-TPE", 9), ("BACK", "TPE-HKG", 11))
    )
)


def test_a_change_falls_into_the_parts_that_share_no_flight():
    method = Partitioning(Evaluator(THREE_DAYS, settings()))
    problem = method.problem("base", Weights(cost=1.0), method.to_cover)

    def columns(*outlines):
        return method.columns("base", problem, map(pairing, outlines))

    plan = columns("OUT0", "BACK0", "OUT1", "BACK1", "OUT2 BACK2")
    new = columns("OUT0 BACK0", "(OUT0) BACK0 | OUT1 BACK1", "OUT1 BACK1", "OUT2 BACK2")
    for chosen, expected in (([0, 2, 3], [[0, 1], [2, 3]]), ([1, 3], [[0], [1, 2, 3]])):
        change = change_between(plan, np.arange(len(plan)), new[np.array(chosen)])
        assert [part.dropped.tolist() for part in parts_of(change, plan, problem)] == expected
