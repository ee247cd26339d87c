"""One row of the timeline: a pairing, or a flight that no crew operates."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from PySide6.QtGui import QColor, QPainter

from crewdesk.delays.simulation.monte_carlo import Connection
from crewdesk.drawing.inks import Inks
from crewdesk.drawing.shapes import CAPTION, MIDDLE, ROW, STUB, Shapes, text_width
from crewdesk.drawing.time_axis import Scale
from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedDuty, TimedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import hours
from crewdesk.planning.positioning import Positioning

LABEL_SIZE, CAPTION_SIZE = 10, 9
FAINTEST_SHADING = 0.1  # a lower chance would tint nearly every sit


class RowPainter:
    """Text, pens and hatching all scale with the height of a row."""

    def __init__(self, painter: QPainter, inks: Inks, scale: Scale, row_height: float) -> None:
        self._painter, self._inks = painter, inks
        self._shapes = Shapes(painter, inks)
        self._zoom = row_height / ROW
        self._scale = Scale(
            scale.start, scale.end, scale.left / self._zoom, scale.right / self._zoom
        )
        self._x = self._scale.x

    def pairing(
        self,
        pairing: JudgedPairing,
        top: float,
        positionings: Sequence[Positioning] = (),
        connections: Sequence[Connection] = (),
    ) -> None:
        timed, shapes, x = pairing.timed, self._shapes, self._x
        if not timed.duties:
            return
        with self._row(top):
            duties = [duty for duty in timed.duties if self._shows(duty)]
            self._rests(timed)
            for positioning in positionings:
                self._positioning(timed, positioning)
            for duty in duties:
                self._ground_time(duty)
            for each in connections:
                if each.chance >= FAINTEST_SHADING:
                    ends = x(each.before.arrives), x(each.flight.departs)
                    shapes.shading(*ends, each.chance, fragile=each.fragile)
            for duty in duties:
                self._flights(duty)
            self._stations(timed)
            faulty = {violation.flight for violation in pairing.violations}
            for leg in timed.legs if faulty else ():
                if leg.flight.id in faulty:
                    shapes.broken(x(leg.flight.departs))

    def uncovered(self, flight: Flight, top: float) -> None:
        left, right = self._x(flight.departs), self._x(flight.arrives)
        with self._row(top):
            self._shapes.uncovered(left, right)
            self._label(flight, self._inks.text)
            way = f"{flight.origin}–{flight.destination}"
            self._caption((left + right) / 2, way, self._inks.broken)

    @contextmanager
    def _row(self, top: float) -> Iterator[None]:
        self._painter.save()
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._painter.translate(0, top)
        self._painter.scale(self._zoom, self._zoom)
        try:
            yield
        finally:
            self._painter.restore()

    def _shows(self, duty: TimedDuty) -> bool:
        ends = max(duty.released, *(leg.flight.arrives + leg.late for leg in duty.legs))
        return duty.reports < self._scale.end and ends > self._scale.start

    def _rests(self, pairing: TimedPairing) -> None:
        for duty in pairing.duties:
            if not (rest := duty.rest_before):
                continue
            begins = self._x(duty.reports - rest.minutes)
            left, right = self._in_view(begins, self._x(duty.reports))
            if left < right:
                self._shapes.rest(left, right)
                words = f"rest {hours(rest.minutes)}"
                if right - left > text_width(words, CAPTION_SIZE) + 36:
                    self._caption((left + right) / 2, words, self._inks.faint_text, MIDDLE - 4)
                if pairing.crew and duty is pairing.duties[0]:
                    self._shapes.carried_in(max(begins, self._scale.left + 6))

    def _positioning(self, pairing: TimedPairing, positioning: Positioning) -> None:
        if positioning.outbound:
            left = self._x(pairing.duties[0].reports) - STUB - 1
        else:
            left = self._x(pairing.duties[-1].released) + 1
        if positioning.cut_off:
            self._shapes.cut_off(left, left + STUB, at_start=positioning.outbound)
        else:
            self._shapes.positioning(left, left + STUB)

    def _ground_time(self, duty: TimedDuty) -> None:
        x = self._x
        self._shapes.briefing(x(duty.reports), x(duty.first.departs))
        self._shapes.briefing(x(duty.last.arrives), x(duty.released))
        for before, leg in pairwise(duty.legs):
            self._shapes.sit(x(before.flight.arrives), x(leg.flight.departs))

    def _flights(self, duty: TimedDuty) -> None:
        x, inks = self._x, self._inks
        for leg in duty.legs:
            flight = leg.flight
            self._shapes.flight(x(flight.departs), x(flight.arrives), leg.state, ride=leg.deadhead)
            self._label(flight, inks.faint_text if leg.deadhead else inks.bars[leg.state].text)
        for leg in duty.legs:
            arrival, expected = x(leg.flight.arrives), x(leg.flight.arrives + leg.late)
            if expected - arrival >= 0.5:
                self._shapes.tail(arrival, expected)

    def _label(self, flight: Flight, colour: QColor) -> None:
        """The fullest label that fits in the part of the bar that is in view."""
        left, right = self._in_view(self._x(flight.departs), self._x(flight.arrives))
        room = right - left - 3
        if room < 8:
            return
        labels = [(flight.label, LABEL_SIZE), (flight.label, CAPTION_SIZE)]
        if room > 100:
            timed = f"{flight.departure:%H:%M}   {flight.label}   {flight.arrival:%H:%M}"
            labels.insert(0, (f" {timed} ", LABEL_SIZE))
        # After a two-character airline code, the digits alone still name the flight.
        if digits := re.fullmatch(r"(?:[A-Z]{2,3}|[A-Z]\d|\d[A-Z]) ?(\d+)", flight.number):
            labels.append((digits[1], CAPTION_SIZE))
        else:  # ids differ at their ends
            labels += [(f"…{flight.label[-n:]}", CAPTION_SIZE) for n in (8, 5, 4, 3, 2)]
        for text, size in labels:
            if (width := text_width(text, size)) <= room:
                self._shapes.text((left + right - width) / 2, MIDDLE + 3.5, text, colour, size)
                return

    def _stations(self, pairing: TimedPairing) -> None:
        """Each airport under the time that the crew spends there, as far as there is room."""
        free_from = self._scale.left
        for duty in filter(self._shows, pairing.duties):
            for middle, airport in self._stops(duty):
                half = text_width(airport, CAPTION_SIZE) / 2
                if free_from <= middle - half and middle + half <= self._scale.right:
                    self._caption(middle, airport, self._inks.faint_text)
                    free_from = middle + half + 1

    def _stops(self, duty: TimedDuty) -> list[tuple[float, str]]:
        """Where not all fit, just the duty's two ends: any other choice would misstate its way."""
        x = self._x
        stops = [(x(duty.first.departs), duty.first.origin)]
        for before, after in pairwise(leg.flight for leg in duty.legs):
            if before.destination == after.origin:
                stops.append((x((before.arrives + after.departs) / 2), after.origin))
            else:
                stops += (x(before.arrives), before.destination), (x(after.departs), after.origin)
        stops.append((x(duty.last.arrives), duty.last.destination))
        room = max(text_width(airport, CAPTION_SIZE) for _, airport in stops) + 3
        (start, origin), (end, destination) = stops[0], stops[-1]
        if len(stops) > 2:  # the ends can give way
            stops[0] = min(start, stops[1][0] - room), origin
            stops[-1] = max(end, stops[-2][0] + room), destination
        inner_fit = all(b - a >= room for (a, _), (b, _) in pairwise(stops[1:-1]))
        if len(stops) > 2 and inner_fit and end - start >= room:
            return stops
        spread = max(0.0, room - (end - start)) / 2
        return [(start - spread, origin), (end + spread, destination)]

    def _caption(self, middle: float, text: str, colour: QColor, line: float = CAPTION) -> None:
        left = middle - text_width(text, CAPTION_SIZE) / 2
        self._shapes.text(left, line, text, colour, CAPTION_SIZE)

    def _in_view(self, left: float, right: float) -> tuple[float, float]:
        return max(left, self._scale.left), min(right, self._scale.right)
