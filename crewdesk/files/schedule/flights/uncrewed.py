"""Legs that need no crew: trains, buses, and another carrier's flying."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from crewdesk.files.schedule.columns.table_finding import Line
from crewdesk.files.schedule.flights.flight_checks import Sourced
from crewdesk.files.schedule.messages import Findings
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import count, listing

_SURFACE_SERVICES = ("U", "V")  # IATA's service types
_SURFACE_EQUIPMENT = ("TRN", "TRS", "BUS", "RFS", "LMO", "TRAIN")
_BY_SURFACE, _BY_ANOTHER = "by train or bus", "flown by another carrier"


def set_apart(legs: Sequence[Sourced], findings: Findings) -> tuple[list[Sourced], list[Sourced]]:
    """The flights to crew, and the legs that need none."""
    crewed, uncrewed = [], []
    reasons: Counter[str] = Counter()
    for flight, line in legs:
        if why := _why_uncrewed(flight, line):
            reasons[why] += 1
            uncrewed.append(with_ground_mark((flight, line)))
        else:
            crewed.append((flight, line))
    if uncrewed:
        kinds = listing(f"{count(legs, 'leg')} {why}" for why, legs in reasons.items())
        findings.note(
            f"Left out of the flights to crew, and kept as deadhead flights: {kinds}, first at "
            f"{uncrewed[0][1].place}."
        )
    return crewed, uncrewed


def with_ground_mark(leg: Sourced) -> Sourced:
    flight, line = leg
    return (replace(flight, ground=True), line) if _why_uncrewed(*leg) == _BY_SURFACE else leg


def _why_uncrewed(flight: Flight, line: Line) -> str:
    if line.table.is_own:
        return ""
    service, equipment = line.cell("service").upper(), flight.fleet.upper()
    if service in _SURFACE_SERVICES or equipment in _SURFACE_EQUIPMENT:
        return _BY_SURFACE
    return _BY_ANOTHER if line.table.is_ssim and line.cell("operator") else ""
