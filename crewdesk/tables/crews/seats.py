"""The seats to book for crews that deadhead."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import count
from crewdesk.tables.crews.members import members, members_note
from crewdesk.tables.explanations import time_after
from crewdesk.tables.pairing_names import pairing_name
from crewdesk.tables.period import Period
from crewdesk.tables.scope import WHOLE_PLAN, Scope
from crewdesk.tables.table import (
    BLANK,
    Column,
    Table,
    text_cell,
    text_columns,
    text_row,
    whole_cell,
)


class Booking(NamedTuple):
    day: date  # of its departure, local. In a repeating week, it lies within that week.
    flight: Flight
    kind: str
    pairings: list[int]
    seats: int | None


def bookings(evaluation: Evaluation, scope: Scope = WHOLE_PLAN) -> list[Booking]:
    """One for each flight that carries any crew, by date and local time."""
    period, size, schedule = Period.of(evaluation), members(evaluation), evaluation.schedule
    aboard: dict[str, list[int]] = defaultdict(list)
    for number, judged in scope.of(evaluation):
        for leg in judged.timed.legs:
            if leg.deadhead:
                aboard[leg.flight.id].append(number)
    found = []
    for id, crews in aboard.items():
        flight = schedule.any_by_id[id]
        if scope.has_day(day := period.folded(flight.departure.date())):
            kind = _kind(flight, evaluation)
            found.append(Booking(day, flight, kind, crews, size and size * len(crews)))
    return sorted(found, key=lambda each: (each.day, each.flight.minute_of_day, each.flight.id))


def seats_table(evaluation: Evaluation, scope: Scope = WHOLE_PLAN) -> Table:
    period, found = Period.of(evaluation), bookings(evaluation, scope)
    rows = tuple(
        (
            *text_row(period.name(day), flight.label, flight.origin, f"{flight.departure:%H:%M}"),
            *text_row(flight.destination, time_after(flight.arrival, flight.departure), kind),
            text_cell(", ".join(pairing_name(evaluation, number) for number in pairings)),
            whole_cell(len(pairings)),
            whole_cell(seats) if seats else BLANK,
        )
        for day, flight, kind, pairings, seats in found
    )
    titles = "Date", "Flight", "From", "Departs", "To", "Arrives", "Kind", "Pairings"
    columns = *text_columns(*titles), Column("Crews"), Column("Seats")
    return Table("Seats to book", columns, rows, notes=seat_notes(evaluation, found))


def seat_notes(evaluation: Evaluation, found: list[Booking]) -> tuple[str, ...]:
    notes = ["No crew takes a deadhead."]
    if deadheads := sum(len(booking.pairings) for booking in found):
        about = f"{count(deadheads, 'deadhead')} on {count(len(found), 'leg')}. Times are local."
        notes = [about, members_note(evaluation, "seat")]
    if unlisted := evaluation.tally.positionings + evaluation.tally.open_ends:
        notes.append(
            f"Not listed, since no leg is planned: {count(unlisted, 'journey')} to or from a "
            "pairing that starts or ends away from its base."
        )
    return tuple(notes)


def _kind(flight: Flight, evaluation: Evaluation) -> str:
    if flight.ground:
        return "Ground transfer"
    own = evaluation.schedule.source or evaluation.schedule
    return "Own schedule" if flight.id in own.by_id else "Other flight"
