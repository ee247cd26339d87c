"""One model solved by the covering method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from crewdesk.model.evaluation.objective import weights
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.arrays import NONE
from crewdesk.solver.covering.method import Covering
from crewdesk.solver.covering.search.choices import Choice
from crewdesk.solver.covering.search.operators import with_deadheads
from crewdesk.solver.covering.search.phases import Phases
from crewdesk.solver.effort import WORK, Work
from crewdesk.solver.model_run import Caller, ModelRun, Standing, safely_below
from crewdesk.solver.refusals import no_plan_keeps_the_limits


class CoveringRun(ModelRun):
    def __init__(self, covering: Covering, settings: Settings, caller: Caller) -> None:
        super().__init__(covering.evaluator, settings, caller)
        self.covering = covering
        self.ranges = covering.ranges(settings.objective.model)
        self.shown: Phases | None = None  # whose plan the progress reports carry

    def phases(
        self, settings: Settings, work: Work | None = None, old: Sequence[Pairing] = ()
    ) -> Phases:
        """For the objective of these settings. `old` pairings are worth the price of a change."""
        aim, scale = settings.objective, weights(settings, self.ranges)
        assert scale is not None
        problem = self.covering.problem(aim.model, scale, len(old), aim.change_price)
        start = self.covering.columns(problem, old)
        start = replace(start, keeps=np.arange(len(old), dtype=np.int32))
        return Phases(self.covering, problem, work or self.work, start)

    def solve(self) -> Plan:
        phases = self.shown = self.phases(self.settings)
        phases.run(self.deadline)
        return self.finished(
            self.pairings(self.best_of(phases)), self.settings, self.bound_of(phases)
        )

    def repair(self, old: Plan) -> Plan:
        locked = self.settings.requests.locked
        taken = {pairing.route for pairing in locked}
        crews, candidates = {pairing.crew for pairing in locked} - {""}, []
        for pairing in self.covering.usable(old.pairings):
            if pairing.route not in taken and pairing.crew not in crews:
                candidates.append(pairing)
                taken.add(pairing.route)
                crews |= {pairing.crew} - {""}
        work = replace(WORK["quick"], revisits=self.work.revisits / 15)
        phases = self.shown = self.phases(self.settings, work, candidates)
        phases.run(self.deadline)
        return self.finished(self.pairings(self.best_of(phases)), self.settings, None)

    def standing(self) -> Standing | None:
        if self.shown is None or (best := self.shown.best) is None:
            return None
        objective = self.shown.value + self.covering.offset(self.shown.problem)
        return Standing(best, lambda: self.pairings(best), objective, self.bound_of(self.shown))

    def best_of(self, phases: Phases) -> Choice:
        if phases.best is None:
            raise no_plan_keeps_the_limits(self.settings, is_proven=phases.bound == np.inf)
        return phases.best

    def bound_of(self, phases: Phases) -> float | None:
        problem = phases.problem
        if not np.isfinite(phases.bound) or problem.side.old_pairings:
            return None
        bound = (phases.value if phases.is_optimal else phases.bound) + self.covering.offset(
            problem
        )
        return max(0.0, safely_below(bound, problem.unit, problem.flights))

    def pairings(self, choice: Choice) -> Iterator[Pairing]:
        covering, operators = self.covering, choice.operators
        base_of = {
            covering.flights[flight].id: self.settings.bases[base]
            for flight, base in enumerate(() if operators is None else operators.tolist())
            if base != NONE
        }
        # In a fixed order, so that a tie for operator falls the same way after a repair.
        named = sorted(covering.pairings(choice.columns), key=lambda pairing: pairing.route)
        return with_deadheads(named, covering.evaluator, base_of)
