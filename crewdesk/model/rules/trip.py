"""A pairing as the rules read it: numbers only, so that the solver can hold it in arrays."""

from dataclasses import dataclass
from typing import NamedTuple

from crewdesk.model.rules.limits import Limits
from crewdesk.model.schedule.stations import Station

ACCLIMATISED, UNACCLIMATISED, UNKNOWN = range(3)
# Which table limits an FDP.
BASIC, SPLIT, AUGMENTED, EXTENDED = range(4)
# Why the rest after a duty is as long as it is.
USUAL, LONG_DEADHEAD, TIME_ZONES, IN_FLIGHT_REST, EXTENSION = range(5)


@dataclass(slots=True)
class Sector:
    """One leg, operated or not. Airports are places in `Trip.stations`; texts are `text_code`s."""

    origin: int
    destination: int
    departs: int
    arrives: int
    deadhead: bool
    international: bool
    layover_barred: bool  # this and the next are of its origin
    min_sit: int
    pilots: int
    rest_facility: int
    tail: int
    fleet: int
    number: int
    digits: int  # of the flight number, or -1


@dataclass(slots=True)
class DutyState:
    """One duty, and the state in which it leaves its crew: the resources of a label."""

    index: int = 0  # in Trip.duties
    first: int = 0  # its legs are Trip.legs[first:end]
    end: int = 0

    base: int = 0
    origin: int = 0
    destination: int = 0
    report: int = 0
    release: int = 0
    period: int = 0
    rest: int = 0  # before it, if it is not the pairing's first
    block: int = 0  # of all its legs
    deadheads: int = 0
    operated: int = 0  # block time
    pilots: int = 0  # the fewest on any sector
    rest_facility: int = 0  # the poorest

    # As the duty table counts them. With no regulation, a deadhead counts like any other leg.
    sectors: int = 0
    flying: int = 0
    parked: int = 0  # the end of the FDP
    counted: int = 0  # what `limit` applies to
    table: int = BASIC
    limit: int = 0
    flying_limit: int = 0  # this and the next are 0 for none
    most_sectors: int = 0

    state: int = ACCLIMATISED
    home: int = 0  # where the crew is acclimatised
    # When it entered another theatre (FAR 117), last reported acclimatised (EASA), or left base on
    # the trip that made it unacclimatised (CAD 371).
    since: int = 0
    stay: int = 0  # the place that it is getting used to
    shift: int = 0  # the time difference that it took on by moving on from such a place
    offset: int = 0  # of the clock on which the tables are read

    night: bool = False
    early: bool = False
    late: bool = False
    nights: int = 0  # in a row
    disruptive: int = 0  # duties since `recovered`
    recovered: int = 0  # the end of the last recovery rest
    extensions: int = 0
    days_in_a_row: int = 0
    rest_owed: int = 0  # after it
    owed_for: int = USUAL

    duties: int = 0  # so far, with a carried-in crew's earlier ones
    legs: int = 0
    began: int = 0  # the pairing's first report
    left_base: int = 0  # the last report at base
    widest: int = 0  # since then: degrees of longitude (FAR 117), or minutes of time difference


class Trip(NamedTuple):
    """duties[0] is the crew's past: no duties for a fresh crew, or what one carries in."""

    limits: Limits
    stations: list[Station]
    legs: list[Sector]
    duties: list[DutyState]
