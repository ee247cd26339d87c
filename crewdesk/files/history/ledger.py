"""What each row of a history came to, however it was read."""

from dataclasses import dataclass, field
from typing import NamedTuple

from crewdesk.model.schedule.flights import Flight


class Outcome(NamedTuple):
    departure_delay: int | None
    arrival_delay: int
    inherited: int | None  # None where the file gives no causes


@dataclass
class Ledger:
    """What became of every row of a history."""

    flights: list[Flight] = field(default_factory=list)
    outcomes: list[Outcome | None] = field(default_factory=list)  # one for each flight
    never_arrived: dict[str, list[str]] = field(default_factory=dict)  # their places, by reason
    faults: list[str] = field(default_factory=list)  # these three name a row each
    no_flight: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def enter(self, flight: Flight, outcome: Outcome | str | None, place: str) -> None:
        """A flight that never arrived still takes its aircraft's place in the rotation."""
        if isinstance(outcome, str):
            self.never_arrived.setdefault(outcome, []).append(place)
        self.flights.append(flight)
        self.outcomes.append(outcome if isinstance(outcome, Outcome) else None)
