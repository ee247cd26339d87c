"""The plan on show, with what the page looks up about it."""

from collections.abc import Mapping
from functools import cached_property

from crewdesk.delays.simulation.crews_alone import Connection
from crewdesk.drawing.shapes import STUB
from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing, Uncovered
from crewdesk.model.evaluation.missed_requests import locked_numbers
from crewdesk.model.schedule.flights import DAY, Flight, instant
from crewdesk.model.settings.requests import Requests
from crewdesk.model.words import day_name
from crewdesk.planning.placements import Adviser
from crewdesk.planning.positioning import Positioning
from crewdesk.tables.explanations import with_numbers
from crewdesk.ui.plan.view.lookups import Extent, Lookups


class Board:
    """The requests are the project's own, which may be newer than the plan's.

    `former` has the flights that the plan was made for, of which some may since have gone.
    """

    def __init__(
        self,
        evaluation: Evaluation,
        requests: Requests,
        before: "Board | None" = None,
        former: Mapping[str, Flight] | None = None,
    ) -> None:
        self.evaluation = evaluation
        self.requests = requests
        self.lock_numbers = locked_numbers(evaluation.plan, requests.locked)
        self._locked = {id(self.pairing(number).pairing) for number in self.lock_numbers if number}
        kept = before if before and before.lookups.suits(evaluation) else None
        self.lookups: Lookups = kept.lookups if kept else Lookups(evaluation)
        self._former: Mapping[str, Flight] = kept._former if kept else former or {}

    def pairing(self, number: int) -> JudgedPairing:
        return self.evaluation.pairings[number - 1]

    def name(self, number: int) -> str:
        return self.evaluation.plan.pairings[number - 1].name or f"Pairing {number}"

    def title(self, number: int) -> str:
        """With its date, since a name may be flown on several."""
        duties = self.pairing(number).timed.duties
        if not duties:
            return self.name(number)
        day = duties[0].first.departure
        return f"{self.name(number)}, {f'{day:%A}' if self.lookups.repeats else day_name(day)}"

    def extent(self, number: int) -> Extent:
        judged, known = self.evaluation.pairings[number - 1], self.lookups.extents
        if (found := known.get(id(judged))) is None:
            timed = judged.timed
            ends = (timed.positions_out, timed.positions_home) if timed.duties else (False, False)
            stubs = STUB if ends[0] else 0, STUB if ends[1] else 0
            found = known[id(judged)] = Extent(judged, self._span(judged), stubs)
        return found

    def span(self, number: int) -> tuple[int, int]:
        return self.extent(number).span

    def _span(self, judged: JudgedPairing) -> tuple[int, int]:
        """An imported pairing may be in any order."""
        timed = judged.timed
        if timed.duties and not judged.violations:
            times = [timed.duties[0].reports, timed.duties[-1].released]
        else:
            flights = [*(leg.flight for leg in timed.legs), *self.gone(judged)]
            times = [when for flight in flights for when in (flight.departs, flight.arrives)]
            times += [when for duty in timed.duties for when in (duty.reports, duty.released)]
        if timed.crew and times:
            times.append(max(instant(timed.crew.released), min(times) - 2 * DAY))
        return (min(times), max(times)) if times else self.lookups.period

    def gone(self, judged: JudgedPairing) -> list[Flight]:
        """Its flights that have been cancelled or deleted, where their times are known."""
        if not judged.violations:
            return []
        schedule = self.evaluation.schedule
        own = (schedule.source or schedule).any_by_id
        lost = (leg for leg in judged.pairing.legs if leg.id not in schedule.any_by_id)
        found = ((own.get(leg.id) or self._former.get(leg.id), leg.week) for leg in lost)
        return [flight.weeks_later(week) for flight, week in found if flight]

    def spelled_out(self, message: str) -> str:
        schedule = self.evaluation.schedule
        return with_numbers(message, schedule.source or schedule)  # which has the cancelled flights

    def is_locked(self, judged: JudgedPairing) -> bool:
        return id(judged.pairing) in self._locked

    def positionings(self, judged: JudgedPairing) -> tuple[Positioning, ...]:
        return self.lookups.positioner.of(judged.timed)

    def connection(self, judged: JudgedPairing, flight: str) -> Connection | None:
        found = self.lookups.connections(judged)
        return next((each for each in found if each.flight.id == flight), None)

    def holder(self, flight: str) -> int | None:
        """The number of the pairing that operates this flight, or else of one that is on it."""
        passenger = None
        for number, pairing in enumerate(self.evaluation.plan.pairings, 1):
            for duty in pairing.duties:
                for leg in duty:
                    if leg.id == flight and not leg.deadhead:
                        return number
                    if leg.id == flight:
                        passenger = passenger or number
        return passenger

    @cached_property
    def uncovered(self) -> dict[str, Uncovered]:
        in_order = sorted(self.evaluation.uncovered, key=lambda left: left.flight.departs)
        return {left.flight.id: left for left in in_order}

    @cached_property
    def adviser(self) -> Adviser:
        return Adviser(self.evaluation, frozenset(self.requests.locked), self.lookups.evaluator)
