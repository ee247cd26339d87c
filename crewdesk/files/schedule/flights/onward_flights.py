"""Aircraft rotations from each leg's onward flight, as made-up tails."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from crewdesk.files.schedule.flights.flight_checks import Sourced
from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.rows.values import designator
from crewdesk.model.schedule.flights import DAY, Flight
from crewdesk.model.words import count

# "XX103", or "XX103+1" where the aircraft first stands for 24 hours or more.
_ONWARD = re.compile(r"(.*?)(?:\+(\d))?")


def with_rotations(legs: list[Sourced], findings: Findings) -> list[Sourced]:
    """They are in order of departure. A flight with a tail, or linked to no other, is unchanged."""
    if not any("onward" in line.table.layout and line.cell("onward") for _, line in legs):
        return legs
    flights = [flight for flight, _ in legs]
    following = _links(legs)
    tails: dict[int, str] = {}
    used: Counter[str] = Counter()
    for index, after in sorted(following.items()):
        if index not in tails:
            fleet = flights[index].fleet or "Aircraft"
            used[fleet] += 1
            tails[index] = f"{fleet} #{used[fleet]}"
        tails[after] = tails[index]
    if tails:
        findings.note(
            f"The onward flights link {count(len(tails), 'flight')} into "
            f"{count(used.total(), 'aircraft rotation')}, with made-up tails such as "
            f"{tails[min(tails)]}."
        )
    return [
        (replace(flight, tail=tails[index]) if index in tails else flight, line)
        for index, (flight, line) in enumerate(legs)
    ]


def _links(legs: Sequence[Sourced]) -> dict[int, int]:
    """By its place in the list, the flight that each one's aircraft flies next."""
    leaving: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, (flight, _) in enumerate(legs):
        if not flight.tail:
            leaving[_key(flight.number), flight.origin].append(index)
    brought_by: dict[int, int] = {}
    for index, (flight, line) in sorted(enumerate(legs), key=lambda each: each[1][0].arrives):
        number, days = _onward(flight, line.cell("onward"))
        candidates = leaving.get((number, flight.destination), []) if not flight.tail else []
        earliest = flight.arrives + days * DAY
        at = bisect_left(candidates, earliest, key=lambda other: legs[other][0].departs)
        for other in candidates[at : at + 1]:
            after = legs[other][0]
            if after.departs < earliest + DAY and after.fleet == flight.fleet:
                brought_by[other] = index  # of two that name it, the last to land
    return {before: after for after, before in brought_by.items()}


def _onward(flight: Flight, text: str) -> tuple[str, int]:
    """With none given, the aircraft stays with its flight number, if that has another leg."""
    found = _ONWARD.fullmatch(text)
    if not found or not found[1]:
        return _key(flight.number), 0
    return _key(designator(flight.carrier, found[1])), int(found[2] or 0)


def _key(number: str) -> str:
    return number.replace(" ", "").upper()
