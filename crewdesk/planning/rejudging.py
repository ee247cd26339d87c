"""Judging a plan again after an edit, without judging again the pairings that it left alone."""

from crewdesk.model.evaluation.evaluator import Evaluation, Evaluator, JudgedPairing
from crewdesk.model.pairing import Pairing


class Rejudge(Evaluator):
    """An evaluator that starts out knowing one plan's pairings, and its schedule as planned."""

    def __init__(self, evaluation: Evaluation) -> None:
        super().__init__(evaluation.schedule, evaluation.settings)
        self.schedule = evaluation.schedule
        # By identity, which is much quicker than hashing a month's legs. The plan is held on to,
        # so that no id here is ever used again for another pairing.
        self._plan = evaluation.plan
        self._known = dict(zip(map(id, self._plan.pairings), evaluation.pairings, strict=True))

    def judge(self, pairing: Pairing) -> JudgedPairing:
        return self._known.get(id(pairing)) or super().judge(pairing)
