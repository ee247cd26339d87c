"""Whether 01/03/2027 is in March or January, settled by the file wherever it can be."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from crewdesk.files.schedule.columns.header_finding import section_text
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.times.cells import day_and_month, parse_stamp
from crewdesk.files.schedule.times.weekdays import NAMES

_DATED = ("date", "departure", "arrival_date", "arrival", "valid_from", "valid_to")
_TWO_MARKS = re.compile(r"(?<!\d)\d\d?[-/.] ?\d\d?[-/.] ?\d\d")
_CONVINCING_RUN = 4  # days in a row, which read the other way would be a month apart


def settle_date_order(tables: Sequence[Table], findings: Findings) -> bool | None:
    """True for day first, for tables with one header. None where no date depends on it."""
    texts = dict.fromkeys(
        match[0] + text[match.end() : match.end() + 2].split(" ")[0]
        for table in tables
        for text in _date_cells(table)
        for match in _TWO_MARKS.finditer(text)
    )
    written = {text: parts for text in texts if (parts := day_and_month(text))}
    # A spreadsheet's day zero is in the computer's order, which need not be the planner's.
    written = {text: written[text] for text in written if _day(text, True) or _day(text, False)}
    day_first = [text for text, (a, b, _) in written.items() if 31 >= a > 12 >= b]
    month_first = [text for text, (a, b, _) in written.items() if 31 >= b > 12 >= a]
    unclear = [text for text, (a, b, _) in written.items() if a != b and max(a, b) <= 12]
    name = tables[0].name
    short = [text for text in written if not re.search(r"\d{4}", text)]
    if len({written[text][0] for text in short}) == 1 < len({text[-2:] for text in short}):
        findings.ask(
            "date order",
            f"{short[0]} and {short[-1]} in {name} seem to have the year first. If so, save the "
            "dates with the year in full. If not, which comes first, the day or the month?",
        )
        return True
    if day_first and month_first:
        findings.ask(
            "date order",
            f"{name} has dates with the day first ({day_first[0]}) and with the month first "
            f"({month_first[0]}). Which is right?",
        )
        return len(day_first) >= len(month_first)
    if day_first or month_first or not unclear:
        return bool(day_first) if day_first or month_first else None
    faults = {order: sum(_faults(table, order) for table in tables) for order in (True, False)}
    runs = [order for order in (True, False) if _is_a_run(_dates(list(written), order))]
    if faults[True] != faults[False] and not min(faults.values()):
        order, why = not faults[True], "only then do its dates agree with each other"
    elif runs and "valid_from" not in tables[0].layout:  # periods do start a month apart
        order, why = runs[0], "its dates then run day after day"
    elif all(mark == "." for _, _, mark in written.values()):
        order, why = True, "dates with dots have the day first"
    else:
        one, other = (_spelled(unclear[0], order) for order in (True, False))
        findings.ask("date order", f"Is {unclear[0]} in {name} {one} or {other}?")
        return True
    findings.note(f"{unclear[0]} in {name} is read as {_spelled(unclear[0], order)}: {why}.")
    return order


def _date_cells(table: Table) -> Iterator[str]:
    for name in _DATED:
        yield from dict.fromkeys(table.values(name))
    yield from {*table.values("except"), *table.values("also")}
    if table.is_undated:  # a date may stand on a row of its own, above its flights
        yield from filter(day_and_month, (section_text(cells) for _, cells in table.rows))


def _day(text: str, day_first: bool | None) -> date | None:
    try:
        return parse_stamp(text, day_first).day
    except ValueError:
        return None


def _spelled(text: str, day_first: bool) -> str:
    day = _day(text, day_first)
    return f"{day.day} {day:%B}" if day else "no date"


def _is_a_run(days: set[date]) -> bool:
    return len(days) >= _CONVINCING_RUN and (max(days) - min(days)).days < 2 * len(days)


def _dates(texts: Sequence[str], day_first: bool) -> set[date]:
    return {day for text in texts if (day := _day(text, day_first))}


def _faults(table: Table, day_first: bool) -> int:
    """Flights that would last for weeks, periods that run backwards, and wrong weekdays."""
    faults = 0
    for row in table.rows:
        line = Line(table, *row)
        dated, leaves, arrival_date, lands, first, last = (
            _day(line.cell(name), day_first) for name in _DATED
        )
        leaves, lands = leaves or dated, lands or arrival_date
        faults += bool(leaves and lands and abs((lands - leaves).days) > 2)
        faults += bool(first and last and last < first)
        beside = plain(" ".join(line.cell(name) for name in ("days", "date", "departure")))
        named = [day for day, name in enumerate(NAMES) if name[:3] in beside]
        faults += bool(leaves and len(named) == 1 and leaves.weekday() != named[0])
    return faults
