"""crewdesk demo"""

import os
import threading
from typing import Annotated

import typer

from crewdesk.cli.compare_command import show_comparison
from crewdesk.cli.open_command import run_window
from crewdesk.cli.solving import solve_models
from crewdesk.cli.terminal import note, show
from crewdesk.model.settings.settings import MODEL_NAMES, Settings
from crewdesk.model.words import count, listing
from crewdesk.planning.project import Project

_UNSEEN_PLATFORMS = ("offscreen", "minimal")  # a window there could never be closed


def demo(
    window: Annotated[
        bool, typer.Option("--window/--no-window", help="Show the plans in the window too.")
    ] = True,
) -> None:
    """Solve the built-in sample with every model, and compare the plans."""
    from crewdesk.delays.fit.made_up import sample_delays
    from crewdesk.delays.fit.overruns import apply_delays
    from crewdesk.delays.simulation.outlook import outlook
    from crewdesk.files.schedule.sample import sample_schedule
    from crewdesk.tables.lead_figures import lead_table

    sample = sample_schedule()
    schedule, delays = apply_delays(sample, sample_delays(sample))
    settings = Settings().for_schedule(schedule)
    stop = threading.Event()
    scenarios = solve_models(schedule, settings, list(MODEL_NAMES), stop)

    flights = count(len(schedule.flights), "flight")
    show(f"{schedule.name}: {flights}, crewed from {listing(settings.bases)}.\n", "bold")
    show_comparison(scenarios, lead_table(scenarios, outlook))
    unseen = os.environ.get("QT_QPA_PLATFORM", "").startswith(_UNSEEN_PLATFORMS)
    if window and not unseen and not stop.is_set():
        raise typer.Exit(run_window(_do_without, project=Project.of(scenarios, settings, delays)))


def _do_without(reason: str) -> int:
    note(f"The window is not shown: {reason}")
    return 0
