"""Reading the departure and the arrival, each from the one or more columns that give it."""

import re
from datetime import timedelta, tzinfo

from crewdesk.files.schedule.columns import number_styles
from crewdesk.files.schedule.columns.clock_statements import Stated, stated_clock
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.messages import BadRow
from crewdesk.files.schedule.options import MODES, ImportOptions
from crewdesk.files.schedule.rows import values
from crewdesk.files.schedule.rows.entries import End
from crewdesk.files.schedule.rows.values import parsed
from crewdesk.files.schedule.times.cells import Stamp, parse_number, parse_stamp
from crewdesk.files.schedule.times.zone_letters import (
    LetteredZones,
    are_zone_letters,
    split_letters,
)
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.schedule.zones import fixed_zone, zone_named

_ENDS = ("departure", "arrival")
_UNCLEAR_NUMBERS = {
    "unclear": (
        r"\d{1,4}([.,]\d+)?",
        "could be hours or minutes. Write it as 07:30, or put (minutes after midnight) in the "
        "heading if it is that.",
    ),
    "colons": (
        r"\d\d?|0[.,]\d\d?|[12][.,' ]\d{3}",
        "is not written like the other times. Write it as 07:30.",
    ),
}


class TimeColumns:
    """Each method raises BadRow with the field at fault."""

    def __init__(self, table: Table, options: ImportOptions) -> None:
        self._table, self._has = table, table.layout.keys()
        self._stated = {end: stated_clock(table, end) for end in _ENDS}
        if self._stated["arrival"] == Stated():
            self._stated["arrival"] = self._stated["departure"]
        if options.clock:
            self._stated = dict.fromkeys(_ENDS, Stated("utc", zone_named(options.clock)))
        self.numbers = number_styles.number_style(table)
        self._halves = {end: number_styles.am_pm_column(table, end) for end in _ENDS}
        self._minute_offsets = number_styles.has_offsets_in_minutes(table)
        self._stamps: dict[str, Stamp] = {}  # a schedule's times repeat
        self.lettered = self._lettered_zones(options)

    def stamp(self, line: Line, field: str) -> Stamp:
        text = line.cell(field)
        if (minutes := f"{field}_minute") in self._has and text:
            minute = values.whole(values.filled(line, minutes), minutes, range(60), blank=0)
            text = f"{text.removesuffix('.0')}:{minute:02}"
        if (half := self._halves[field]) and text:
            text = " ".join([text, *line.cells[half : half + 1]])
        if text not in self._stamps:
            values.filled(line, field)
            self._stamps[text] = self._parse(split_letters(text)[0], field)
        return self._stamps[text]

    def end(self, line: Line, field: str, airport: str, stamp: Stamp, days: int | None) -> End:
        minute, has_day = (stamp.minute or 0) + DAY * (days or 0), days is not None
        if self.lettered and (letters := self._letters(line, field)):
            if self.lettered.is_local(airport, letters):
                return End(airport, minute, has_day, None, "local")
            named = parsed(field, self.lettered.zone, letters)
            is_its_own = self.lettered.is_unknown(airport, letters)
            return End(airport, minute, has_day, named, None if is_its_own else "utc")
        stated, clock = self._stated[field]
        if stamp.is_local:
            stated, clock = "local", None
        elif "times" in self._has and not is_blank(mode := line.cell("times")):
            stated = MODES.get(plain(mode))
            if not stated:
                raise BadRow("times", f"“{mode}” is not a time mode. Write local, UTC or clock.")
        if stamp.offset is not None:
            kept = stated if "times" in self._has else None
            return End(airport, minute, has_day, stamp.offset, kept)
        zone = self.zone(line, field)
        if zone and stated == "utc" and not clock:  # a time in UTC, beside its airport's offset
            if (offset := zone.utcoffset(None)) is None:
                return End(airport, minute, has_day, None, stated)
            minute, stated = minute + offset // timedelta(minutes=1), "local"
        return End(airport, minute, has_day, zone or clock, stated)

    def zone(self, line: Line, end: str) -> tzinfo | None:
        field = f"{end}_zone"
        if field not in self._has or is_blank(text := line.cell(field)):
            return None
        if self._minute_offsets and re.fullmatch(r"[+-]?\d{1,3}", text):
            return fixed_zone(timedelta(minutes=int(text)))
        return parsed(field, zone_named, plain(text).removesuffix(".0"))

    def _parse(self, text: str, field: str) -> Stamp:
        unclear, why = _UNCLEAR_NUMBERS.get(self.numbers, ("", ""))
        if unclear and re.fullmatch(unclear, text):
            raise BadRow(field, f"“{text}” {why}")
        if self.numbers == "minutes" and re.fullmatch(r"\d{1,5}([.,]0+)?", text):
            days, minute = divmod(round(parse_number(text)), DAY)
            return Stamp(None, minute, days or None)
        if self.numbers == "dotted" and re.fullmatch(r"\d\d?([.,]\d+)?", text):
            text = f"{parse_number(text):.2f}"
        stamp = parsed(field, parse_stamp, text, self._table.day_first, self.numbers == "fractions")
        if stamp.minute is None:
            raise BadRow(field, f"“{text}” has no time of day. Add it, as in 2027-03-01 07:55.")
        return stamp

    def _letters(self, line: Line, end: str) -> str:
        beside = line.cell(f"{end}_zone")
        return plain(beside) if are_zone_letters(beside) else split_letters(line.cell(end))[1]

    def _lettered_zones(self, options: ImportOptions) -> LetteredZones | None:
        table = self._table
        times = {text for end in _ENDS for text in table.values(end)}
        zones = {text for end in _ENDS for text in table.values(f"{end}_zone")}
        if not any(split_letters(text)[1] for text in times) and not any(
            map(are_zone_letters, zones)
        ):
            return None
        uses = (
            (airport, letters)
            for line, route in values.routes(table)
            for end, airport in zip(_ENDS, route, strict=True)
            if (letters := self._letters(line, end))
        )
        return LetteredZones(uses, options.zones)
