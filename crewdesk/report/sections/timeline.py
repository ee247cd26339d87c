"""The timeline, split over pages by days and then by rows."""

import math
from collections.abc import Iterator, Sequence

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.schedule.airport_clock import Day
from crewdesk.model.schedule.flights import DAY
from crewdesk.model.words import day_name
from crewdesk.report.blocks import Block, gap, heading, paragraph, stack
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
from crewdesk.tables.scope import WHOLE_PLAN

_MOST_DAYS = 7


def timeline(flow: Flow, order: Order, scenario: Scenario) -> None:
    """A stretch of days shows only the pairings that are away during it."""
    drawing, width = PlanDrawing(scenario, order.locked, order.scope), flow.width
    if not drawing.rows:
        flow.add_title()
        flow.add(paragraph("There are no pairings to show.", width))
        return
    key = stack(gap(6), legend(scenario.evaluation, width))

    def title(days: str, sheet: int, sheets: int) -> Block:
        part = f", sheet {sheet} of {sheets}" if sheets > 1 else ""
        return heading(f"{flow.pages[0].title}  ·  {days} ({drawing.clock.title}){part}", width)

    shown_before, departures = -math.inf, [x.departs for x in scenario.evaluation.schedule.flights]
    first, last = min(departures), max(departures)
    if order.scope != WHOLE_PLAN:
        first, last = int(drawing.start), int(drawing.end)
    for days, start, end in _stretches(drawing, first, last, width - LABELS - 2 * EDGE):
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
    drawing: PlanDrawing, earliest: int, latest: int, width: float
) -> Iterator[tuple[str, float, float]]:
    """Equal runs of whole days. The first and last also take what lies outside those days."""
    days = list(drawing.clock.days(earliest, latest + 1))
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
