"""--history and its flags: fit past flights, and give a schedule the overruns found."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli.terminal import note
from crewdesk.delays.fit.overruns import apply_delays, describe_sources
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.planning.delay_data import Delays, FitOptions

_PANEL = "Delays"

HistoryOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--history",
        metavar="FILE...",
        help="Past flights, with scheduled and actual times, to fit the overruns to.",
        rich_help_panel=_PANEL,
    ),
]
UntilOption = Annotated[
    str | None,
    typer.Option(
        "--until",
        metavar="DATE",
        help="The last day of the history to use, as 2027-02-28.",
        rich_help_panel=_PANEL,
    ),
]
GateToGateOption = Annotated[
    bool,
    typer.Option(
        "--gate-to-gate",
        help="Fit only the time from gate to gate, as the paper does, and no departure delay.",
        rich_help_panel=_PANEL,
    ),
]
CarrierOption = Annotated[
    str | None,
    typer.Option(
        "--carrier",
        metavar="A,B",
        help="Whose past flights to use, where a file has several. Default: the schedule's.",
        rich_help_panel=_PANEL,
    ),
]


@dataclass(frozen=True)
class Past:
    """The flags of a command that can fit a history first."""

    history: HistoryOption = None
    until: UntilOption = None
    gate_to_gate: GateToGateOption = False
    carrier: CarrierOption = None

    def fitted(self, schedule: Schedule) -> tuple[Schedule, Delays]:
        return with_history(schedule, self.history, self.until, self.gate_to_gate, self.carrier)


def reading_options(schedule: Schedule, carrier: str | None) -> ImportOptions:
    codes = frozenset(filter(None, map(str.strip, (carrier or "").split(","))))
    return ImportOptions(zones=schedule.zones, carriers=codes)


def with_history(
    schedule: Schedule,
    history: Sequence[Path] | None,
    until: str | None,
    gate_to_gate: bool,
    carrier: str | None = None,
) -> tuple[Schedule, Delays]:
    """With no history, the schedule keeps its own overruns."""
    if not history:
        given = {"--until": until, "--gate-to-gate": gate_to_gate, "--carrier": carrier}
        if flag := next(filter(given.get, given), None):
            raise InputError(f"{flag} is about a history, and none is given. Add --history FILE.")
        return schedule, Delays()
    options = FitOptions(until=_last_day(until), gate_to_gate=gate_to_gate)

    from crewdesk.delays.fit.accuracy_tables import cautions, describe
    from crewdesk.delays.fit.fitting import fit_history
    from crewdesk.files.history.reading import read_history

    fit = fit_history(read_history(history, schedule, reading_options(schedule, carrier)), options)
    schedule, delays = apply_delays(schedule, Delays(fit=fit))
    for line in (*fit.history.notes, *describe(fit), describe_sources(schedule, delays)):
        note(line)
    for line in cautions(fit, schedule):
        note(line, "yellow")
    return schedule, delays


def _last_day(text: str | None) -> date | None:
    try:
        return None if text is None else date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"--until: {text!r} is not a date. Write it as 2027-02-28.") from None
