"""The details shown while the pointer rests on a part of the timeline."""

from crewdesk.model.evaluation.timed_pairing import STATE_TITLES
from crewdesk.model.words import day_and_time, hours
from crewdesk.tables.explanations import explain_crew, explain_leg, flight_summary
from crewdesk.ui.plan.timeline.viewport import Hit
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.wording import body_clock, connection_notes, leg_facts


def details(board: Board, hit: Hit) -> list[str]:
    """A heading, and the lines under it."""
    if hit.pairing is None:
        return [flight_summary(hit.flight), f"Uncovered. {board.uncovered[hit.flight.id].reason}"]
    times = "" if board.evaluation.schedule.on_one_clock else " · times are local"
    return [*_of_part(board, hit, hit.pairing), f"{board.title(hit.pairing)}{times}"]


def _of_part(board: Board, hit: Hit, number: int) -> list[str]:
    judged = board.pairing(number)
    faults = (each.message for each in judged.violations if each.flight == hit.flight.id)
    broken = [f"✕ {board.spelled_out(fault)}" for fault in faults]
    if hit.part == "gone":
        return [flight_summary(hit.flight), *broken]
    index, place = next(
        (index, place)
        for index, duty in enumerate(judged.timed.duties)
        for place, leg in enumerate(duty.legs)
        if leg.flight is hit.flight
    )
    duty = judged.timed.duties[index]
    before, leg = duty.legs[place - 1] if place else None, duty.legs[place]
    if hit.part in ("out", "home"):
        positioning = board.positionings(judged)[0 if hit.part == "out" else -1]
        return [positioning.words]
    if hit.part == "rest" and (rest := duty.rest_before):
        crew = None if index else judged.timed.crew
        heading = f"Rest of {hours(rest.minutes)} at {rest.airport}"
        return [
            heading,
            f"The minimum is {hours(rest.minimum)}.",
            explain_crew(crew) if crew else "",
        ]
    if hit.part in ("briefing", "debriefing"):
        times = f"{day_and_time(duty.report_time)} to {day_and_time(duty.release_time)}"
        limits = (f"{each.title}: {each.text}" for each in judged.readings if each.duty == index)
        clock = body_clock(judged, duty)
        return [f"Duty, {times}{f', {clock}' if clock else ''}", *limits]
    if hit.part == "sit":
        lines = [f"Sit at {leg.flight.origin}, {hours(leg.sit)}"]
    else:
        is_flagged = leg.affected and not leg.deadhead
        lines = [
            flight_summary(leg.flight),
            leg_facts(board, leg),
            STATE_TITLES[leg.state] if is_flagged else "",
        ]
    story = explain_leg(before, leg) if board.lookups.has_overruns else ""
    return [*lines, story, *connection_notes(board, judged, leg), *broken]
