"""One row of the timeline: a pairing, or a flight that no crew operates."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from PySide6.QtGui import QPainter

from crewdesk.delays.simulation.crews_alone import Connection
from crewdesk.drawing.inks import Inks
from crewdesk.drawing.labels import Labelling, Labels
from crewdesk.drawing.pens import ROOMY, Density
from crewdesk.drawing.shapes import STUB, Shapes
from crewdesk.drawing.time_axis import Scale
from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import Rest, TimedDuty, TimedLeg, TimedPairing
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import hours
from crewdesk.planning.positioning import Positioning

FAINTEST_SHADING = 0.1  # a lower chance would tint nearly every sit
_MOST_SHADED = 150  # minutes
_OVERHANG = 24  # how far a short bar's label may run on past the last one of a duty
_CHANGE = 4.5  # from the mark of an aircraft change to the bar that follows it


class RowPainter:
    """Text, pens and hatching all scale with the height of a row."""

    def __init__(
        self,
        painter: QPainter,
        inks: Inks,
        scale: Scale,
        row_height: float,
        density: Density = ROOMY,
        labelling: Labelling | None = None,
    ) -> None:
        self._painter, self._inks = painter, inks
        self._shapes = Shapes(painter, inks, density)
        self._zoom = row_height / density.row
        self._scale = Scale(
            scale.start, scale.end, scale.left / self._zoom, scale.right / self._zoom
        )
        self._x = self._scale.x
        self._labels = Labels(self._shapes, self._scale, labelling or Labelling())

    def pairing(
        self,
        pairing: JudgedPairing,
        top: float,
        positionings: Sequence[Positioning] = (),
        connections: Sequence[Connection] = (),
        changes: Collection[str] | None = None,
    ) -> None:
        """`changes` are the flights before which it changes aircraft; by default, by tail."""
        timed, shapes, x = pairing.timed, self._shapes, self._x
        if not timed.duties:
            return
        if changes is None:
            changes = {leg.flight.id for leg in timed.legs if leg.aircraft_change}
        with self._row(top):
            duties = [duty for duty in timed.duties if self._shows(duty)]
            rests = list(self._rests(timed))
            for left, right, rest in rests:
                shapes.rest(left, right)
                if rest is timed.duties[0].rest_before:
                    shapes.carried_in(max(left, self._scale.left + 6))
            for positioning in positionings:
                self._positioning(timed, positioning)
            for duty in duties:
                self._ground_time(duty)
            for each in connections:
                if each.chance >= FAINTEST_SHADING:
                    # Of a rest, just the end, which leaves its label clear.
                    since = max(each.before.arrives, each.flight.departs - _MOST_SHADED)
                    ends = x(since), x(each.flight.departs)
                    shapes.shading(*ends, each.chance, fragile=each.fragile)
            for duty in duties:
                self._flights(duty, changes)
            for left, right, rest in rests:
                self._labels.layover(left, right, rest.airport, hours(rest.minutes))
            self._labels.stations(duties)
            faulty = {violation.flight for violation in pairing.violations}
            for leg in timed.legs if faulty else ():
                if leg.flight.id in faulty:
                    shapes.broken(x(leg.flight.departs))

    def uncovered(self, flight: Flight, top: float) -> None:
        left, right = self._x(flight.departs), self._x(flight.arrives)
        with self._row(top):
            self._shapes.uncovered(left, right)
            self._labels.on_bar(flight, self._inks.text, right)
            way = f"{flight.origin}–{flight.destination}"
            self._labels.caption((left + right) / 2, way, self._inks.broken)

    def cancelled(self, flight: Flight, top: float) -> None:
        left, right = self._x(flight.departs), self._x(flight.arrives)
        with self._row(top):
            self._shapes.cancelled(left, right)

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

    def _rests(self, pairing: TimedPairing) -> Iterator[tuple[float, float, Rest]]:
        """As much of each as is in view."""
        for duty in pairing.duties:
            if rest := duty.rest_before:
                left = max(self._x(duty.reports - rest.minutes), self._scale.left)
                right = min(self._x(duty.reports), self._scale.right)
                if left < right:
                    yield left, right, rest

    def _positioning(self, pairing: TimedPairing, positioning: Positioning) -> None:
        if positioning.outbound:
            left = self._x(pairing.duties[0].reports) - STUB - 1
        else:
            left = self._x(pairing.duties[-1].released) + 1
        if positioning.cut_off:
            self._shapes.open_end(left, left + STUB, at_start=positioning.outbound)
        else:
            self._shapes.positioning(left, left + STUB)

    def _ground_time(self, duty: TimedDuty) -> None:
        x = self._x
        self._shapes.briefing(x(duty.reports), x(duty.first.departs))
        self._shapes.briefing(x(duty.last.arrives), x(duty.released))
        for before, leg in pairwise(duty.legs):
            self._shapes.sit(x(before.flight.arrives), x(leg.flight.departs))

    def _flights(self, duty: TimedDuty, changes: Collection[str]) -> None:
        x = self._x
        free_until = x(duty.last.arrives) + _OVERHANG
        for leg in reversed(duty.legs):
            self._leg(leg, free_until)
            free_until = x(leg.flight.departs)
            if leg.flight.id in changes:
                self._shapes.aircraft_change(free_until - _CHANGE, inferred=not leg.aircraft_change)
                free_until -= 2 * _CHANGE
        for leg in duty.legs:
            arrival, expected = x(leg.flight.arrives), x(leg.flight.arrives + leg.late)
            if expected - arrival >= 0.5:
                self._shapes.tail(arrival, expected)

    def _leg(self, leg: TimedLeg, free_until: float) -> None:
        flight, inks = leg.flight, self._inks
        left, right = self._x(flight.departs), self._x(flight.arrives)
        if flight.ground:
            self._shapes.transfer(left, right)
            return
        self._shapes.flight(left, right, leg.state, deadhead=leg.deadhead)
        if leg.deadhead:
            self._labels.on_bar(flight, inks.text, free_until, mark="DH")
        else:
            self._labels.on_bar(flight, inks.bars[leg.state].text, free_until)
