"""Giving a project a history: read it, ask before it displaces another, and fit it."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.overruns import describe_sources
from crewdesk.delays.histories import actual_times_in, joined, routes_of
from crewdesk.files.history.reading import read_history
from crewdesk.model.words import count
from crewdesk.planning.delay_data import DelayFit, FitOptions, History
from crewdesk.ui.delays.reading import read_past_flights
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.tasks import Task, run_with_progress
from crewdesk.ui.widgets import dialogs

ADD, REPLACE, USE = "Add to it", "Replace it", "Use it"


def load_history(parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
    def settle(new: History) -> None:
        if history := _wanted(parent, document, new):
            fit_in_background(parent, document, history, FitOptions())

    read_past_flights(parent, read_history, paths, document.schedule, settle)


def fit_in_background(
    parent: QWidget, document: Document, history: History, options: FitOptions
) -> Task:
    task = run_with_progress(
        parent,
        "Fitting the history…",
        lambda _: fit_history(history, options),
        lambda fit: keep_fit(document, fit),
        on_error=lambda error: notifier().error(error, "The history could not be fitted."),
    )
    document.opened.connect(task.cancel)
    return task


def keep_fit(document: Document, fit: DelayFit | None) -> None:
    """A history that has the schedule's own days gives Replay its actual times too."""
    old, actual = document.delays.fit, document.delays.actual
    if fit and not (old and old.history is fit.history):
        came_with_old = old and actual and (old.history.made_up or actual.name == old.history.name)
        if actual is None or came_with_old:
            actual = actual_times_in(fit.history, document.schedule) or actual
    delays = document.delays.model_copy(update={"fit": fit, "actual": actual})
    document.set_delays(delays, "Fit the history" if fit else "Remove the history")
    notifier().note(describe_sources(document.schedule, document.delays))


def _wanted(parent: QWidget, document: Document, new: History) -> History | None:
    """The history to fit, or None if the planner thinks better of it."""
    old = document.delays.fit.history if document.delays.fit else None
    routes = {(flight.origin, flight.destination) for flight in document.schedule.flights}
    known = len(routes & routes_of(new))
    is_foreign = 2 * known < len(routes)
    facts = f"{new.name} has {count(new.flights, 'flight')}"
    if routes:
        facts += f", on {known:,} of the schedule's {count(len(routes), 'route')}"
    if is_foreign:
        facts += ". It may be another airline's"
    if old is None:
        return new if known or not routes or dialogs.ask(parent, f"{facts}.", USE) else None
    answers = (REPLACE,) if is_foreign or old.made_up else (ADD, REPLACE)
    loaded = f"The project already has a history: {old.name}, with {count(old.flights, 'flight')}."
    answer = dialogs.ask(parent, f"{facts}.\n\n{loaded}", *answers)
    if answer == ADD:
        return joined(old, new)
    return new if answer else None
