"""Who operates a flight that several crews take, and who rides."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.timed_pairing import State
from crewdesk.model.pairing import Leg, Pairing


def with_deadheads(
    pairings: Sequence[Pairing], evaluator: Evaluator, base_of: Mapping[str, str]
) -> Iterator[Pairing]:
    """The crew with the most slack before a flight operates it, unless a locked pairing does.

    Where shares of the flying decide which base operates a flight, `base_of` names that base.
    """
    locked = evaluator.settings.requests.locked
    spoken_for = {flight for pairing in locked for flight in pairing.operated}
    aboard = defaultdict(list)
    for number, pairing in enumerate(pairings):
        for leg in pairing.legs:
            if leg.id not in spoken_for and base_of.get(leg.id, pairing.base) == pairing.base:
                aboard[leg.id].append(number)

    def slack(number: int, flight: str) -> float:
        legs = evaluator.judge(pairings[number]).timed.legs
        leg = next(leg for leg in legs if leg.flight.id == flight)
        return inf if leg.state is State.FIRST else leg.slack

    operator = {
        flight: max(crews, key=lambda crew: slack(crew, flight)) if crews[1:] else crews[0]
        for flight, crews in aboard.items()
    }
    for number, pairing in enumerate(pairings):
        duties = tuple(
            tuple(Leg(leg.id, deadhead=operator.get(leg.id) != number) for leg in duty)
            for duty in pairing.duties
        )
        yield replace(pairing, duties=duties)
