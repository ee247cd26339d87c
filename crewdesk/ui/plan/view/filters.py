"""Which pairings and flights are on show."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import STATE_TITLES, State, TimedLeg
from crewdesk.ui.plan.view.board import Board

LegTest = Callable[[Board, JudgedPairing, TimedLeg], bool]


def is_affected(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
    return leg.affected and not leg.deadhead


def _is_near_a_limit(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
    return leg.flight.id in board.lookups.near_limits(pairing)


def _changes_aircraft(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
    return leg.state is not State.FIRST and leg.flight.id in board.lookups.aircraft_changes(pairing)


def _has_more_pilots(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
    return not leg.deadhead and board.evaluation.settings.practice.pilots_on(leg.flight) > 2


def _is_fragile(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
    connection = board.connection(pairing, leg.flight.id)
    return connection is not None and connection.fragile


def _in_state(state: State) -> LegTest:
    return lambda board, pairing, leg: leg.state is state and not leg.deadhead


def _positions(*, cut_off: bool) -> LegTest:
    def test(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> bool:
        first, last = pairing.timed.duties[0].first, pairing.timed.duties[-1].last
        return (leg.flight is first or leg.flight is last) and any(
            each.cut_off == cut_off and leg.flight is (first if each.outbound else last)
            for each in board.positionings(pairing)
        )

    return test


ANY_STATE = "All pairings"
STATES: dict[str, LegTest] = {
    ANY_STATE: lambda board, pairing, leg: True,
    "Broken rule": lambda board, pairing, leg: bool(pairing.violations),
    "Near its limit": _is_near_a_limit,
    "Deadhead": lambda board, pairing, leg: leg.deadhead,
    "Aircraft change": _changes_aircraft,
    "3 or 4 pilots": _has_more_pilots,
    "Open end": _positions(cut_off=True),
    "Positioning": _positions(cut_off=False),
    "Carried in": lambda board, pairing, leg: bool(pairing.pairing.crew),
    "Locked": lambda board, pairing, leg: board.is_locked(pairing),
    "Fragile connection": _is_fragile,
    "Affected": is_affected,
    **{STATE_TITLES[state]: _in_state(state) for state in (State.EXTREME, State.FREE, State.FIRST)},
}


@dataclass(frozen=True)
class Filter:
    search: str = ""
    base: str = ""
    state: str = ANY_STATE
    only: frozenset[int] | None = None  # pairing numbers: these and no others, whatever the rest
    only_title: str = ""  # what they have in common

    def without_only(self) -> Self:
        return replace(self, only=None, only_title="")

    @cached_property
    def _words(self) -> list[str]:
        return self.search.casefold().replace("–", "-").split()

    @property
    def picks_flights(self) -> bool:
        return self.only is None and (bool(self._words) or self.state != ANY_STATE)

    def finds(self, board: Board, flight: str) -> bool:
        text = board.lookups.search_texts[flight]
        return all(word in text for word in self._words)

    def legs(self, board: Board, number: int) -> Iterator[TimedLeg]:
        """A pairing's legs that pass. Its name, its crew or its number, as #12, finds them all."""
        pairing = board.pairing(number)
        if not self._admits(pairing, number):
            return
        if not self.picks_flights:
            yield from pairing.timed.legs
            return
        names = f"#{number}", board.name(number).casefold(), pairing.pairing.crew.casefold()
        named, test = " ".join(self._words) in names, STATES[self.state]
        for leg in pairing.timed.legs:
            if (named or self.finds(board, leg.flight.id)) and test(board, pairing, leg):
                yield leg

    def numbers(self, board: Board) -> list[int]:
        pairings = enumerate(board.evaluation.pairings, 1)
        if self == Filter():
            return list(range(1, len(board.evaluation.pairings) + 1))
        if self.picks_flights:
            return [number for number, _ in pairings if any(self.legs(board, number))]
        return [number for number, pairing in pairings if self._admits(pairing, number)]

    def _admits(self, pairing: JudgedPairing, number: int) -> bool:
        if self.only is not None:
            return number in self.only
        return self.base in ("", pairing.pairing.base)
