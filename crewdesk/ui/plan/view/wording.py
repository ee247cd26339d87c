"""Sentences that several parts of the Plan page share."""

from collections.abc import Iterator
from itertools import pairwise

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedDuty, TimedLeg
from crewdesk.model.pay.bill import seat_price
from crewdesk.model.rules.trip import ACCLIMATISED, UNKNOWN
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import amount, day_and_time, hours, rounded
from crewdesk.planning.outcomes import Outcome
from crewdesk.planning.placements import Placement
from crewdesk.tables.explanations import flight_name, time_after
from crewdesk.ui.plan.view.board import Board


def leg_facts(board: Board, leg: TimedLeg) -> str:
    """As in "Block 9:10 · fleet 777 · 3 pilots, class 1 rest"."""
    flight, settings = leg.flight, board.evaluation.settings
    facts = [f"{'Takes' if flight.ground else 'Block'} {hours(flight.block)}"]
    facts += flight.fleet and f"fleet {flight.fleet}", flight.tail and f"tail {flight.tail}"
    if leg.deadhead:
        price = amount(seat_price(flight, settings), settings.costs.currency)
        facts.insert(0, f"{'Ground transfer' if flight.ground else 'Deadhead'} at {price}")
    elif (pilots := settings.practice.pilots_on(flight)) > 2:
        facility = flight.rest_facility or settings.practice.rest_facility
        facts.append(f"{pilots} pilots, class {facility} rest")
    return " · ".join(filter(None, facts))


def connection_notes(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> list[str]:
    """What else there is to know about the connection into a flight."""
    flight, notes = leg.flight, []
    if board.lookups.is_warm:
        simulated = board.connection(pairing, flight.id)
        if simulated and simulated.chance >= 0.005:
            notes.append(
                f"{'Fragile: it' if simulated.fragile else 'It'} waits for this crew on "
                f"{rounded(100 * simulated.chance)}% of simulated days. That causes "
                f"{rounded(simulated.minutes, 1)} minutes of delay, on average over all days."
            )
        notes += _aircraft_notes(board, pairing, leg)
    for before in (one.flight for one, two in pairwise(pairing.timed.legs) if two is leg):
        if (before.id, flight.id) in board.requests.required:
            notes.append(f"The connection from {before.id} is required in the next solve.")
        if (before.id, flight.id) in board.requests.forbidden:
            notes.append(f"The connection from {before.id} is forbidden in the next solve.")
    return notes


def _aircraft_notes(board: Board, pairing: JudgedPairing, leg: TimedLeg) -> Iterator[str]:
    flight, turn = leg.flight, board.lookups.rotations.inbound.get(leg.flight.id)
    for before in (one.flight for one, two in pairwise(pairing.timed.legs) if two is leg):
        if leg.aircraft_change:
            yield f"The crew changes aircraft, from {before.tail} to {flight.tail}."
        elif flight.id in board.lookups.aircraft_changes(pairing):
            yield "The crew changes aircraft, by the inferred rotations."
    if turn:
        yield (
            f"Its aircraft{' (inferred)' if turn.inferred else ''} comes from {turn.before.origin} "
            f"as {flight_name(turn.before)}, in at {turn.before.arrival:%H:%M}, with "
            f"{hours(turn.ground)} at the gate."
        )


def body_clock(judged: JudgedPairing, duty: TimedDuty) -> str:
    """Under a regulation, where the crew is acclimatised, unless that is simply at its base."""
    state = duty.state
    if judged.judge.settings.rules.regulation == "none":
        return ""
    if state.state != ACCLIMATISED:
        return "acclimatisation unknown" if state.state == UNKNOWN else "unacclimatised"
    home = judged.judge.rulebook.stations.codes[state.home]
    return "" if state.home == state.base else f"acclimatised to {home}"


def itinerary(board: Board, judged: JudgedPairing) -> Iterator[str]:
    """A line for each report, leg and layover, in local times."""
    for duty in judged.timed.duties:
        if rest := duty.rest_before:
            yield f"Rest of {hours(rest.minutes)} at {rest.airport}"
        clock = body_clock(judged, duty)
        yield f"Report {day_and_time(duty.report_time)}{f', {clock}' if clock else ''}"
        for leg in duty.legs:
            flight, pilots = leg.flight, board.evaluation.settings.practice.pilots_on(leg.flight)
            part = " deadhead" if leg.deadhead else f" {pilots} pilots" if pilots > 2 else ""
            times = f"{flight.departure:%H:%M}–{time_after(flight.arrival, flight.departure)}"
            yield f"    {flight.label} {flight.origin}–{flight.destination} {times}{part}"


def credit_words(judged: JudgedPairing) -> str:
    timed, credit = judged.timed, judged.credit
    return (
        f"Block {hours(judged.tally.block_minutes)} · time away {hours(timed.away)}\n"
        f"Credit {hours(credit.minutes)}, decided by: {credit.term}"
    )


def prospect(board: Board, outcome: Outcome) -> str:
    """An edit on one line, and on the next whether it would be legal."""
    return board.spelled_out(f"{outcome.edit.label}\n{_verdict(outcome)}")


def _verdict(outcome: Outcome) -> str:
    if outcome.legal:
        return f"✓ Breaks no rule: {outcome.effect}"
    faults = [*outcome.there, *outcome.elsewhere]
    more = f" And {len(faults) - 1} more." if len(faults) > 1 else ""
    if outcome.there:
        return f"✕ {faults[0]}{more}"
    return f"△ Fits there, but breaks a rule elsewhere: {faults[0]}{more}"


def destination(board: Board, placement: Placement) -> str:
    if placement.target is None:
        return "A new pairing"
    if meeting := placement.meeting:
        place = f"at {meeting.destination} after {meeting.label}"
        return f"Swap with {board.title(placement.target)}, {place}"
    return board.title(placement.target)


def flight_times(flight: Flight) -> str:
    """By the number that its bar has, and in local times."""
    times = f"{day_and_time(flight.departure)}–{time_after(flight.arrival, flight.departure)}"
    return f"{flight.label} {flight.origin}–{flight.destination}, {times}"
