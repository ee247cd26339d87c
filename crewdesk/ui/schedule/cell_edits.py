"""Typed or pasted cells, applied to a schedule: all of them, or none."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta

from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import DAY, Flight, Overrun, Schedule
from crewdesk.model.words import listing
from crewdesk.ui.schedule.clocks import Clocks
from crewdesk.ui.schedule.columns import (
    COLUMNS,
    COUNTS,
    OVERRUNS,
    POSITION,
    TIMES,
    edit_text,
    reading,
)
from crewdesk.ui.schedule.row_edits import FreshIds
from crewdesk.ui.widgets.typed import (
    is_time_alone,
    read_minutes,
    read_moment,
    read_number,
    read_whole,
)

Cells = Mapping[str, str]  # by column name
_WORDS = {"id": "id", "flight": "number", "tail": "tail", "fleet": "fleet"}


def with_cells(schedule: Schedule, rows: Mapping[int, Cells], *, utc: bool) -> Schedule:
    """A row past the last one is a new flight. Raises InputError, naming each bad cell."""
    editor, flights, problems = _Editor(schedule, utc), list(schedule.flights), []
    for row, texts in sorted(rows.items()):
        cells = {name: " ".join(text.split()) for name, text in texts.items()}
        is_new = row >= len(schedule.flights)
        try:
            if not is_new:
                flights[row] = editor.changed(flights[row], cells)
            elif any(cells.values()):
                flights.append(editor.made(cells))
        except InputError as error:
            problems.append(f"Row {row + 1} ({'new' if is_new else flights[row].id}), {error}")
    if problems:
        raise InputError(*problems)
    return replace(schedule, flights=tuple(flights))


@contextmanager
def _in_column(name: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(f"{COLUMNS[POSITION[name]].title}: {error}") from None


class _Editor:
    def __init__(self, schedule: Schedule, utc: bool) -> None:
        self._clocks, self._utc, self._ids = Clocks(schedule), utc, FreshIds(schedule)

    def made(self, cells: Cells) -> Flight:
        needed = (
            "origin",
            "destination",
            "departure",
            "block" if cells.get("block") else "arrival",
        )
        if missing := [COLUMNS[POSITION[name]].title for name in needed if not cells.get(name)]:
            raise InputError(f"{listing(missing)}: A new flight needs this. Paste whole rows.")
        origin, destination = cells["origin"].upper(), cells["destination"].upper()
        with _in_column("departure"):
            leaves = self._clocks.typed(read_moment(cells["departure"]), origin, utc=self._utc)
        with _in_column("destination"):
            lands = self._clocks.at(destination, leaves)
        flight = Flight(cells.get("id") or self._ids.next(), origin, destination, leaves, lands)
        return self.changed(flight, {name: text for name, text in cells.items() if text})

    def changed(self, flight: Flight, typed: Cells) -> Flight:
        # A row pasted back as it was copied must not turn its overruns into typed ones.
        cells = {
            n: text for n, text in typed.items() if text != edit_text(flight, n, utc=self._utc)
        }
        if not cells:
            return flight
        words = {field: cells[name] for name, field in _WORDS.items() if name in cells}
        flight = replace(flight, **words)  # type: ignore[arg-type]
        for name in COUNTS:
            if name in cells:
                with _in_column(name):
                    flight = replace(flight, **{name: read_whole(cells[name] or "0")})  # type: ignore[arg-type]
        block = flight.block
        for time, place in TIMES.items():
            if place in cells:
                with _in_column(place):
                    flight = self._moved(flight, time, cells[place].upper())
            if time in cells:
                with _in_column(time):
                    flight = self._retimed(flight, time, cells[time])
        if "block" in cells and "arrival" not in cells:
            with _in_column("block"):
                flight = self._with_block(flight, read_minutes(cells["block"]))
        elif "departure" in cells and "arrival" not in typed and 0 < block <= 2 * DAY:
            with _in_column("departure"):
                flight = self._with_block(flight, block)
        return replace(flight, overrun=_overrun(flight.overrun, typed, cells))

    def _moved(self, flight: Flight, time: str, airport: str) -> Flight:
        """The time that the table shows stays as it is."""
        if not airport:
            raise ValueError("This can't be blank. Give an airport.")
        shown = reading(getattr(flight, time), utc=self._utc)
        moment = self._clocks.typed(shown, airport, utc=self._utc)
        return replace(flight, **{TIMES[time]: airport, time: moment})  # type: ignore[arg-type]

    def _retimed(self, flight: Flight, time: str, text: str) -> Flight:
        airport = getattr(flight, TIMES[time])
        near = (
            flight.departure if time == "departure" else self._clocks.at(airport, flight.departure)
        )
        near = reading(near, utc=self._utc)
        typed = read_moment(text, near)
        if time == "arrival" and is_time_alone(text) and not typed.tzinfo and typed <= near:
            typed += timedelta(days=1)
        moment = self._clocks.typed(typed, airport, utc=self._utc)
        return replace(flight, **{time: moment})  # type: ignore[arg-type]

    def _with_block(self, flight: Flight, minutes: int) -> Flight:
        if not 0 < minutes <= 2 * DAY:
            raise ValueError(f"{minutes} minutes will not do. Give a time from 0:01 to 48:00.")
        return replace(
            flight, arrival=self._clocks.later(flight.destination, flight.departure, minutes)
        )


def _overrun(old: Overrun, typed: Cells, changed: Cells) -> Overrun:
    """With no overrun of its own, a flight gets the history's, an estimate or its file's again."""
    numbers = {name: changed[name] for name in OVERRUNS if name in changed}
    cleared = all(typed.get(name) == "" for name in OVERRUNS)
    if cleared or (changed.get("source") == "" and not numbers):
        return Overrun() if old.source == "typed" or numbers else old
    values = {field: getattr(old, field) for field in OVERRUNS.values()}
    for name, text in numbers.items():
        with _in_column(name):
            values[OVERRUNS[name]] = read_number(text) if text else 0.0
    return Overrun(**values, source="typed") if numbers else old
