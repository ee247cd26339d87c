"""The deadheads that could close a gap in a pairing, or take the place of one that it has."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import WEEK, Flight, instant
from crewdesk.planning.hand_edits import Piece
from crewdesk.planning.outcomes import Outcome
from crewdesk.planning.placements import Adviser

MOST_TRIED = 60  # for each gap: those that keep the crew waiting least


class Gap(NamedTuple):
    """The crew must get from one airport to another. An instant is None at a pairing's end."""

    origin: str
    destination: str
    after: int | None
    before: int | None


class DeadheadChoice(NamedTuple):
    flights: tuple[Flight, ...]
    outcome: Outcome


def gaps_in(adviser: Adviser, number: int, without: str = "") -> list[Gap]:
    timed = adviser.evaluation.pairings[number - 1].timed
    crew, gaps = timed.crew, []
    place, since = (crew.airport, instant(crew.released)) if crew else (timed.base, None)
    for flight in (leg.flight for leg in timed.legs if leg.flight.id != without):
        if flight.origin != place:
            gaps.append(Gap(place, flight.origin, since, flight.departs))
        place, since = flight.destination, flight.arrives
    if place != timed.base and since is not None:
        gaps.append(Gap(place, timed.base, since, None))
    return gaps


def deadhead_choices(adviser: Adviser, number: int, instead_of: str = "") -> list[DeadheadChoice]:
    """Those that leave the fewest rules broken come first, and then the cheapest."""
    choices = []
    for gap in gaps_in(adviser, number, instead_of):
        ways = sorted(_ways(adviser, gap, instead_of), key=lambda way: _wait(way, gap))
        for way in ways[:MOST_TRIED]:
            with suppress(InputError):  # it is in the pairing already
                piece = Piece(None, tuple(flight.id for flight in way))
                edit = adviser.editor.add_deadhead(piece, number, instead_of)
                choices.append(DeadheadChoice(way, adviser.outcome(edit)))
    return sorted(choices, key=lambda each: (len(each.outcome.there), each.outcome.cost))


def _ways(adviser: Adviser, gap: Gap, without: str) -> Iterator[tuple[Flight, ...]]:
    """Direct, or with one change where nothing goes direct."""
    evaluation, longest = adviser.evaluation, adviser.longest_gap
    earliest = gap.after if gap.after is not None else (gap.before or 0) - 2 * longest
    latest = gap.before if gap.before is not None else earliest + 2 * longest
    weeks = (-1, 0, 1) if evaluation.settings.practice.repeat == "weekly" else (0,)
    usable = [
        flight.weeks_later(week) if week else flight
        for flight in evaluation.schedule.any_by_id.values()
        if (flight.origin == gap.origin or flight.destination == gap.destination)
        and flight.id != without
        for week in weeks
        if earliest <= flight.departs + week * WEEK and flight.arrives + week * WEEK <= latest
    ]
    onward = defaultdict(list)
    for flight in usable:
        if flight.destination == gap.destination:
            onward[flight.origin].append(flight)
    if direct := onward[gap.origin]:
        yield from zip(direct)
        return
    for first in (flight for flight in usable if flight.origin == gap.origin):
        for second in onward[first.destination]:
            if evaluation.settings.rules.min_sit <= second.departs - first.arrives <= longest:
                yield first, second


def _wait(way: tuple[Flight, ...], gap: Gap) -> int:
    """The time from the crew's own flight to the far end of the way."""
    from_last = [] if gap.after is None else [way[-1].arrives - gap.after]
    to_next = [] if gap.before is None else [gap.before - way[0].departs]
    return min(from_last + to_next)
