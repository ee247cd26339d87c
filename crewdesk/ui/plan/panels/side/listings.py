"""The lines and columns of the tables beside the timeline."""

from collections.abc import Callable
from typing import NamedTuple

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import amount, day_and_time, hours
from crewdesk.tables.explanations import route
from crewdesk.ui.plan.panels.side.linked_tables import Field, Listing
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.problems import Problem, place_of, problems
from crewdesk.ui.plan.view.selection import Selection
from crewdesk.ui.plan.view.state import PlanState


class PairingLine(NamedTuple):
    number: int
    name: str
    judged: JudgedPairing
    locked: bool

    @property
    def state(self) -> str:
        tally = self.judged.tally
        if self.judged.violations:
            words = "✕ Not legal"
        elif tally.extreme_flights:
            words = f"{tally.extreme_flights} extreme"
        else:
            words = f"{tally.affected_flights} affected" if tally.affected_flights else "Clear"
            words = "Open end" if words == "Clear" and tally.open_ends else words
        return f"{words}, locked" if self.locked else words

    @property
    def harm(self) -> float:
        tally = self.judged.tally
        return (
            1e4 * bool(self.judged.violations)
            + 100 * tally.extreme_flights
            + (tally.affected_flights)
        )

    @property
    def starts(self) -> tuple[int, str]:
        duties = self.judged.timed.duties
        return (duties[0].reports, day_and_time(duties[0].report_time)) if duties else (0, "")

    @property
    def away(self) -> int:
        return self.judged.timed.away if self.judged.timed.duties else 0


class FlightLine(NamedTuple):
    flight: Flight
    number: int | None  # this and the leg are None for an uncovered flight
    leg: TimedLeg | None
    name: str = ""  # of its pairing

    @property
    def state(self) -> str:
        leg = self.leg
        if leg is None:
            return "✕ Uncovered"
        if leg.deadhead or leg.state is State.FIRST:
            return "Deadhead" if leg.deadhead else "First"
        if leg.affected:
            return f"{leg.state.capitalize()} {hours(leg.delay)}"
        return f"Buffer {hours(leg.buffer)}"

    @property
    def slack(self) -> float:
        """Worst first: uncovered, the longest delay, the least buffer, first flights, deadheads."""
        if self.leg is None:
            return -1e9
        first = self.leg.state is State.FIRST
        return 2e9 if self.leg.deadhead else 1e9 if first else self.leg.slack

    @property
    def tone(self) -> str:
        if self.leg is None:
            return "bad"
        tones = {State.AFFECTED: "warning", State.EXTREME: "bad"}
        return "" if self.leg.deadhead else tones.get(self.leg.state, "")


def _pairings(board: Board, state: PlanState) -> list[PairingLine]:
    shown = ((number, board.pairing(number)) for number in state.rows.numbers)
    return [
        PairingLine(number, board.name(number), judged, board.is_locked(judged))
        for number, judged in shown
    ]


def _flights(board: Board, state: PlanState) -> list[FlightLine]:
    flown = [
        FlightLine(leg.flight, number, leg, board.name(number))
        for number in state.rows.numbers
        for leg in state.filter.legs(board, number)
    ]
    left = (each.flight for id, each in board.uncovered.items() if state.filter.finds(board, id))
    flown.sort(key=lambda line: line.flight.departs)
    return [*(FlightLine(flight, None, None) for flight in left), *flown]


def _pairing_tone(line: PairingLine) -> str:
    return "bad" if line.harm >= 100 else "warning" if line.harm else ""


def _tally_field(
    title: str, name: str, show: Callable[[float], str] = amount
) -> Field[PairingLine]:
    def figure(line: PairingLine) -> float:
        return float(getattr(line.judged.tally, name))

    return Field(title, lambda line: show(figure(line)), figure, numeric=True)


PAIRINGS = Listing[PairingLine](
    "Pairings",
    (
        Field("Name", lambda p: p.name),
        Field("Reports", lambda p: p.starts[1], lambda p: p.starts[0]),
        Field("State", lambda p: p.state, lambda p: -p.harm, tone=_pairing_tone),
        Field("No.", lambda p: str(p.number), lambda p: p.number, numeric=True),
        Field("Cost", lambda p: amount(p.judged.bill.total), lambda p: p.judged.bill.total, True),
        _tally_field("Duties", "duties"),
        _tally_field("Block", "block_minutes", hours),
        _tally_field("Credit", "credit_minutes", hours),
        Field("Credit by", lambda p: p.judged.credit.term),
        Field("Away", lambda p: hours(p.away), lambda p: p.away, numeric=True),
        _tally_field("Deadheads", "rides"),
        _tally_field("Aircraft changes", "aircraft_changes"),
        Field("Route", lambda p: route(p.judged.timed)),
    ),
    _pairings,
    lambda board, line: Selection.of_pairing(board, line.number),
    lambda line, selection: line.number == selection.pairing,
)

FLIGHTS = Listing[FlightLine](
    "Flights",
    (
        Field("Flight", lambda f: f.flight.label),
        Field("Route", lambda f: f"{f.flight.origin}–{f.flight.destination}"),
        Field("State", lambda f: f.state, lambda f: f.slack, tone=lambda f: f.tone),
        Field("Departs", lambda f: day_and_time(f.flight.departure), lambda f: f.flight.departs),
        Field("Pairing", lambda f: f.name),
        Field(
            "Expected late",
            lambda f: hours(f.leg.late) if f.leg else "",
            lambda f: f.leg.late if f.leg else 0,
            numeric=True,
        ),
        Field("Tail", lambda f: f.flight.tail),
        Field("Id", lambda f: f.flight.id),
    ),
    _flights,
    lambda board, line: Selection(line.number, line.flight.id),
    lambda line, selection: line.flight.id == selection.flight and line.number == selection.pairing,
)

PROBLEMS = Listing[Problem](
    "Problems",
    (
        Field("Pairing", lambda p: p.name),
        Field("Problem", lambda p: p.words, tone=lambda p: "bad"),
    ),
    lambda board, state: list(problems(board)),
    place_of,
    lambda line, selection: line.flight == selection.flight and line.number == selection.pairing,
)
