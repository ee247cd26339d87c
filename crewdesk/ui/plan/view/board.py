"""The plan on show, with what the page looks up about it."""

from functools import cached_property

from crewdesk.delays.simulation.monte_carlo import Connection, connections
from crewdesk.model.evaluation.evaluator import Evaluation, Evaluator, JudgedPairing, Uncovered
from crewdesk.model.evaluation.missed_requests import locked_numbers
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.airport_clock import Clock
from crewdesk.model.settings.practice import Requests
from crewdesk.planning.placements import Adviser
from crewdesk.planning.positioning import Positioner, Positioning
from crewdesk.tables.explanations import with_numbers


class Backdrop(Evaluator):
    """What stays the same from edit to edit. It starts out knowing the plan's own pairings."""

    def __init__(self, evaluation: Evaluation) -> None:
        super().__init__(evaluation.schedule, evaluation.settings)
        # By identity, which is much quicker than hashing a month's legs. Each holds on to its
        # pairing, so no id here is ever used again for another.
        self._known = {id(judged.pairing): judged for judged in evaluation.pairings}
        self._connections: dict[Pairing, tuple[Connection, ...]] = {}
        self.positioner = Positioner(self.schedule, self.settings)
        self.has_overruns = any(flight.overrun for flight in self.schedule.flights)

    def judge(self, pairing: Pairing) -> JudgedPairing:
        return self._known.get(id(pairing)) or super().judge(pairing)

    def suits(self, evaluation: Evaluation) -> bool:
        return evaluation.schedule is self.schedule and evaluation.settings == self.settings

    @cached_property
    def span(self) -> tuple[int, int]:
        """From the first report to the last release that any plan could have."""
        flights, rules = self.schedule.flights, self.settings.rules
        start = min((flight.departs for flight in flights), default=0)
        end = max((flight.arrives for flight in flights), default=0)
        return start - rules.briefing, end + rules.debriefing

    @cached_property
    def clocks(self) -> tuple[Clock, ...]:
        """Each base's, and UTC."""
        local = dict.fromkeys(Clock.at(self.schedule, base) for base in self.settings.bases)
        return (*local, *[Clock.utc()] * (not self.schedule.on_one_clock))

    @cached_property
    def search_texts(self) -> dict[str, str]:
        return {
            f.id: f"{f.id} {f.number} {f.origin}-{f.destination} {f.tail} {f.fleet}".casefold()
            for f in self.schedule.flights
        }

    def has_simulated(self, judged: JudgedPairing) -> bool:
        return not self.has_overruns or judged.pairing in self._connections

    def connections(self, judged: JudgedPairing) -> tuple[Connection, ...]:
        """Simulated when first asked for, so that a month opens without simulating it all."""
        if not self.has_overruns:
            return ()
        found = self._connections.get(judged.pairing)
        if found is None:
            found = self._connections[judged.pairing] = connections(judged, self.schedule)
        return found


class Board:
    """The requests are the project's own, which may be newer than the plan's."""

    def __init__(self, evaluation: Evaluation, requests: Requests, before: "Board | None") -> None:
        self.evaluation = evaluation
        self.requests = requests
        self.lock_numbers = locked_numbers(evaluation.plan, requests.locked)
        self._locked = {id(self.pairing(number).pairing) for number in self.lock_numbers if number}
        kept = before.backdrop if before and before.backdrop.suits(evaluation) else None
        self.backdrop: Backdrop = kept or Backdrop(evaluation)

    def pairing(self, number: int) -> JudgedPairing:
        return self.evaluation.pairings[number - 1]

    def spelled_out(self, message: str) -> str:
        return with_numbers(message, self.evaluation.schedule)

    def is_locked(self, judged: JudgedPairing) -> bool:
        return id(judged.pairing) in self._locked

    def positionings(self, judged: JudgedPairing) -> tuple[Positioning, ...]:
        return self.backdrop.positioner.of(judged.timed)

    def connection(self, judged: JudgedPairing, flight: str) -> Connection | None:
        found = self.backdrop.connections(judged)
        return next((each for each in found if each.flight.id == flight), None)

    def operator(self, flight: str) -> int | None:
        """The number of the pairing that operates this flight."""
        for number, pairing in enumerate(self.evaluation.plan.pairings, 1):
            for duty in pairing.duties:
                if any(leg.id == flight and not leg.deadhead for leg in duty):
                    return number
        return None

    @cached_property
    def uncovered(self) -> dict[str, Uncovered]:
        in_order = sorted(self.evaluation.uncovered, key=lambda left: left.flight.departs)
        return {left.flight.id: left for left in in_order}

    @cached_property
    def adviser(self) -> Adviser:
        return Adviser(self.evaluation, frozenset(self.requests.locked))
