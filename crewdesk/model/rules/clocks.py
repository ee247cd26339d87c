"""Daily windows, calendar days and time differences. A local time is an instant plus its offset."""

from crewdesk.model.portable import portable
from crewdesk.model.rules.trip import DutyState, Trip
from crewdesk.model.schedule.flights import DAY, HOUR, WEEK
from crewdesk.model.schedule.stations import offset_at

WOCL_OPENS, WOCL_CLOSES = 2 * HOUR, 6 * HOUR  # the window of circadian low


@portable
def local(trip: Trip, station: int, when: int) -> int:
    return when + offset_at(trip.stations[station], when)


@portable
def minutes_within(start: int, end: int, opens: int, closes: int) -> int:
    """Of the local times from `start` to `end`, those in a daily window. It may pass midnight."""
    length = closes - opens
    if length <= (start - opens) % DAY <= DAY - (end - start):  # most lie between two windows
        return 0
    until_end = (end - opens) // DAY * length + min((end - opens) % DAY, length)
    until_start = (start - opens) // DAY * length + min((start - opens) % DAY, length)
    return max(0, until_end - until_start)


@portable
def nights_within(
    trip: Trip, station: int, start: int, end: int, opens: int, closes: int, sleep: int
) -> int:
    """How many of a station's nightly windows hold so much sleep between two instants."""
    nights = 0
    for day in range(local(trip, station, start) // DAY - 1, local(trip, station, end) // DAY + 1):
        dusk, dawn = day * DAY + opens, day * DAY + closes
        # Each end has its own offset: a night on which the clocks go forward is an hour short.
        dusk -= offset_at(trip.stations[station], dusk - offset_at(trip.stations[station], dusk))
        dawn -= offset_at(trip.stations[station], dawn - offset_at(trip.stations[station], dawn))
        nights += min(end, dawn) - max(start, dusk) >= min(sleep, dawn - dusk)
    return nights


@portable
def local_nights(trip: Trip, station: int, start: int, end: int) -> int:
    """A local night is 8 hours between 22:00 and 08:00."""
    return nights_within(trip, station, start, end, 22 * HOUR, 32 * HOUR, 8 * HOUR)


@portable
def time_difference(trip: Trip, one: int, other: int, when: int) -> int:
    """The short way round."""
    apart = abs(local(trip, one, when) - local(trip, other, when)) % DAY
    return min(apart, DAY - apart)


@portable
def base_day(trip: Trip, duty: DutyState, when: int) -> int:
    return local(trip, duty.base, when) // DAY


@portable
def last_day(trip: Trip, duty: DutyState) -> int:
    """The calendar day on which a pairing ends with this duty."""
    released = (local(trip, duty.base, duty.release) - trip.limits.day_ends) // DAY
    return max(released, base_day(trip, duty, duty.began))


@portable
def worked_in_a_week(trip: Trip, duty: DutyState, only_fdp: bool) -> int:
    """In the 168 hours that end with this duty. The fullest 168 hours always end with one."""
    opens = (duty.parked if only_fdp else duty.release) - WEEK
    worked = 0
    for index in range(duty.index + 1):
        each = trip.duties[index]
        ends = each.parked if only_fdp else each.release
        begins = each.report if each.report > opens else opens
        if each.duties and ends > begins:
            worked += ends - begins
    return worked
