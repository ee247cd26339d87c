"""The arrays that this method's kernels share. Flights are numbered in order of departure."""

from typing import NamedTuple

from crewdesk.solver.arrays import Flags, Floats, Ints, Records, record
from crewdesk.solver.robustness.layout import SitLimits

# A way for a pairing to open with a flight: a fresh crew of some base, or a carried-in one.
START = record(
    cost="f8",
    base="i4",
    crew="i4",
    duties="i4",  # this and the next are what the pairing may still use
    flights="i4",
    lands_by="i4",
)


class Terms(NamedTuple):
    """The rules and costs, as the kernels read them."""

    longest_span: Ints  # [band, flights - 1]: from first departure to last arrival
    longest_prefix: Ints  # the same for a duty that may still grow
    most_flying: Ints  # [band]
    rest_earned: Ints  # [span]: from a duty's last arrival to the next one's first departure
    waiting_cost: Floats  # [sit]
    layover_cost: Floats  # [arrival to departure]
    state: Ints  # [duties left, flights left]: a number for each pair that can occur
    next_state: Ints  # [flights in the duty - 1, state]
    most_duties: int
    briefing: int
    debriefing: int
    sits: SitLimits
    aircraft_change_cost: float
    guarantee_minutes: int
    guarantee_rate: float
    per_diem: float  # for a minute


class Network(NamedTuple):
    """Flights and their legal connections. Flight f's sits are sits[sits_of[f]:sits_of[f + 1]]."""

    flights: Records
    sits_of: Ints
    sits: Ints  # the flight that follows
    rests_of: Ints
    rests: Ints
    starts_of: Ints
    starts: Records
    end_cost: Floats  # [flight, base]: of ending a pairing there
    hotel_cost: Floats  # [flight, base]: of resting there
    least_layover: Ints  # [flight, base]


class Duties(NamedTuple):
    """Legal duties, in order of their first flight."""

    of: Ints  # flight f opens the duties from of[f] up to of[f + 1]
    legs: Ints  # [duty, position], padded with NONE
    size: Ints
    last: Ints
    block: Ints
    span: Ints
    cost: Floats


class PieceValues(NamedTuple):
    """What each piece of a pairing adds to the objective.

    The extreme penalty belongs to a whole pairing. The pieces carry a share of it
    that never overstates, and the search adds the remainder when a pairing is complete.
    """

    duty: Floats
    extreme_duty: Flags
    layover: Floats  # [arrival to departure]
    start: Floats
    end: Floats
    hotel: Floats
    extreme: float
    extreme_share: float
