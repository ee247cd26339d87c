"""The airports, countries, fleets and flights that a schedule gives a rule to name."""

from collections.abc import Iterator

from crewdesk.model.own_rules.language.checking import read_condition, read_price
from crewdesk.model.own_rules.language.kinds import WEEKDAYS, Kind
from crewdesk.model.own_rules.language.names import plain_name
from crewdesk.model.own_rules.language.tree import Named, Node, Read, walk
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.schedule.stations import stations_of
from crewdesk.model.settings.own_rules import OwnRule, PlanLimit
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing


def known_names(schedule: Schedule, kind: Kind) -> list[str]:
    flights = (schedule.source or schedule).any_by_id.values()
    match kind:
        case Kind.WEEKDAY:
            return [weekday[:3] for weekday in WEEKDAYS]
        case Kind.AIRPORT:
            names = set((schedule.source or schedule).reachable_airports)
        case Kind.COUNTRY:
            stations = stations_of(schedule)
            real = (
                code
                for code in known_names(schedule, Kind.AIRPORT)
                if stations.all[stations.number(code)].country
            )
            names = {airport.country for airport in map(find_airport, real) if airport}
        case Kind.FLEET:
            names = {flight.fleet for flight in flights}
        case Kind.FLIGHT:
            names = {flight.label for flight in flights}
        case _:
            names = set()
    return sorted(names - {""})


def idle_rules(schedule: Schedule, settings: Settings) -> Iterator[tuple[str, str]]:
    """Rules in force that ask for what the schedule lacks: the setting, and a warning."""
    for setting in ("own_rules", "plan_limits"):
        for written in getattr(settings, setting):
            if written.enabled:
                yield from ((setting, each) for each in why_idle(written, schedule, settings))


def why_idle(written: OwnRule | PlanLimit, schedule: Schedule, settings: Settings) -> Iterator[str]:
    """A misspelt airport would leave its rule unapplied, and the plan still be called legal."""
    bases = settings.bases or schedule.airports[:1]
    nodes = [node for tree in _trees(written) for node in walk(tree)]
    named = list(dict.fromkeys(node for node in nodes if isinstance(node, Named)))
    for kind in dict.fromkeys(each.kind for each in named):
        known = set(map(plain_name, known_names(schedule, kind)))
        if kind is Kind.AIRPORT:
            known.update(bases, *(transfer.between for transfer in settings.practice.transfers))
        if unknown := [e.name for e in named if e.kind is kind and plain_name(e.name) not in known]:
            yield f"“{written.name}” names {listing(unknown)}, which no flight has. Check it."
    words = {node.word.name for node in nodes if isinstance(node, Read)}
    if any(word.startswith("aircraft_change") for word in words) and not any(
        flight.tail for flight in schedule.flights
    ):
        yield f"“{written.name}” asks about changes of aircraft, but no flight has a tail."
    if any(word.endswith(("country", "international")) for word in words) and not known_names(
        schedule, Kind.COUNTRY
    ):
        yield f"“{written.name}” asks about countries, but no airport's country is known."
    if isinstance(written, PlanLimit) and not written.bases_among(bases):
        yield f"“{written.name}” is for {written.base}, which is not a base. Check it."


def _trees(written: OwnRule | PlanLimit) -> Iterator[Node]:
    on = written.on if isinstance(written, OwnRule) else "pairing"
    if written.when:
        yield read_condition(written.when, on).tree
    if isinstance(written, OwnRule) and isinstance(written.price, str):
        yield read_price(written.price, on).tree
