"""Any rows of a plan's timeline over any stretch of time, for paper and for pictures."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from crewdesk.delays.simulation.crews_alone import Connection
from crewdesk.delays.simulation.outlook import simulated
from crewdesk.drawing import ON_LIGHT, Legend, RowPainter, Scale, paint_days, paint_time_header
from crewdesk.drawing.labels import CAPTION_SIZE
from crewdesk.drawing.lanes import lanes
from crewdesk.drawing.legend import CANCELLED, marks_not_in
from crewdesk.drawing.pens import ROOMY, text_width
from crewdesk.drawing.shapes import STUB
from crewdesk.files.exports.records import locked_pairings
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.airport_clock import Clock
from crewdesk.model.schedule.flights import DAY, Flight, instant
from crewdesk.planning.positioning import Positioner
from crewdesk.report.blocks import Block, rule
from crewdesk.report.text import ALARM, HAIRLINE, RULE, SMALL, STRONG, write
from crewdesk.tables.scope import WHOLE_PLAN, Scope, bases_of

ROW_HEIGHT, HEADER_HEIGHT, LABELS = 28, 25, 68
EDGE = STUB * ROW_HEIGHT / ROOMY.row + 3  # at each end, for the arrow of a positioning
_SHORTEST_BAR, _LONGEST_LABEL = 18, 50


class Row(NamedTuple):
    """A pairing with its number, or else a lane of uncovered flights."""

    spans: tuple[tuple[float, float], ...]
    number: int = 0
    pairing: JudgedPairing | None = None
    flights: Sequence[Flight] = ()

    def touches(self, start: float, end: float, shown_before: float) -> bool:
        """The end of a span needs no second showing if the stretch before ran on that far."""
        return any(
            begins < end and (begins >= start or ends > shown_before) for begins, ends in self.spans
        )


class PlanDrawing:
    def __init__(
        self, scenario: Scenario, locked: Collection[Pairing], scope: Scope = WHOLE_PLAN
    ) -> None:
        plan, flights = scenario.evaluation, scenario.evaluation.schedule.flights
        # An uncovered flight has no base or pairing to be chosen by.
        uncovered = () if scope.bases or scope.pairings else plan.uncovered
        bases = [base for base in bases_of(plan) if scope.has_base(base)] or plan.settings.bases
        self.clock = Clock.at(plan.schedule, bases[0])
        self.rows = [
            *(
                Row(tuple((each.departs, each.arrives) for each in lane), flights=lane)
                for lane in lanes(
                    left.flight for left in uncovered if scope.has_day(left.flight.departure.date())
                )
            ),
            *(
                Row((_span(judged),), number, judged)
                for number, judged in scope.of(plan)
                if judged.timed.duties
            ),
        ]
        spans = [span for row in self.rows for span in row.spans] or [(0, DAY)]
        self.start, self.end = min(begins for begins, _ in spans), max(ends for _, ends in spans)
        self.legible_scale = _legible_scale(flights)
        self._pairings = plan.plan.pairings
        self._locked = locked_pairings(plan, locked)
        self._positioner = Positioner(plan.schedule, plan.settings)
        self._connections: dict[int, list[Connection]] = defaultdict(list)
        if any(flight.overrun for flight in flights):
            for number, connection in simulated(scenario).connections:
                self._connections[number].append(connection)

    def block(self, rows: Sequence[Row], start: float, end: float, width: float) -> Block:
        """The header of days and hours, and these rows under it."""
        edge = minutes_of_edge(end - start, width)
        scale = Scale(start - edge, end + edge, LABELS, width)
        area = QRectF(LABELS, HEADER_HEIGHT, width - LABELS, ROW_HEIGHT * len(rows))

        def paint(painter: QPainter) -> None:
            tops = [HEADER_HEIGHT + place * ROW_HEIGHT for place in range(len(rows))]
            header = QRectF(LABELS, 0, area.width(), HEADER_HEIGHT)
            write(painter, 0, HEADER_HEIGHT - SMALL.line - 2, "Pairing", SMALL)
            paint_time_header(painter, ON_LIGHT, scale, self.clock, header)
            paint_days(painter, ON_LIGHT, scale, self.clock, area)
            rule(width, RULE).paint_at(painter, 0, HEADER_HEIGHT)
            for row, top in zip(rows, tops, strict=True):
                self._label(painter, row, top)
                rule(width, HAIRLINE).paint_at(painter, 0, top + ROW_HEIGHT)
            painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
            marks = RowPainter(painter, ON_LIGHT, scale, ROW_HEIGHT)
            for row, top in zip(rows, tops, strict=True):
                for flight in row.flights:
                    if flight.departs < scale.end and flight.arrives > scale.start:
                        marks.uncovered(flight, top)
                if row.pairing:
                    positionings = self._positioner.of(row.pairing.timed)
                    marks.pairing(row.pairing, top, positionings, self._connections[row.number])

        return Block(area.bottom(), paint)

    def _label(self, painter: QPainter, row: Row, top: float) -> None:
        if not row.pairing:
            write(painter, 0, top + 8, "Uncovered", ALARM)
            return
        pairing, broken = self._pairings[row.number - 1], bool(row.pairing.violations)
        name = pairing.name or pairing.base
        words, style = (f"{name} ✗", ALARM) if broken else (name, STRONG)
        write(painter, 0, top + 3, words, style, most=LABELS - 2)
        about = f"No. {row.number}, locked" if pairing in self._locked else f"No. {row.number}"
        write(painter, 0, top + 3 + STRONG.line, about, SMALL, most=LABELS - 2)


def minutes_of_edge(minutes: float, width: float) -> float:
    """How far a drawing of so many minutes runs on at each end."""
    return EDGE * minutes / (width - LABELS - 2 * EDGE)


def legend(plan: Evaluation, width: float) -> Block:
    key = Legend(ON_LIGHT, 0.9 * ROW_HEIGHT, width, without=marks_not_in(plan) | {CANCELLED})
    return Block(key.height, lambda painter: key.paint(painter, QRectF().topLeft()))


def _legible_scale(flights: Sequence[Flight]) -> float:
    """Points for a minute, such that three flights in four have room for their numbers."""
    label = sorted((flight.label for flight in flights), key=len)[len(flights) // 2]
    digits = re.sub(r"^\w\w(?=\d+$)", "", label)  # a short bar leaves out the airline's code
    room = (text_width(digits, CAPTION_SIZE) + 4) * ROW_HEIGHT / ROOMY.row
    block = sorted(flight.block for flight in flights)[len(flights) // 4]
    return min(max(room, _SHORTEST_BAR), _LONGEST_LABEL) / block


def _span(judged: JudgedPairing) -> tuple[float, float]:
    """An imported pairing may have its flights in any order."""
    timed = judged.timed
    starts = [duty.reports for duty in timed.duties] + [x.flight.departs for x in timed.legs]
    ends = [duty.released for duty in timed.duties] + [x.flight.arrives for x in timed.legs]
    if timed.crew:
        starts.append(max(instant(timed.crew.released), min(starts) - DAY))
    return min(starts), max(ends)
