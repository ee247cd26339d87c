"""One run of the solver on one problem, phase by phase."""

import time

import numpy as np

from crewdesk.solver.arrays import Floats
from crewdesk.solver.covering.master_problem import Problem
from crewdesk.solver.covering.method import Covering
from crewdesk.solver.covering.pricing.pricer import Pricer
from crewdesk.solver.covering.search.choices import Choice, best_among
from crewdesk.solver.covering.search.dive import Dive, rounded
from crewdesk.solver.covering.search.greedy import completed
from crewdesk.solver.covering.search.relaxation import SETTLING, Relaxation
from crewdesk.solver.covering.search.windows import Windows
from crewdesk.solver.deadline import Deadline
from crewdesk.solver.effort import SMALL, Work
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.master.first_order import FirstOrderMaster
from crewdesk.solver.master.simplex import SimplexMaster
from crewdesk.solver.model_run import CLOSED, is_closed
from crewdesk.solver.proof import Certificate, close_the_gap

MOST_ROOT_ROUNDS = 400


class Phases:
    """`best`, `value` and `bound` may be read at any time, and only get better."""

    def __init__(self, covering: Covering, problem: Problem, work: Work, start: Columns) -> None:
        """`start` holds pairings to begin the first plan with."""
        self._covering, self._work, self._start = covering, work, start
        self._random = np.random.default_rng(covering.settings.solver.seed)
        self._is_small = problem.flights <= SMALL
        self._certificate: Certificate | None = None
        self.problem = problem
        self.best: Choice | None = None
        self.value = np.inf
        self.bound = -np.inf  # infinite where it is proven that no plan is legal

    @property
    def is_optimal(self) -> bool:
        return self.best is not None and is_closed(
            self.value, self.bound, CLOSED * self.problem.unit
        )

    def run(self, deadline: Deadline, warm: Relaxation | None = None) -> None:
        """`warm` is the root of a run under similar weights."""
        began = time.perf_counter()
        self.begin(deadline.stage("Finding a first plan", 0, 0.05), warm)
        if deadline.is_over:
            return
        # A dive that runs out of time is completed as the first plan was, and nearly as slowly.
        diving = deadline.keeping_back(0.8 * (time.perf_counter() - began))
        self.settle(diving.stage("Generating pairings", 0.05, 0.3, time_share=0.6))
        plan = self._dive(diving.stage("Choosing pairings", 0.3, 0.55, time_share=0.95))
        if self._is_small:
            self._prove(deadline.stage("Proving the best plan", 0.55, 0.7))
        self.improve(
            plan, deadline.stage("Improving the plan", 0.7 if self._is_small else 0.55, 0.95)
        )
        if self.problem.flights <= self._work.proof_flights:
            self._prove(deadline.stage("Proving the best plan", 0.95, 1))

    def begin(self, deadline: Deadline, warm: Relaxation | None = None) -> None:
        """Make a first plan, whatever the time limit, and a master that holds it."""
        problem = self.problem
        pricer = Pricer(problem, self._covering.duties)
        duals = np.zeros(len(problem.need))
        duals[: problem.flights] = problem.open * 0.5 * problem.unit
        plan = completed(problem, pricer, self._start, duals)
        self._covering.require_covered(problem.after(plan).open)
        self._offer(plan, deadline)
        pool, amounts = plan, np.ones(len(plan))
        duals[: problem.flights] *= 1.5
        if warm:
            pool, amounts = problem.revalued(warm.master.pool), warm.master.amounts.copy()
            duals = warm.master.duals * (amounts * pool.value).sum()
            duals /= max((amounts * warm.master.pool.value).sum(), CLOSED * problem.unit)
        kind = SimplexMaster if self._is_small else FirstOrderMaster
        master = kind(problem.without_shares(), pool, amounts, duals, self._random)
        master.add(plan)
        self.root = Relaxation(master, pricer)

    def settle(self, deadline: Deadline) -> None:
        """Solve the root LP, and take a bound from it."""
        has_shares = len(self.problem.side.shares) > 0
        rooting = deadline.stage("", 0, 0.9, time_share=0.5 if has_shares else 1)
        self._generate(rooting, polish=rooting.silent().stage("", 0, 1, time_share=0.7))
        if not rooting.is_over:
            self._certificate = self.root.certificate(deadline)
            self.bound = self._certificate.bound if self._certificate else -np.inf
        self.root.master.problem = self.problem
        if has_shares:
            sharing = deadline.stage("", 0.9, 1)
            self._generate(sharing, polish=sharing)

    def _generate(self, deadline: Deadline, polish: Deadline) -> None:
        """Wild duals serve neither a dive nor a bound, so taming them may outlast `polish`."""
        tolerance = 0.0 if self._is_small else self._work.tolerance
        for rounds, gain in enumerate(self.root.settle(tolerance, MOST_ROOT_ROUNDS), 1):
            deadline.tell(rounds / (rounds + 15))
            if deadline.is_over or (gain < SETTLING and polish.is_over):
                break

    def _dive(self, deadline: Deadline) -> Columns:
        root, problem = self.root, self.problem
        if deadline.is_over:
            plan = completed(problem, root.pricer, rounded(root.master), root.master.duals)
        else:
            master = root.master
            twin = type(master)(
                problem, master.pool, master.amounts.copy(), master.duals, self._random
            )
            dived = Dive(Relaxation(twin, root.pricer), self._work.pace, deadline).run()
            assert dived is not None
            # The dive keeps only some flights to ride, which a required connection may have needed.
            plan = completed(problem, root.pricer, dived, master.duals)
        self._offer(plan, deadline)
        return plan

    def improve(self, plan: Columns, deadline: Deadline) -> None:
        problem, work = self.problem, self._work
        if self.best and self.value < problem.value_of(plan):
            plan = self.best.columns
        if self._is_good_enough() or deadline.is_over:
            return
        windows = Windows(self.root, self._random, deadline)
        for better in windows.improve(plan, int(work.revisits * max(problem.flights, 500))):
            plan = better
            if problem.is_met_by(plan):
                self._take(Choice(plan))
            if self._is_good_enough():
                break
        self._offer(plan, deadline)

    def _is_good_enough(self) -> bool:
        objective = self.value + self._covering.offset(self.problem)
        gap = self.value - self.bound
        settled = self.is_optimal or self.bound == np.inf
        return settled or (self.best is not None and gap <= self._work.good_enough * objective)

    def _prove(self, deadline: Deadline) -> None:
        if self._certificate:
            close_the_gap(self, self._certificate, self.problem.unit, self._try_all_under, deadline)

    def _try_all_under(self, duals: Floats, limit: float, deadline: Deadline) -> bool:
        problem, work = self.problem, self._work
        most = work.proof_columns // (1 if self._is_small else 4)
        columns = self.root.pricer.every(problem, duals, limit, most)
        if columns is None:
            return False
        columns += self._start + self.best.columns if self.best else self._start
        verdict = best_among(problem, columns.distinct(), work.proof_nodes, deadline.seconds_left)
        if verdict.choice:
            self._take(verdict.choice)
        return verdict.proven

    def _offer(self, plan: Columns, deadline: Deadline) -> None:
        """Take a plan that covers every flight, moving pairings between bases if shares need it."""
        problem = self.problem
        if problem.is_met_by(plan):
            self._take(Choice(plan))
        elif problem.without_shares().value_of(plan) < self.value:
            columns = self._covering.at_every_base(problem, plan)
            seconds = 1.0 if deadline.should_stop() else max(1.0, deadline.seconds_left)
            if choice := best_among(problem, columns, 200, seconds, rough=True).choice:
                self._take(choice)

    def _take(self, choice: Choice) -> None:
        # A choice that is taken keeps the shares, though its rides may overfill their rows.
        value = self.problem.without_shares().value_of(choice.columns)
        if value < self.value:
            self.best, self.value = choice, value
