"""The most robust plan that costs at most a percentage over the Base plan.

The budget is a row of the master. Its dual says how much dearer cost really is than the objective
has it, and so at what weight or delay price the budget runs out: no plan is solved to find that.
"""

from dataclasses import replace

import numpy as np

from crewdesk.model.evaluation.objective import weights
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.partitioning.master_problem import Problem
from crewdesk.solver.partitioning.run import PartitioningRun
from crewdesk.solver.partitioning.search.phases import Phases
from crewdesk.solver.partitioning.search.relaxation import Relaxation
from crewdesk.solver.partitioning.side_rows import budget_row

PHASE = "Finding the most robust plan within the budget"
# The objective keeps this share of the weight on cost, and the row's dual has the rest. So the
# search spends all that the budget allows, and still prefers the cheaper of two equal plans.
OWN_SHARE = 0.2
TRIALS, ROUNDS = 12, 3
LEAST_EMPHASIS, MOST_EMPHASIS = 1e-6, 1e3
EXTREMES_GIVE_WAY = 0.04  # under this emphasis, the budget can't pay for removing them all


def within_budget(run: PartitioningRun, cheapest: Plan, percent: float, old: Plan | None) -> Plan:
    deadline, method = run.deadline.stage(PHASE, 0.25, 1), run.method
    base = run.evaluator.aiming_at(cheapest.settings.objective).evaluate(cheapest)
    on_extra_cost = run.settings.objective.budget_on == "extra cost"
    limit = base.cost + percent / 100 * (base.extra_cost if on_extra_cost else base.cost)
    phases = run.begun(_emphasising(run.settings, 1.0), old, deadline)
    fallback = method.columns(run.model, phases.problem, cheapest.pairings)
    search = _Search(run, phases, limit - method.unvalued_cost(phases.problem))
    search.find_emphasis(deadline.stage("", 0.05, 0.2, time_share=0.25))
    phases.offer(phases.problem.revalued(fallback))
    phases.run(deadline.stage("", 0.2, 0.95, time_share=0.9), is_repair=old is not None)
    search.read_emphasis()
    bound = None if old else search.stated_bound(deadline)
    return run.finished(run.pairings_of(phases), _emphasising(run.settings, search.emphasis), bound)


def _emphasising(settings: Settings, emphasis: float) -> Settings:
    """1 is a delay price of 25, or equal weights. Three digits, since the planner will read it."""
    if settings.objective.model == "risk":
        return settings.changed({"objective.delay_price": float(f"{25 * emphasis:.3g}")})
    lesser = float(f"{min(1, emphasis) / (1 + emphasis):.3g}")
    return settings.changed({"objective.weight": lesser if emphasis < 1 else round(1 - lesser, 6)})


class _Search:
    def __init__(self, run: PartitioningRun, phases: Phases, most: float) -> None:
        self._run, self._phases, self._most = run, phases, most + 1e-7
        self._is_open = phases.problem.open
        self.emphasis = 1.0
        self._aim(phases.root.master.duals, phases.problem.weights.cost)

    def _stated(self) -> Problem:
        """With no budget, and the weights at which the budget runs out."""
        run = self._run
        scale = weights(_emphasising(run.settings, self.emphasis), run.ranges)
        assert scale is not None
        scale = replace(scale, extreme=scale.extreme * min(1, self.emphasis / EXTREMES_GIVE_WAY))
        return run.method.problem(
            run.model, scale, self._is_open, run.settings.objective.change_price
        )

    def _aim(self, duals: np.ndarray, cost_weight: float) -> None:
        """Carry on at the present emphasis, from duals that went with this weight on cost."""
        stated = self._stated()
        cost, unit_cost = stated.weights.cost, stated.unit / stated.weights.cost
        problem = replace(stated, weights=replace(stated.weights, cost=OWN_SHARE * cost))
        problem = problem.with_row(budget_row(self._most, unit_cost, int(self._is_open.sum())))
        duals = np.append(duals * cost / cost_weight, (1 - OWN_SHARE) * cost * unit_cost)
        self._phases.root = self._relaxation(problem, duals)

    def _relaxation(self, problem: Problem, duals: np.ndarray) -> Relaxation:
        master = self._phases.root.master
        warm = problem.revalued(master.pool), master.amounts.copy(), duals, master.random
        return Relaxation(type(master)(problem, *warm), self._run.pricer)

    def _cost_weight(self) -> float:
        """The objective's and the budget's together."""
        problem, duals = self._phases.problem, self._phases.root.master.duals
        return float(problem.weights.cost - duals[-1] * problem.side["per_cost"][-1])

    def read_emphasis(self) -> None:
        """From the budget's dual, once after each `_aim`."""
        change = self._phases.problem.weights.cost / OWN_SHARE / self._cost_weight()
        self.emphasis = float(np.clip(self.emphasis * change, LEAST_EMPHASIS, MOST_EMPHASIS))

    def find_emphasis(self, deadline: Deadline) -> None:
        for trial in range(TRIALS):
            root = self._phases.root
            for _ in range(ROUNDS):
                gain = root.generate()
            root.master.solve()
            before = self.emphasis
            self.read_emphasis()
            is_settled = abs(np.log(self.emphasis / before)) < 0.1 and gain < 0.02
            self._aim(root.master.duals[:-1], self._cost_weight())
            deadline.tell(trial / TRIALS)
            if is_settled or deadline.is_over:
                return

    def stated_bound(self, deadline: Deadline) -> float | None:
        """On the objective that the plan records, over all plans, within the budget or not."""
        stated, phases = self._stated(), self._phases
        if self.emphasis < EXTREMES_GIVE_WAY or not phases.can_prove or deadline.is_over:
            return None
        duals = phases.root.master.duals[:-1] * stated.weights.cost / self._cost_weight()
        relaxation = self._relaxation(stated, duals)
        for _ in relaxation.settle(1e-3, most_rounds=10):
            if deadline.is_over:
                break
        certificate = relaxation.certificate(deadline)
        return self._run.whole_bound(stated, certificate.bound) if certificate else None
