"""What is selected on the Plan page: a flight, and how much of its pairing goes with it."""

from dataclasses import dataclass
from typing import Literal

from crewdesk.model.evaluation.timed_pairing import TimedLeg
from crewdesk.model.schedule.flights import Flight
from crewdesk.planning.hand_edits import Piece
from crewdesk.ui.plan.view.board import Board

Scope = Literal["flight", "duty", "onward", "pairing"]
SCOPES: dict[Scope, str] = {
    "flight": "This flight",
    "duty": "Its duty",
    "onward": "From here on",
    "pairing": "Whole pairing",
}


@dataclass(frozen=True, slots=True)
class Selection:
    pairing: int | None  # its number, or None for an uncovered flight
    flight: str  # blank only in a pairing that has none of the schedule's flights
    scope: Scope = "flight"

    @classmethod
    def of_pairing(cls, board: Board, number: int) -> "Selection":
        legs = board.pairing(number).timed.legs
        return cls(number, legs[0].flight.id if legs else "", "pairing")

    @classmethod
    def of_flight(cls, board: Board, flight: str) -> "Selection | None":
        if flight in board.uncovered:
            return cls(None, flight)
        number = board.holder(flight) if flight in board.evaluation.schedule.any_by_id else None
        return cls(number, flight) if number else None

    def flights(self, board: Board) -> list[Flight]:
        if self.pairing is None:
            return [board.uncovered[self.flight].flight]
        timed = board.pairing(self.pairing).timed
        groups = [d.legs for d in timed.duties] if self.scope == "duty" else [tuple(timed.legs)]
        for legs in groups:
            flights = [leg.flight for leg in legs]
            for place, flight in enumerate(flights):
                if flight.id == self.flight:
                    narrower = {"flight": [flight], "onward": flights[place:]}
                    return narrower.get(self.scope, flights)
        return []

    def piece(self, board: Board) -> Piece | None:
        ids = tuple(flight.id for flight in self.flights(board))
        return Piece(self.pairing, ids) if ids else None

    def legs(self, board: Board) -> tuple[TimedLeg | None, TimedLeg | None]:
        """The leg before the selected one in its pairing, and the selected one."""
        before = None
        for leg in board.pairing(self.pairing).timed.legs if self.pairing else ():
            if leg.flight.id == self.flight:
                return before, leg
            before = leg
        return None, None

    def carried_to(self, board: Board) -> "Selection | None":
        """The same flight in another plan, or in this one after an edit."""
        if self.pairing and self.pairing <= len(board.evaluation.pairings) and self.legs(board)[1]:
            return self
        found = self.of_flight(board, self.flight)
        return found and Selection(found.pairing, self.flight, self.scope)
