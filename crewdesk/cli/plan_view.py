"""One plan, as a person reads it in a terminal."""

from collections.abc import Sequence
from dataclasses import replace

from crewdesk.cli.terminal import note, show, show_table
from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import State, TimedLeg
from crewdesk.model.settings.settings import MODEL_TITLES, Objective
from crewdesk.model.words import count
from crewdesk.tables.paper_comparison import warnings_of
from crewdesk.tables.scenario_comparison import cost_breakdown, side_by_side
from crewdesk.tables.table import Column, Row, Table, text_cell, whole_cell


def show_pairings(evaluation: Evaluation) -> None:
    columns = (
        Column("No."),
        Column("Base", numeric=False),
        Column("Reports", numeric=False),
        Column("Flights", numeric=False),
        Column("Cost"),
    )
    rows = tuple(_row(*numbered) for numbered in enumerate(evaluation.pairings, 1))
    notes = ["| is a rest, (F1) a ride, F1! an affected flight and F1!! an extreme delay."]
    if evaluation.tally.positionings:
        notes.append("~TPE is positioning to or from there. Its travel time is not checked.")
    show_table(Table("Pairings", columns, rows, notes=tuple(notes)))


def show_figures(scenario: Scenario) -> None:
    """The summary comes last, so that it is on the screen when a long plan has scrolled by."""
    evaluation = scenario.evaluation
    show_table(replace(cost_breakdown([scenario]), warnings=()))
    show_table(replace(side_by_side([scenario]), title="Figures", warnings=()))
    for left in evaluation.uncovered:
        if left.unflyable:
            show(f"{left.flight.id} can't be flown. {left.reason}")
    for violation in evaluation.violations:
        show(str(violation))
    if evaluation.plan.origin != "imported":
        show(f"Model: {aim_in_words(evaluation.settings.objective)}.")
    if evaluation.warning:
        show(f"{evaluation.warning}.", "bold red")
    else:
        flights = count(len(evaluation.schedule.flights), "flight")
        show(f"Legal, and covers the schedule's {flights}.", "bold green")


def note_warnings(scenarios: Sequence[Scenario]) -> None:
    """For whoever sends the JSON to a file, and so does not see its `warning`."""
    for warning in warnings_of(scenarios):
        note(warning, "yellow")


def aim_in_words(aim: Objective) -> str:
    """The model, with the weight or the price that it used. A budget chooses those."""
    parts = [MODEL_TITLES[aim.model]]
    if aim.model == "risk":
        parts.append(f"delay price {aim.delay_price:.4g}")
    elif aim.model != "base":
        parts.append(f"weight {aim.weight:.3g}")
    if aim.budget is not None and aim.model != "base":
        parts.append(f"within {aim.budget:g}% of the lowest cost")
    return ", ".join(parts)


def _row(number: int, pairing: JudgedPairing) -> Row:
    timed = pairing.timed
    flights = [" | ".join(" ".join(map(_leg, duty.legs)) for duty in timed.duties)]
    if timed.positions_out:
        flights.insert(0, f"~{timed.duties[0].first.origin}")
    if timed.positions_home:
        flights.append(f"~{timed.duties[-1].last.destination}")
    return (
        whole_cell(number),
        text_cell(f"{timed.base} ({timed.crew.name})" if timed.crew else timed.base),
        text_cell(f"{timed.duties[0].report_time:%d %b %H:%M}"),
        text_cell(" ".join(flights)),
        whole_cell(pairing.bill.total),
    )


def _leg(leg: TimedLeg) -> str:
    if leg.deadhead:
        return f"({leg.flight.id})"
    return leg.flight.id + {State.AFFECTED: "!", State.EXTREME: "!!"}.get(leg.state, "")
