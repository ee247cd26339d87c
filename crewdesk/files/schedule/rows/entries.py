"""What one row says, before its dates are expanded and its times are placed in their zones."""

from dataclasses import dataclass
from datetime import date, tzinfo
from typing import NamedTuple

from crewdesk.files.schedule.columns.table_finding import Line
from crewdesk.files.schedule.options import Reading
from crewdesk.files.schedule.times.weekdays import Pattern
from crewdesk.model.schedule.flights import Overrun


class End(NamedTuple):
    """A departure or an arrival, as written."""

    airport: str
    minute: int | None  # from the midnight that starts the row's date; None where a duration stands
    has_day: bool  # False for an arrival whose day is left to be worked out
    zone: tzinfo | None  # an offset or a zone written with it
    stated: Reading | None  # what a heading, a title or a column says about it


@dataclass(slots=True)
class Entry:
    line: Line
    leaves: End
    lands: End
    when: date | Pattern | None  # None in a timetable of one undated day
    duration: int | None
    id: str
    number: str
    tail: str
    fleet: str
    overrun: Overrun
    pilots: int
    rest_facility: int
    cancelled: bool
    ground: bool

    @property
    def has_offsets(self) -> bool:
        """Whether the row fixes both its instants and its local times."""
        return all(end.zone and end.stated != "utc" for end in (self.leaves, self.lands))
