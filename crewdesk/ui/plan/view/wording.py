"""Sentences that several parts of the Plan page share."""

from itertools import pairwise

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedLeg
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import rounded
from crewdesk.planning.placements import Outcome, Placement
from crewdesk.ui.plan.view.board import Board


def aircraft(flight: Flight) -> str:
    return f"{flight.fleet} {flight.tail}".strip()


def connection_notes(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> list[str]:
    """What else there is to know about the connection into a flight."""
    flight, notes = leg.flight, []
    if (simulated := board.connection(pairing, flight.id)) and simulated.chance >= 0.005:
        notes.append(
            f"{'Fragile: it' if simulated.fragile else 'It'} waits for this crew on "
            f"{rounded(100 * simulated.chance)}% of simulated days, "
            f"{rounded(simulated.minutes, 1)} minutes on average over all days."
        )
    for before in (one.flight for one, two in pairwise(pairing.timed.legs) if two is leg):
        if leg.aircraft_change:
            notes.append(f"The crew changes aircraft, from {before.tail} to {flight.tail}.")
        if (before.id, flight.id) in board.requests.required:
            notes.append(f"The connection from {before.id} is required in the next solve.")
        if (before.id, flight.id) in board.requests.forbidden:
            notes.append(f"The connection from {before.id} is forbidden in the next solve.")
    return notes


def prospect(board: Board, outcome: Outcome) -> str:
    """An edit on one line, and on the next whether it would be legal."""
    return board.spelled_out(f"{outcome.edit.label}\n{_verdict(outcome)}")


def _verdict(outcome: Outcome) -> str:
    if outcome.legal:
        return f"✓ Legal: {outcome.effect}"
    faults = [*outcome.there, *outcome.elsewhere]
    more = f" And {len(faults) - 1} more." if len(faults) > 1 else ""
    if outcome.there:
        return f"✕ {faults[0]}{more}"
    return f"△ Fits there, but breaks a rule elsewhere: {faults[0]}{more}"


def destination(placement: Placement) -> str:
    if placement.target is None:
        return "A new pairing"
    if placement.swap:
        return f"Swap onward flights with {placement.target}"
    return f"Pairing {placement.target}"
