"""crewdesk fit"""

from crewdesk.cli import options
from crewdesk.cli.history import GateToGateOption, HistoryOption, UntilOption, with_history
from crewdesk.cli.loading import load_schedule
from crewdesk.cli.terminal import note, write_utf8
from crewdesk.files.schedule.own_csv import schedule_csv


def fit(
    schedule: options.ScheduleArgument,
    history: HistoryOption,
    until: UntilOption = None,
    gate_to_gate: GateToGateOption = False,
) -> None:
    """Print the schedule as CSV, with overruns fitted to past flights."""
    from crewdesk.delays.fit.accuracy_tables import hold_out_text

    fitted, delays = with_history(load_schedule(schedule).schedule, history, until, gate_to_gate)
    if delays.fit:
        note(hold_out_text(delays.fit))
    write_utf8(schedule_csv(fitted))
    if fitted.residuals:
        note(
            "The three columns can't hold the shape of the delays' tail. To plan with it, give "
            "--history to solve, compare or simulate."
        )
