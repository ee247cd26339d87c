"""crewdesk fit"""

from crewdesk.cli import options
from crewdesk.cli.history import (
    CarrierOption,
    GateToGateOption,
    HistoryOption,
    UntilOption,
    with_history,
)
from crewdesk.cli.loading import load_schedule
from crewdesk.cli.terminal import note, write_utf8
from crewdesk.files.schedule.own_csv import schedule_csv


def fit(
    schedule: options.ScheduleArgument,
    history: HistoryOption,
    until: UntilOption = None,
    gate_to_gate: GateToGateOption = False,
    carrier: CarrierOption = None,
) -> None:
    """Print the schedule as CSV, with overruns fitted to past flights."""
    from crewdesk.delays.fit.accuracy_tables import hold_out_text

    flights = load_schedule(schedule).schedule
    fitted, delays = with_history(flights, history, until, gate_to_gate, carrier)
    if delays.fit:
        note(hold_out_text(delays.fit))
    write_utf8(schedule_csv(fitted))
    if fitted.residuals:
        note(
            "The three columns can't hold the shape of the delays' tail, or the bad days that "
            "flights share. To plan with them, give "
            "--history to solve, compare or simulate."
        )
