"""Fields that no heading names, where the values leave only one way to fill them."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time, timedelta
from functools import cached_property

from crewdesk.files.schedule.columns import shapes
from crewdesk.files.schedule.columns.roles import is_clerical, is_scheduled, meanings
from crewdesk.files.schedule.columns.shapes import Values
from crewdesk.files.schedule.languages.vocabulary import ideas_in, is_aside
from crewdesk.files.schedule.limits import LONGEST_FLIGHT
from crewdesk.files.schedule.times.cells import parse_stamp
from crewdesk.files.schedule.times.weekdays import DAY_FIELDS
from crewdesk.model.schedule.zones import zone_of

_DATES, _PERIOD = ("date", "arrival_date"), ("valid_from", "valid_to")


class Guesser:
    """It adds to the layout. The values of a row are at the same place in every column."""

    def __init__(
        self, layout: dict[str, int], headings: Sequence[str], columns: Sequence[Values]
    ) -> None:
        self._layout, self._headings, self._columns = layout, headings, columns
        self._guessed: list[str] = []

    def guess(self) -> tuple[str, ...]:
        """The fields that it filled."""
        is_unheaded = not self._layout
        self._take(("origin", "destination"), "code", "route")
        self._take_other_airport()
        self._take_minutes()
        for shape in ("stamp", "time", "number"):
            self._take(("departure", "arrival"), shape)
        if "departure" in self._layout and shapes.content_kind(self._of("departure")) != "stamp":
            self._take_days()
            self._take_dates()
            self._take_leg()
        if is_unheaded:
            self._take(("flight",), "flight")
        states = [column for column in self._unused() if shapes.are_states(self._columns[column])]
        if len(states) == 1 and "active" not in self._layout:
            self._fill("active", states[0])
        return tuple(name for name in self._guessed if name in self._layout)

    @cached_property
    def _shapes(self) -> dict[int, str]:
        return {column: shapes.shape(self._columns[column]) for column in self._unused()}

    def _unused(self) -> list[int]:
        return [
            column
            for column, heading in enumerate(self._headings)
            if column not in self._layout.values()
            and is_scheduled(heading)
            and not is_clerical(heading)
        ]

    def _free(self, shape: str) -> list[int]:
        return [column for column in self._unused() if self._shapes.get(column) == shape]

    def _unnamed(self) -> list[int]:
        """The unused columns whose headings say nothing that is understood."""
        headings = self._headings
        return [
            n for n in self._unused() if not meanings(headings[n]) and not is_aside(headings[n])
        ]

    def _of(self, name: str) -> Values:
        return self._columns[self._layout[name]] if name in self._layout else ()

    def _fill(self, name: str, column: int) -> None:
        self._layout[name] = column
        self._guessed.append(name)

    def _take(self, names: tuple[str, ...], shape: str, *instead: str) -> None:
        if self._layout.keys().isdisjoint((*names, *instead)):
            free = self._free(shape)
            if shape == "date":
                free = list(filter(self._may_date_every_row, free))
            for name, column in zip(names, free, strict=True) if len(free) == len(names) else ():
                self._fill(name, column)

    def _take_other_airport(self) -> None:
        for known, other in (("origin", "destination"), ("destination", "origin")):
            if known in self._layout and other not in self._layout:
                airports = set(shapes.filled(self._of(known)))
                free = [n for n in self._free("code") if airports.intersection(self._columns[n])]
                if len(free) == 1:
                    self._fill(other, free[0])

    def _take_minutes(self) -> None:
        """Each column of hours has its minutes in the next."""
        ends = [self._layout.get(end) for end in ("departure", "arrival")]
        for end, column in zip(("departure", "arrival"), ends, strict=True):
            if column is None or f"{end}_minute" in self._layout:
                continue
            if (
                column + 1 in self._unnamed()
                and shapes.whole_numbers(self._columns[column], 0, 24)
                and shapes.whole_numbers(self._columns[column + 1], 0, 59)
                and any(value.isdecimal() and int(value) > 9 for value in self._columns[column + 1])
            ):
                self._fill(f"{end}_minute", column + 1)

    def _take_days(self) -> None:
        if not self._layout.keys().isdisjoint({"date", "day", *DAY_FIELDS} - {"days"}):
            return
        # A single digit under "Frequency" counts flights, where another column has sets of days.
        if not all(len(value) < 2 and value.isascii() for value in self._of("days")):
            return
        named = (
            n for n in self._free("days") if not ideas_in(self._headings[n]) & {"not", "except"}
        )
        free = list(named) or [
            column
            for column in self._unnamed()
            if shapes.are_digit_days(values := self._columns[column])
            and ("flight" in self._layout or len(set(values)) < len(values))
        ]
        if len(free) == 1:
            self._fill("days", free[0])

    def _take_dates(self) -> None:
        layout = self._layout
        if not layout.keys().isdisjoint(DAY_FIELDS):
            self._take(("valid_from", "valid_to"), "date", "date", "day")
        if "valid_from" in layout:
            self._take(("valid_to",), "date")
        self._take(("date",), "date", "day", "valid_from")
        self._take(("date", "arrival_date"), "date", "day", "valid_from")
        if layout.keys() >= {*_DATES} and self._is_a_period():
            self._rename(_DATES, _PERIOD)
        elif layout.keys() >= {*_PERIOD} and self._is_one_flight_each():
            self._rename(_PERIOD, _DATES)

    def _rename(self, old: tuple[str, str], new: tuple[str, str]) -> None:
        for before, after in zip(old, new, strict=True):
            self._fill(after, self._layout.pop(before))

    def _may_date_every_row(self, column: int) -> bool:
        """Not an altitude, the day on which bids close, or exceptions, which are in few rows."""
        values = self._columns[column]
        return not is_aside(self._headings[column]) and 2 * len(shapes.filled(values)) > len(values)

    def _is_a_period(self) -> bool:
        """Whether the second date is often too late to be that of the arrival."""
        if self._ideas("arrival_date") & {"arrival", "arr", "arrv", "sta"}:
            return False
        blocks = self._blocks(*_DATES)
        too_long = sum(block > LONGEST_FLIGHT for block in blocks)
        return bool(too_long) and 4 * too_long >= len(blocks)

    def _is_one_flight_each(self) -> bool:
        """Whether a start and an end date are, in every row, those of departure and arrival."""
        says_period = self._ideas("valid_from") & {
            "valid",
            "validity",
            "effective",
            "eff",
            "period",
        }
        if says_period or not self._layout.keys().isdisjoint({*DAY_FIELDS, *_DATES, "except"}):
            return False
        blocks = self._blocks(*_PERIOD)
        return bool(blocks) and all(0 < block <= LONGEST_FLIGHT for block in blocks)

    def _ideas(self, name: str) -> frozenset[str]:
        return ideas_in(self._headings[self._layout[name]])

    def _blocks(self, first: str, last: str) -> list[float]:
        """If those fields gave the dates of departure and arrival."""
        fields = (first, "departure", "origin", last, "arrival", "destination")
        rows = zip(*map(self._of, fields), strict=False)
        return [_least_block(row[:3], row[3:]) for row in rows if row[1]]

    def _take_leg(self) -> None:
        """It counts 1, 2, 3 within each flight number and date."""
        if "leg" in self._layout or "flight" not in self._layout:
            return
        flights = list(zip(self._of("flight"), self._of("date") or self._of("flight"), strict=True))
        for column in self._unnamed():
            legs = defaultdict(list)
            for flight, value in zip(flights, self._columns[column], strict=True):
                legs[flight].append(value.lstrip("0"))
            counted = all(sorted(each) == list("123456789"[: len(each)]) for each in legs.values())
            if counted and len(legs) < len(flights) and "date" in self._layout:
                self._fill("leg", column)
                return


def _least_block(leaves: Sequence[str], lands: Sequence[str]) -> float:
    """Each end is a date, a time and an airport. 0 where they can't be read."""
    blocks = []
    for day_first in (True, False):
        with suppress(ValueError):
            start, end = (_moment(*each, day_first=day_first) for each in (leaves, lands))
            zones = [zone_of(each[2].upper(), {}) for each in (leaves, lands)]
            if all(zones):
                local = end.replace(tzinfo=zones[1]).timestamp()
                blocks.append((local - start.replace(tzinfo=zones[0]).timestamp()) / 60)
            else:
                blocks.append((end - start) / timedelta(minutes=1))
    return min(blocks, key=abs, default=0)


def _moment(day: str, clock: str, _airport: str, *, day_first: bool) -> datetime:
    date, stamp = parse_stamp(day, day_first).day, shapes.stamp_in(clock)
    if not date or not stamp:
        raise ValueError(day, clock)
    return datetime.combine(date, time()) + timedelta(minutes=stamp.minute or 0)
