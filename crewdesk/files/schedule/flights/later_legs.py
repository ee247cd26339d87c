"""A later leg under its flight's date, though it leaves after midnight.

Many systems date every leg of a flight by the first. Others give each leg its own date, and then
a second leg earlier in the day is yesterday's flight going on. A whole table does one or the other.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from math import ceil

from crewdesk.files.schedule.languages.vocabulary import ideas_in
from crewdesk.files.schedule.messages import BadRow, Findings
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.times.instants import Clocks
from crewdesk.files.schedule.times.weekdays import Pattern
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.words import count

_LONGEST_STOP = timedelta(hours=8)  # between legs that are not numbered
_OF_THE_LEG = {"departure", "dep", "dept", "dptr", "std", "sobt", "leg"}

_Flights = dict[tuple[str, date | Pattern], list[Entry]]  # legs, by number and date as written


def date_later_legs(
    entries: Sequence[Entry], clocks: Clocks, any_day: date, findings: Findings
) -> None:
    """For rows under one header. Patterns are tried on `any_day`."""
    table = entries[0].line.table
    has_own_dates = table.is_dated and table.layout.keys().isdisjoint({"date", "day"})
    if table.is_ssim or table.is_on_time_data or has_own_dates or "departure_days" in table.layout:
        return
    if "date" in table.layout and ideas_in(table.heading("date")) & _OF_THE_LEG:
        return
    is_numbered = "leg" in table.layout
    flights: _Flights = defaultdict(list)
    for entry in entries:
        if entry.number and entry.when:
            flights[entry.number, entry.when].append(entry)
    several = [sorted(legs, key=_leg_number) for legs in flights.values() if len(legs) > 1]
    chains = [legs for legs in several if all(_goes_on(*pair) for pair in pairwise(legs))]
    # Without leg numbers, only rows that are all in their flights' order show which leg is first.
    if not chains or (not is_numbered and len(chains) < len(several)):
        return
    late = [each for legs in chains for each in _days_late(legs, clocks, any_day, is_numbered)]
    if not late or _has_stray_leg(flights, {(e.number, e.leaves.airport) for e, _ in late}):
        return
    for entry, days in late:
        _move(entry, days)
    findings.note(
        f"Dates and days are those of each flight's first leg, so {count(len(late), 'later leg')} "
        f"moved past midnight, first at {late[0][0].line.place}."
    )


def _leg_number(entry: Entry) -> int:
    text = entry.line.cell("leg").removesuffix(".0")
    return int(text) if text.isdecimal() and len(text) < 4 else 0


def _goes_on(before: Entry, after: Entry) -> bool:
    return before.lands.airport == after.leaves.airport


def _days_late(
    legs: Sequence[Entry], clocks: Clocks, any_day: date, is_numbered: bool
) -> Iterator[tuple[Entry, int]]:
    day = legs[0].when if isinstance(legs[0].when, date) else any_day
    try:
        times = [clocks.times(leg, day, lambda *_: None) for leg in legs]
    except BadRow:
        return
    if len({moment.tzinfo is None for pair in times for moment in pair}) > 1:
        return
    landed = times[0][1]
    for leg, (leaves, lands) in zip(legs[1:], times[1:], strict=True):
        days = max(0, ceil((landed - leaves) / timedelta(1)))
        stop = leaves + timedelta(days) - landed
        if days and stop > (2 * _LONGEST_STOP if is_numbered else _LONGEST_STOP):
            return  # an overlap, or a row out of order
        if days:
            yield leg, days
        # An arrival with a day of its own may have counted the night already.
        landed = lands if lands - leaves > timedelta(days) else lands + timedelta(days)


def _has_stray_leg(flights: _Flights, later: set[tuple[str, str]]) -> bool:
    """Whether such a leg is ever first under its date, which shows that the date is its own."""
    firsts = (min(legs, key=_leg_number) for legs in flights.values())
    return any((leg.number, leg.leaves.airport) in later for leg in firsts)


def _move(entry: Entry, days: int) -> None:
    shift, leaves, lands = days * DAY, entry.leaves.minute or 0, entry.lands.minute
    if lands is not None and entry.lands.has_day and lands >= max(shift, leaves + shift - DAY // 2):
        lands -= shift
    if isinstance(entry.when, date):
        entry.when += timedelta(days)
    elif entry.when and entry.when.every == 1:
        entry.when = entry.when.later(days)
    else:
        leaves, lands = leaves + shift, lands if lands is None else lands + shift
    entry.leaves, entry.lands = (
        entry.leaves._replace(minute=leaves),
        entry.lands._replace(minute=lands),
    )
