"""A schedule as the settings see it: the flights to crew, and all that can carry a crew."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.stations import wall_clock
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.practice import Practice
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import day_name, listing

SECOND_SEAT = "#2"  # ends the id of a flight's second relief seat


def as_planned(schedule: Schedule, settings: Settings) -> Schedule:
    """Other fleets and ground transfers become deadheads, and cancelled flights go.

    It starts from the planner's own schedule, so asking again under other settings is safe.
    """
    source, practice = schedule.source or schedule, settings.practice
    running = [flight for flight in source.flights if not flight.cancelled]
    to_crew = _of_fleets(running, practice.fleets)
    if practice.seats == "relief":
        to_crew = list(_relief_seats(to_crew, practice))
    own = source.by_id
    others = [f for f in source.deadheads if f.id not in own and not f.cancelled]
    if practice.repeat == "weekly" and running:
        first = _first_day_of_one_week(running)
        others = [f for f in others if 0 <= (f.departure.date() - first).days < 7]
    unchanged = len(to_crew) == len(own) and len(others) == len(source.deadheads)
    if unchanged and practice.seats == "operating" and not practice.transfers:
        return source
    crewed = {flight.id for flight in to_crew}
    others += [flight for flight in running if flight.id not in crewed]
    others += _transfers(source, [*to_crew, *others], settings)
    return replace(source, flights=tuple(to_crew), deadheads=tuple(others), source=source)


def _of_fleets(flights: list[Flight], fleets: Sequence[str]) -> list[Flight]:
    if not (fleets and flights):
        return flights
    known = sorted({flight.fleet for flight in flights} - {""})
    if unknown := [fleet for fleet in fleets if fleet not in known]:
        remedy = f"Choose among {listing(known, most=12)}" if known else "The schedule names none"
        raise SettingsError(
            {"practice.fleets": f"No flight is of fleet {listing(unknown)}. {remedy}."}
        )
    return [flight for flight in flights if flight.fleet in fleets]


def _relief_seats(flights: list[Flight], practice: Practice) -> Iterator[Flight]:
    if flights and all(practice.pilots_on(flight) == 2 for flight in flights):
        remedy = "Fill in the schedule's pilots column, or set the block time for three pilots."
        raise SettingsError({"practice.seats": f"No flight has three or four pilots. {remedy}"})
    for flight in flights:
        if practice.pilots_on(flight) > 2:
            yield flight
        if practice.pilots_on(flight) > 3:
            yield replace(flight, id=flight.id + SECOND_SEAT, number=flight.label)


def _first_day_of_one_week(flights: list[Flight]) -> date:
    days = {flight.departure.date() for flight in flights}
    if (span := (max(days) - min(days)).days + 1) > 7:
        raise SettingsError(
            {
                "practice.repeat": f"The flights run over {span} days, from {day_name(min(days))} "
                f"to {day_name(max(days))}, and a repeating week has 7. Pick one of its weeks, "
                f"such as {min(days)} to {min(days) + timedelta(days=6)}."
            }
        )
    return min(days)


def _transfers(schedule: Schedule, flights: list[Flight], settings: Settings) -> Iterator[Flight]:
    """A transfer is timed to a flight: a minimum sit after it lands, or before it leaves."""

    def sit_at(airport: str) -> int:
        return settings.practice.min_sit_at.get(airport, settings.rules.min_sit)

    for transfer in settings.practice.transfers:
        for origin, destination in (transfer.between, transfer.between[::-1]):
            leaves = {f.arrives + sit_at(origin) for f in flights if f.destination == origin}
            ahead = sit_at(destination) + transfer.minutes
            leaves |= {f.departs - ahead for f in flights if f.origin == destination}
            for departs in sorted(leaves):
                stamp = datetime.fromtimestamp(60 * departs, UTC)
                yield Flight(
                    f"{origin}-{destination}-ground-{stamp:%Y%m%d-%H%M}",
                    origin,
                    destination,
                    wall_clock(schedule, origin, departs),
                    wall_clock(schedule, destination, departs + transfer.minutes),
                    number="Ground",
                    ground=True,
                )
