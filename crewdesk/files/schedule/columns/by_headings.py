"""Which column holds what, going by the headings and checked against the values under them."""

import re
from collections.abc import Callable, Sequence

from crewdesk.files.schedule.columns import shapes
from crewdesk.files.schedule.columns.roles import (
    HEADINGS,
    clock_named,
    heading_key,
    heading_keys,
    is_on_runway,
    is_planned,
    meanings,
)
from crewdesk.files.schedule.columns.shapes import Values
from crewdesk.files.schedule.languages.calendar_names import Week, weeks
from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.languages.vocabulary import ideas_in
from crewdesk.files.schedule.times.day_spelling import ENGLISH, counts_from_zero
from crewdesk.files.schedule.times.weekdays import NAMES
from crewdesk.model.schedule.zones import offset_named

# What a line of HEADINGS may ask of a column, beside a kind of content.
_TESTS: dict[str, Callable[[Values], bool]] = {
    "days": shapes.has_sets_of_days,
    "some days": lambda values: shapes.share_of_days(values) > 0.5 or counts_from_zero(values),
    "answers": shapes.are_answers,
    "no answers": lambda values: not shapes.are_answers(values),
    "exceptions": shapes.are_exceptions,
    "aircraft": shapes.are_aircraft_types,
    "crew": lambda values: shapes.whole_numbers(values, 2, 4),  # and not the pilots' names
    "legs": lambda values: shapes.whole_numbers(values, 0, 20),
    "minutes": lambda values: shapes.whole_numbers(values, 0, 99_999),
    "offsets": lambda values: all(map(offset_named, shapes.filled(values))),
}
# A word may be in another language than it seems, so the values must bear a translation out.
_EXPECTED = {
    **dict.fromkeys(("date", "arrival_date", "valid_to"), ("date", "stamp")),
    **dict.fromkeys(("departure", "arrival"), ("time", "stamp")),
    "valid_from": ("date", "stamp", "exceptions"),  # a whole period reads as a list of dates
    "days": ("some days",),
}
_FIRST_DAYS = (0, 6, 5)  # Monday, Sunday and, in the Gulf, Saturday
_FEWEST_DAY_COLUMNS = 5


def guess_layout(headings: Sequence[str], columns: Sequence[Values]) -> dict[str, int]:
    """`columns` is a sample of the values under each heading."""
    kinds = [
        shapes.content_kind(values) if meanings(heading) else ""
        for heading, values in zip(headings, columns, strict=True)
    ]
    week = _week(headings, columns)
    # In an English table, "Sale" and "Al" are not Spanish and Italian.
    english = _assigned(dict(week), headings, columns, kinds, in_english=True)
    is_english = "departure" in english and not english.keys().isdisjoint({"origin", "route"})
    has_planned = any(map(is_planned, headings))
    for end in english.keys() & {"departure", "arrival"}:  # a translation may yet be a better one
        if is_on_runway(heading := headings[english[end]]) or (
            has_planned and not is_planned(heading)
        ):
            del english[end]
    layout = _assigned(english if is_english else week, headings, columns, kinds, in_english=False)
    _find_day_of_month(layout, headings, columns)
    _settle_hours_and_minutes(layout, columns)
    return _reconciled(layout, headings, kinds)


def _assigned(
    layout: dict[str, int],
    headings: Sequence[str],
    columns: Sequence[Values],
    kinds: Sequence[str],
    *,
    in_english: bool,
) -> dict[str, int]:
    """The layout, with each field that it lacks in the first free column that fits."""
    fits = [meanings(heading, in_english=in_english) for heading in headings]
    for line, (name, _, needs) in enumerate(HEADINGS):
        free = []
        for column, fit in enumerate(fits):
            if line not in fit or name in layout or column in layout.values():
                continue
            is_translated = line not in meanings(headings[column], in_english=True)
            wanted = needs or (_EXPECTED.get(name, ()) if is_translated else ())
            if _holds(name, kinds[column], columns[column], wanted):
                free.append(column)
        if free:
            # Where times are given both in UTC and local, all must come from the same set.
            chosen = (layout[each] for each in ("date", "departure") if each in layout)
            clock = next(filter(None, (clock_named(headings[each]) for each in chosen)), None)
            alike = [column for column in free if clock and clock_named(headings[column]) == clock]
            layout[name] = (alike or free)[0]
    return layout


def _holds(name: str, kind: str, values: Values, needs: tuple[str, ...]) -> bool:
    if name.startswith("valid_") and kind == "stamp":
        kind = "date"
    return not needs or any(_TESTS[n](values) if n in _TESTS else n == kind for n in needs)


def _find_day_of_month(
    layout: dict[str, int], headings: Sequence[str], columns: Sequence[Values]
) -> None:
    """Under "Day", 12 is hardly Monday and Tuesday."""
    for column, values in enumerate(columns):
        if "day" not in heading_keys(headings[column]) or "day" in layout:
            continue
        numbers = [int(value) for value in values if value.isdecimal() and len(value) < 8]
        taken = layout.get("days") == column
        if ("month" in layout and numbers) or (taken and 7 < max(numbers, default=0) <= 31):
            layout["day"] = layout.pop("days") if taken else column


def _settle_hours_and_minutes(layout: dict[str, int], columns: Sequence[Values]) -> None:
    """A column of minutes goes with one of hours. Alone, it counts from midnight."""
    for end in ("departure", "arrival"):
        if (minutes := layout.pop(f"{end}_minute", None)) is None:
            continue
        is_of_hour = shapes.whole_numbers(columns[minutes], 0, 59)
        follows_hours = minutes > 0 and shapes.whole_numbers(columns[minutes - 1], 0, 24)
        if is_of_hour and follows_hours and minutes - 1 not in layout.values():
            layout.setdefault(end, minutes - 1)
        if end in layout and shapes.whole_numbers(columns[layout[end]], 0, 24):
            layout[f"{end}_minute" if is_of_hour else end] = minutes
        elif end not in layout:
            layout[end] = minutes


def _week(headings: Sequence[str], columns: Sequence[Values]) -> dict[str, int]:
    """A column for each weekday, side by side: M T W T F S S, Day1 to Day7, or Mo Di Mi Do Fr."""
    keys = (re.sub(r"^(op)?(day|dow|d)(?=\d)", "", heading_key(each)) for each in headings)
    if found := re.search("1234567(?!8)", "".join(key if len(key) == 1 else " " for key in keys)):
        return {name.lower(): found.start() + day for day, name in enumerate(NAMES)}
    words = [plain(heading).replace(".", "") for heading in headings]
    if days := _days_headed(words, ENGLISH):
        return days
    # Other languages are loaded only for a run of columns that hold nothing but marks.
    marks = "".join("x" if len(set(values)) < 5 else " " for values in columns)
    languages = weeks() if "x" * _FEWEST_DAY_COLUMNS in marks else ()
    return max((_days_headed(words, week) for week in languages), key=len, default={})


def _days_headed(words: Sequence[str], week: Week) -> dict[str, int]:
    def is_name(word: str, day: int) -> bool:
        return week.names.get(word) == day or any(word == each[day] for each in week.initials)

    for length in range(7, _FEWEST_DAY_COLUMNS - 1, -1):
        for start in range(len(words) - length + 1):
            for first in _FIRST_DAYS:
                days = {(first + n) % 7: start + n for n in range(length)}
                if all(is_name(words[column], day) for day, column in days.items()):
                    return {NAMES[day].lower(): column for day, column in days.items()}
    return {}


def _reconciled(
    layout: dict[str, int], headings: Sequence[str], kinds: list[str]
) -> dict[str, int]:
    """Settle the headings whose meaning depends on the others."""

    def move(old: str, new: str) -> None:
        if old in layout and new not in layout:
            layout[new] = layout.pop(old)

    def key(name: str) -> str:
        return heading_key(headings[layout[name]]) if name in layout else ""

    for time, day, period in (
        ("departure", "date", "valid_from"),
        ("arrival", "arrival_date", "valid_to"),
    ):
        is_start_or_end = time in layout and ideas_in(headings[layout[time]]) & {"start", "end"}
        if "days" not in layout and (is_start_or_end or key(time).startswith(("start", "end"))):
            move(period, day)
        for name in (day, period):  # "Departure date" or "Start" may hold the time as well
            if name in layout and kinds[layout[name]] == "stamp":
                move(name, time)
    if "valid_to" in layout:
        move("date", "valid_from")
    unused: list[str] = []
    if "date" in layout or "day" not in layout:
        unused += ["year", "month", "day"]
    if layout.keys() >= {"origin", "destination"}:
        unused.append("route")
    if sum(name.lower() in layout for name in NAMES) < _FEWEST_DAY_COLUMNS:
        unused += map(str.lower, NAMES)
    elif "days" in layout and "freq" in key("days"):  # a count, beside a column for each day
        unused.append("days")
    if key("departure_zone") == "off" and "on" in map(heading_key, headings):  # Out, Off, On, In
        unused.append("departure_zone")
    return {name: column for name, column in layout.items() if name not in unused}
