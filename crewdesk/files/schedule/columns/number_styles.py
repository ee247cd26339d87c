"""What bare numbers in a column mean, which can't be told from one cell."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import islice
from math import log
from statistics import fmean
from typing import Literal

from crewdesk.files.schedule.columns.roles import heading_key
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import ideas_in
from crewdesk.files.schedule.rows.values import routes
from crewdesk.files.schedule.times.cells import DurationUnit
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.schedule.zones import BlockRange, offset_named, plausible_block, zone_of

NumberStyle = Literal[
    "hhmm",  # 755
    "fractions",  # Excel's 0.33 of a day
    "dotted",  # 7.55, or 8.3 with its zero dropped
    "colons",  # 07:55, among which a stray 8 or 1,027 is a slip
    "minutes",  # 475, after midnight
    "unclear",  # decimal hours, perhaps
]

_ROWS_TRIED = 500
_FEWEST_TRIED = 4  # flights, for their distances to tell minutes after midnight
_PADDING = 1.08  # schedules allow a little more than a usual flight takes
_BEYOND_CHANCE = 12  # different numbers that all end in under 60


def _distinct(table: Table, *fields: str) -> set[str]:
    return {text for name in fields for text in set(table.values(name)) if not is_blank(text)}


def number_style(table: Table) -> NumberStyle:
    """What times that are bare numbers mean."""
    if "departure_minute" in table.layout:
        return "hhmm"
    times = [text.replace(",", ".") for text in _distinct(table, "departure", "arrival")]
    if 2 * sum(":" in text for text in times) > len(times):
        return "colons"
    serials = [text for text in times if re.fullmatch(r"(0|\d{5})(\.\d+)?|1(\.\d{3,})?", text)]
    if 2 * len(serials) > len(times) and any(re.match(r"(0|\d{5})\.", text) for text in serials):
        return "fractions"
    # Many that can't be times show that the others, which could be, are something else too.
    last_two = [found[1] for text in times if (found := re.fullmatch(r"\d*\.?(\d\d)", text))]
    past_59 = sum(digits > "59" for digits in last_two)
    ideas = ideas_in(table.heading("departure"))
    if "midnight" in ideas or ("minute" in ideas and not _names_hours(ideas)):
        may_be_hhmm = not past_59 and any(
            re.fullmatch(r"0\d{3}|(1[5-9]|2\d)\d\d", t) for t in times
        )
        return "unclear" if may_be_hhmm and "midnight" not in ideas else "minutes"
    if past_59 > max(2, len(times) / 10):
        return "minutes" if _fit_as_minutes(table) else "unclear"
    small = [text for text in times if re.fullmatch(r"([01]?\d|2[0-4])(\.\d\d?|\.\d{4,})?", text)]
    decimals = {text.partition(".")[2] for text in small}
    if len(small) < 2 or 2 * len(small) <= len(times):
        return "hhmm"
    if all(len(each) == 2 for each in decimals):
        quarters = len(small) > 3 and {"00"} < decimals | {"00"} <= {"00", "25", "50", "75"}
        return "unclear" if quarters else "hhmm"
    # 8.3 is 08:30 with its zero dropped, or 08:18. Only the other times can tell.
    minutes = {each.ljust(2, "0") for each in decimals}
    as_minutes = all(re.fullmatch("[0-5][05]", each) for each in minutes)
    return "dotted" if as_minutes and minutes - {"00", "25", "50"} else "unclear"


def _names_hours(ideas: frozenset[str]) -> bool:
    """As in "h:min". Hora may mean just "time"."""
    return bool(ideas & {"h", "hh", "hr", "hrs", "hours"}) or ideas & {"hour", "time"} == {"hour"}


def _fit_as_minutes(table: Table) -> bool:
    """Whether the times, as minutes after midnight on any one reading, fit the distances."""
    fits = []
    for line, expected, ahead in _tried(table):
        leaves, lands = line.cell("departure"), line.cell("arrival")
        if not re.fullmatch(r"\d{1,4},\d{1,4}", f"{leaves},{lands}") or int(leaves) > DAY:
            return False
        blocks = ((int(lands) - int(leaves) - shift) % DAY for shift in (0, ahead))
        fits.append(tuple(map(expected.holds, blocks)))
    return len(fits) >= _FEWEST_TRIED and max(map(fmean, zip(*fits, strict=True))) > 0.9


def _tried(table: Table) -> Iterator[tuple[Line, BlockRange, int]]:
    """Rows between known airports, each with the minutes by which clocks are ahead at its end."""
    for line, route in islice(routes(table), _ROWS_TRIED):
        if expected := plausible_block(*route):
            zones = (zone_of(code, {}) for code in route)
            start, end = (zone and zone.utcoffset(datetime(2025, 1, 15)) for zone in zones)
            ahead = (end or timedelta()) - (start or timedelta())
            yield line, expected, ahead // timedelta(minutes=1)


def am_pm_column(table: Table, field: str) -> int | None:
    """Where AM and PM stand in a column of their own, after the time."""
    after = table.layout.get(field, len(table.headings)) + 1
    sample = [plain(cells[after]) for _, cells in table.rows[:40] if after < len(cells)]
    return after if 2 * sum(text in ("AM", "PM") for text in sample) > len(sample) else None


def duration_unit(table: Table) -> DurationUnit:
    """What block times that are bare numbers mean."""
    written = (text.replace(",", ".") for text in _distinct(table, "duration"))
    numbers = [text for text in written if re.fullmatch(r"\d+(\.\d+)?", text)]
    heading = heading_key(table.heading("duration"))
    ideas = ideas_in(table.heading("duration"))
    if not numbers or (("min" in heading or "minute" in ideas) and not _names_hours(ideas)):
        return "minutes"
    if (longest := max(map(float, numbers))) > 20:
        if not all(text.isdecimal() and text[-2:].zfill(2) < "60" for text in numbers):
            return "minutes"
        if "hmm" in heading or any(
            re.fullmatch(r"0\d{2,3}", text) for text in numbers if longest > 99
        ):
            return "hhmm"
        return _by_distance(table, numbers) if longest > 99 else "minutes"
    decimals = {text.partition(".")[2].rstrip("0").ljust(2, "0") for text in numbers}
    if longest < 1 and max(map(len, decimals)) > 3:
        return "days"
    # 4.15 is 4:15 or 4:09.
    as_minutes = all(re.fullmatch("[0-5][05]", each) for each in decimals)
    return "unclear" if as_minutes and decimals - {"00", "25", "50"} else "hours"


def _by_distance(table: Table, numbers: list[str]) -> DurationUnit:
    """Whether 125 is 2:05 or 1:25."""
    misses = [
        [abs(log(block / (expected.usual * _PADDING))) for block in (n, n - 40 * (n // 100))]
        for line, expected, _ in _tried(table)
        if (text := line.cell("duration")) in numbers and (n := int(text)) > 99
    ]
    if not misses:
        is_telling = len(numbers) >= _BEYOND_CHANCE and len({text[:-2] for text in numbers}) > 2
        return "hhmm" if is_telling else "minutes"
    as_minutes, as_hhmm = map(fmean, zip(*misses, strict=True))
    if as_minutes <= max(as_hhmm, 0.15):
        return "minutes"
    return "hhmm" if as_minutes > 1.5 * as_hhmm else "unclear"


def has_offsets_in_minutes(table: Table) -> bool:
    """Whether offsets are such as -240 and 480, where others would write -400 and 800."""
    written = _distinct(table, "departure_zone", "arrival_zone")
    numbers = [text for text in written if re.fullmatch(r"[+-]?\d{1,3}", text)]
    if not numbers or len(numbers) < len(written) - 2 or any(int(text) % 15 for text in numbers):
        return False
    heading = heading_key(table.heading("departure_zone"))
    if "min" in heading or not all(map(offset_named, numbers)):
        return True
    # -300 and 330 could be either, so the airports' own zones decide.
    pairs = set(zip(table.values("origin"), table.values("departure_zone"), strict=False))
    fits = [_is_offset_of(code.upper(), int(text)) for code, text in pairs if text in numbers]
    return 2 * sum(fits) > len(fits)


def _is_offset_of(airport: str, minutes: int) -> bool:
    zone = zone_of(airport, {})
    seasons = (datetime(datetime.now().year, month, 1) for month in (1, 7))
    return zone is not None and timedelta(minutes=minutes) in map(zone.utcoffset, seasons)
