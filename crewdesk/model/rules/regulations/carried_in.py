"""A carried-in crew's past, as one duty. What the planner left out is given a cautious value."""

from crewdesk.model.rules.clocks import base_day, time_difference
from crewdesk.model.rules.limits import CAD371, EASA, FAR117
from crewdesk.model.rules.regulations import cad371, easa, far117
from crewdesk.model.rules.regulations.easa_acclimatisation import FAR_ZONE
from crewdesk.model.rules.rests import rest_earned
from crewdesk.model.rules.trip import ACCLIMATISED, UNACCLIMATISED, UNKNOWN, DutyState, Trip
from crewdesk.model.schedule.flights import instant
from crewdesk.model.schedule.stations import Stations
from crewdesk.model.settings.carried_crew import CarriedCrew


def carry_in(trip: Trip, crew: CarriedCrew, stations: Stations) -> None:
    """Its hours are taken as worked in one stretch up to its release: the worst case."""
    past = trip.duties[0]
    past.duties, past.legs, past.period = crew.duties, crew.flights, crew.last_duty
    past.began = past.left_base = past.recovered = instant(crew.away_since)
    past.release = past.parked = instant(crew.released)
    past.report = past.release - _given(crew.worked, _most_worked(trip, past))
    past.destination = past.stay = stations.number(crew.airport)
    past.origin = past.home = stations.number(crew.clock or crew.base)
    usual_rest = rest_earned(trip.limits, crew.last_duty, False)
    past.rest_owed = max(usual_rest, crew.rest_owed or _likely_rest(trip, past, usual_rest))
    past.nights = _given(crew.nights, crew.duties)
    past.disruptive = _given(crew.disruptive, crew.duties)
    past.night, past.extensions = past.nights > 0, crew.extensions
    past.sectors = _given(crew.last_sectors, crew.flights - crew.duties + 1)
    days = base_day(trip, past, past.release - 1) - base_day(trip, past, past.began)
    past.days_in_a_row = days + 1
    _set_clock(trip, past, crew)


def _set_clock(trip: Trip, past: DutyState, crew: CarriedCrew) -> None:
    regulation = trip.limits.regulation
    # With no time given, it has only just come to a far theatre, and left its clock long ago.
    past.since = past.release if regulation == FAR117 else past.began
    if crew.clock_since:
        past.since = instant(crew.clock_since)
    past.state = ACCLIMATISED
    if crew.unacclimatised:
        past.state = UNACCLIMATISED if regulation == CAD371 else UNKNOWN
    if regulation == FAR117:
        if any(far117.in_other_theatre(trip, past.base, at) for at in (past.home, past.stay)):
            past.widest = far117.THEATRE + 1
    elif regulation == EASA:
        past.widest = time_difference(trip, past.base, past.home, past.release)


def _most_worked(trip: Trip, past: DutyState) -> int:
    """Each earlier duty as long as the duty table allows, if its time away has room for that."""
    longest = max(past.period, *map(max, trip.limits.duty_table))
    earlier = past.duties - 1
    room = past.release - past.began - earlier * trip.limits.min_rest
    return max(past.period, min(past.period + earlier * longest, room))


def _likely_rest(trip: Trip, past: DutyState, usual: int) -> int:
    """As if its last duty had brought it all the way from where it is acclimatised."""
    limits = trip.limits
    crossed = time_difference(trip, past.home, past.destination, past.release)
    if limits.regulation == FAR117:
        return far117.SLEEP + 2 * limits.hotel_trip
    if limits.regulation == EASA:
        after_zones = easa.LONG_HAUL_REST if crossed >= FAR_ZONE else 0
        return max(usual + easa.long_way_to_the_hotel(trip), after_zones)
    is_far = limits.regulation == CAD371 and crossed >= cad371.MANY_ZONES
    return cad371.LONG_HAUL_REST if is_far else usual


def _given(figure: int | None, cautious: int) -> int:
    return cautious if figure is None else figure
