"""The timeline, split over pages by days and then by rows."""

import math
from collections.abc import Iterator, Sequence

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.airport_clock import Day, day_name
from crewdesk.model.schedule.flights import DAY, Schedule
from crewdesk.report.blocks import Block, gap, heading, stack
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow
from crewdesk.report.plan_drawing import (
    EDGE,
    HEADER_HEIGHT,
    LABELS,
    ROW_HEIGHT,
    PlanDrawing,
    legend,
    minutes_of_edge,
)

_MOST_DAYS = 7


def timeline(flow: Flow, order: Order, scenario: Scenario) -> None:
    """A stretch of days shows only the pairings that are away during it."""
    drawing, width = PlanDrawing(scenario, order.locked), flow.width
    key = stack(gap(6), legend(width))

    def title(days: str, sheet: int, sheets: int) -> Block:
        part = f", sheet {sheet} of {sheets}" * (sheets > 1)
        return heading(f"{flow.pages[0].title}  ·  {days} ({drawing.clock.title}){part}", width)

    shown_before = -math.inf
    for days, start, end in _stretches(drawing, scenario.schedule, width - LABELS - 2 * EDGE):
        rows = [row for row in drawing.rows if row.touches(start, end, shown_before)]
        shown_before = end + minutes_of_edge(end - start, width) / 2
        room = flow.page_room - title(days, 98, 99).height - HEADER_HEIGHT - key.height
        sheets = math.ceil(len(rows) / max(1, room // ROW_HEIGHT))
        for sheet in range(sheets):
            shown = rows[sheet * len(rows) // sheets : (sheet + 1) * len(rows) // sheets]
            flow.new_page()
            flow.add(
                stack(title(days, sheet + 1, sheets), drawing.block(shown, start, end, width), key)
            )


def _stretches(
    drawing: PlanDrawing, schedule: Schedule, width: float
) -> Iterator[tuple[str, float, float]]:
    """Equal runs of whole days. The first and last also take what lies outside those days."""
    departures = [flight.departs for flight in schedule.flights]
    days = list(drawing.clock.days(min(departures), max(departures) + 1))
    most = min(_MOST_DAYS, max(1, int(width / drawing.legible_scale / DAY)))
    if len(days) <= most:
        yield _named(days), drawing.start, drawing.end
        return
    across = math.ceil(len(days) / math.ceil(len(days) / most))
    for first in range(0, len(days), across):
        run = days[first : first + across]
        start, end = run[0].start, run[-1].end + DAY * (across - len(run))
        yield (
            _named(run),
            min(start, drawing.start) if run[0] is days[0] else start,
            max(end, drawing.end) if run[-1] is days[-1] else end,
        )


def _named(days: Sequence[Day]) -> str:
    return " to ".join(dict.fromkeys(day_name(day.date) for day in (days[0], days[-1])))
