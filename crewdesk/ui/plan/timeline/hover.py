"""The details shown while the pointer rests on a part of the timeline."""

from crewdesk.model.evaluation.timed_pairing import STATE_TITLES
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.words import hours
from crewdesk.tables.explanations import duty_limits, explain_crew, explain_leg, flight_summary
from crewdesk.ui.plan.timeline.viewport import Hit
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.wording import aircraft, connection_notes


def details(board: Board, hit: Hit) -> list[str]:
    """A heading, and the lines under it."""
    if hit.pairing is None:
        return [flight_summary(hit.flight), f"Uncovered. {board.uncovered[hit.flight.id].reason}"]
    judged = board.pairing(hit.pairing)
    duty, place = next(
        (duty, place)
        for duty in judged.timed.duties
        for place, leg in enumerate(duty.legs)
        if leg.flight is hit.flight
    )
    before, leg = duty.legs[place - 1] if place else None, duty.legs[place]
    if hit.part in ("out", "home"):
        found = board.positionings(judged)
        positioning = found[0 if hit.part == "out" else -1]
        return ["Cut off" if positioning.cut_off else "Positioning", positioning.words]
    if hit.part == "rest" and (rest := duty.rest_before):
        crew = judged.timed.crew if duty is judged.timed.duties[0] else None
        heading = f"Rest at {rest.airport}, {hours(rest.minutes)}"
        return [
            heading,
            f"The minimum is {hours(rest.minimum)}.",
            explain_crew(crew) if crew else "",
        ]
    if hit.part in ("briefing", "debriefing"):
        times = f"{day_and_time(duty.report_time)} to {day_and_time(duty.release_time)}"
        limits = duty_limits(duty, board.evaluation.settings.rules)
        return [f"Duty, {times}", *(f"{limit.title}: {limit.text}" for limit in limits)]
    if hit.part == "sit":
        lines = [f"Sit at {leg.flight.origin}, {hours(leg.sit)}"]
    else:
        part = "The crew rides as passengers" if leg.deadhead else STATE_TITLES[leg.state]
        lines = [
            flight_summary(leg.flight),
            " · ".join(
                filter(None, [part, f"block {hours(leg.flight.block)}", aircraft(leg.flight)])
            ),
        ]
    faults = (each.message for each in judged.violations if each.flight == leg.flight.id)
    broken = [f"✕ {board.spelled_out(fault)}" for fault in faults]
    return [*lines, explain_leg(before, leg), *connection_notes(board, judged, leg), *broken]
