"""Reading the cells of one row."""

from datetime import date

from crewdesk.files.schedule.columns import number_styles
from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank
from crewdesk.files.schedule.languages.vocabulary import answer, state_named
from crewdesk.files.schedule.messages import BadRow, Findings
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.own_csv import unguarded
from crewdesk.files.schedule.rows import values
from crewdesk.files.schedule.rows.date_columns import DateColumns
from crewdesk.files.schedule.rows.entries import End, Entry
from crewdesk.files.schedule.rows.time_columns import TimeColumns
from crewdesk.files.schedule.times.cells import Stamp, parse_duration
from crewdesk.files.schedule.times.weekdays import Pattern
from crewdesk.model.schedule.flights import DAY

_DAYS_AFTER = range(-1, 8)


class RowReader:
    """Each method raises BadRow with the field at fault."""

    def __init__(self, table: Table, options: ImportOptions, findings: Findings) -> None:
        self.dates = DateColumns(table, options, findings)
        self._times = TimeColumns(table, options)
        self._width, self._has, self._is_own = (
            len(table.headings),
            table.layout.keys(),
            table.is_own,
        )
        self._has_overruns = not self._has.isdisjoint(values.OVERRUNS)
        self._duration_unit = number_styles.duration_unit(table)
        # Where only some rows are marked, a blank says the opposite.
        self._blank_answers = {
            name: not said.pop() if len(said := _answers(table, name)) == 1 else None
            for name in self._has & {"active", "inactive"}
        }
        if self._duration_unit == "hhmm" and "arrival" not in self._has:
            findings.note(f"{table.heading('duration')} is read as hours and minutes: 125 is 1:25.")
        if self._times.numbers == "minutes":
            findings.note(f"{table.heading('departure')} is read as minutes after midnight.")
        if self._times.lettered:
            findings.note(
                "Letters such as CST that fit their airport mean its local time, all year."
            )

    def entry(self, line: Line) -> Entry:
        if any(line.cells[self._width :]):
            raise BadRow(
                "",
                f"It has {len(line.cells)} cells under {self._width} headings. Put quotation "
                "marks round any value that holds the separator.",
            )
        origin, destination = values.route(line)
        leaves = self._times.stamp(line, "departure")
        when = self.dates.when(line, leaves.day)
        if leaves.weekday is not None and not isinstance(when, date) and "days" not in self._has:
            when = (when or Pattern())._replace(weekdays=frozenset((leaves.weekday,)))
        days_on = values.whole(line.cell("departure_days"), "departure_days", _DAYS_AFTER, blank=0)
        departure = self._times.end(
            line, "departure", origin, leaves, days_on + (leaves.days_on or 0)
        )
        duration = self._duration(line)
        if "arrival" in self._has:
            lands = self._times.stamp(line, "arrival")
            days = self._days_on(line, when, lands)
            arrival = self._times.end(line, "arrival", destination, lands, days)
        else:
            arrival = End(
                destination, None, True, self._times.zone(line, "arrival"), departure.stated
            )
        overruns = map(line.cell, values.OVERRUNS) if self._has_overruns else ()
        return Entry(
            *(line, departure, arrival, when, duration, self.text(line, "id"), self.number(line)),
            *(self.text(line, "tail"), self.text(line, "fleet"), values.overrun(*overruns)),
            *(values.pilots(line.cell("pilots")), values.rest_facility(line.cell("rest_facility"))),
            *values.marks(line.cell("marks")),
        )

    def why_idle(self, line: Line) -> str:
        """Why the row does not fly, by a column that says yes or no. Empty if it flies."""
        for name, blank in self._blank_answers.items():
            text = line.cell(name)
            flies = state_named(text)
            if (said := blank if is_blank(text) else answer(text)) is None:
                written = f"“{text}” is neither yes nor no" if text else "This is blank"
                raise BadRow(name, f"{written}. Write yes or no.")
            if not (said == (name == "active") if flies is None else flies):
                written = f"“{text}”" if text else "blank"
                return f"{line.table.heading(name)} is {written}, so it does not fly."
        if "status" in self._has and state_named(text := line.cell("status")) is False:
            return f"{line.table.heading('status')} is “{text}”, so it does not fly."
        return ""

    def text(self, line: Line, field: str) -> str:
        if field not in self._has or not (text := line.cell(field)):
            return ""
        return "" if not self._is_own and is_blank(text) else unguarded(text)

    def number(self, line: Line) -> str:
        number = self.text(line, "flight")
        return number if self._is_own else values.designator(self.text(line, "carrier"), number)

    def carrier(self, line: Line) -> str:
        if "carrier" in self._has:
            return self.text(line, "carrier").upper()
        return values.carrier_of(line.cell("flight"))

    def _days_on(self, line: Line, when: date | Pattern | None, lands: Stamp) -> int | None:
        """How many days after the row's date the arrival is, if the row says."""
        day = lands.day
        if not day and not is_blank(line.cell("arrival_date")):
            day = self.dates.date_in(line, "arrival_date")
        if day and not isinstance(when, date):
            raise BadRow("departure", "The arrival has a date and the departure has none. Add it.")
        if day and isinstance(when, date):
            if lands.minute == DAY and (day - when).days == 1:  # 24:00 of either date may be meant
                return None
            return (day - when).days or lands.days_on or 0
        return lands.days_on

    def _duration(self, line: Line) -> int | None:
        if "duration" not in self._has:
            return None
        try:
            text = values.filled(line, "duration")
            return values.parsed("duration", parse_duration, text, self._duration_unit)
        except BadRow:
            if "arrival" in self._has:  # then it is only a cross-check
                return None
            raise


def _answers(table: Table, field: str) -> set[bool | None]:
    return {answer(text) for text in set(table.values(field)) if not is_blank(text)} - {None}
