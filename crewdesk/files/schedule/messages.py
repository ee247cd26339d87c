"""What the importer has to say: about a row, about the whole, or as a question."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from crewdesk.files.schedule.columns.table_finding import Line, Table

# An error is a row that gives no flight. A row that is left out needed to give none.
Severity = Literal["error", "warning", "left out"]
Topic = Literal[
    "columns", "unused column", "times", "date order", "zones", "size", "week", "carriers"
]
# What settles a question in the file itself, for a command that has no flag for it.
FILE_REMEDIES: dict[Topic, str] = {
    "columns": "Head the columns Origin, Destination, Scheduled departure and Scheduled arrival.",
    "unused column": "Give the column a usual heading, such as Days or Active, or delete it.",
    "times": "Add (local), (UTC) or an offset such as (UTC+1) to the headings of the times.",
    "date order": "Write the dates as 2027-03-01.",
    "zones": "Write the times with their UTC offsets, as 07:55+08:00.",
    "size": "Save fewer dates, or one carrier's flights.",
    "week": "Write the days by name, as Mon Wed Fri.",
    "carriers": "Delete the rows of the other carriers.",
}
_LONG_QUOTE = re.compile("(“[^”]{60})[^”]+”")


class Remark(NamedTuple):
    line: Line
    severity: Severity
    text: str
    field: str = ""

    @property
    def reason(self) -> str:
        return f"{self.line.table.heading(self.field)}: {self.text}" if self.field else self.text

    def __str__(self) -> str:
        return f"{self.line.place}{', ' if self.field else ': '}{self.reason}"


class Question(NamedTuple):
    """Something that only the planner can settle. Nothing is imported while one is open."""

    topic: Topic
    text: str


class ColumnDoubt(NamedTuple):
    """A column that is not read, though it looks as if it should be."""

    table: Table
    column: int
    looks_like: str
    fields: tuple[str, ...]  # what it could be

    @property
    def title(self) -> str:
        return self.table.title(self.column)

    @property
    def question(self) -> Question:
        example = next(filter(None, self.table.column(self.column)))[:30]
        return Question(
            "unused column",
            f"{self.table.name}: {self.title} looks like {self.looks_like} (“{example}”), and "
            "could change which flights there are. What does it hold?",
        )


class BadRow(Exception):
    def __init__(self, field: str, text: str) -> None:
        super().__init__(field, text)
        self.field, self.text = field, _LONG_QUOTE.sub(r"\1…”", text)


@dataclass
class Findings:
    remarks: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was assumed
    questions: list[Question] = field(default_factory=list)
    doubts: list[ColumnDoubt] = field(default_factory=list)  # each is among the questions too
    _remarked: set[tuple[int, int, str]] = field(default_factory=set)

    def refuse(self, line: Line, fault: BadRow) -> None:
        self.remarks.append(Remark(line, "error", fault.text, fault.field))

    def warn(self, line: Line, text: str, field: str = "") -> None:
        self.remarks.append(Remark(line, "warning", text, field))

    def warn_once(self, line: Line, kind: str, text: str) -> None:
        if self._is_new(line, kind):
            self.warn(line, text)

    def leave_out_once(self, line: Line, text: str) -> None:
        if self._is_new(line, "left out"):
            self.leave_out(line, text)

    def leave_out(self, line: Line, text: str) -> None:
        self.remarks.append(Remark(line, "left out", text))

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def ask(self, topic: Topic, text: str) -> None:
        if (topic, text) not in self.questions:
            self.questions.append(Question(topic, text))

    def doubt(self, column: ColumnDoubt) -> None:
        """Once for all the files with one header."""
        asked = ((each.table.signature, each.column) for each in self.doubts)
        if (column.table.signature, column.column) not in asked:
            self.doubts.append(column)
            self.questions.append(column.question)

    def _is_new(self, line: Line, kind: str) -> bool:
        """A row that flies daily is remarked on once, not once a day."""
        before = len(self._remarked)
        self._remarked.add((id(line.table), line.number, kind))
        return len(self._remarked) > before
