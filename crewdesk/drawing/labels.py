"""The words on a row: what each bar is, and where the crew is between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from crewdesk.drawing.pens import text_width
from crewdesk.drawing.shapes import Shapes
from crewdesk.drawing.time_axis import Scale
from crewdesk.model.evaluation.timed_pairing import TimedDuty
from crewdesk.model.schedule.airport_clock import Clock
from crewdesk.model.schedule.flights import Flight

LABEL_SIZE, CAPTION_SIZE = 10, 9
NARROWEST = 0.62  # the share of its width that a label can be squeezed to, and still be read
_SPILL = 6  # pixels that a label may run over its bar's ends, sooner than be left out
_NUMBER = re.compile(r"(?:[A-Z]{2,3}|[A-Z]\d|\d[A-Z]) ?(\d+)")


@dataclass(frozen=True)
class Labelling:
    clock: Clock | None = None  # of the times on the bars. None is local time, marked L.
    airports_first: bool = False  # where a bar has room for one word: where it goes, not its number


class Labels:
    def __init__(self, shapes: Shapes, scale: Scale, labelling: Labelling) -> None:
        self._shapes, self._scale, self._labelling = shapes, scale, labelling
        self._baseline = shapes.density.middle + 3.5
        self._beside_bars: list[QRectF] = []

    def on_bar(self, flight: Flight, colour: QColor, free_until: float, *, mark: str = "") -> None:
        """The fullest label that fits. One too long for its bar is narrowed, or else follows it.

        `free_until` is the x of the next bar, and `mark` goes before a label that has the room.
        """
        scale, shapes = self._scale, self._shapes
        left, right = (
            max(scale.x(flight.departs), scale.left),
            min(scale.x(flight.arrives), scale.right),
        )
        room = right - left - 2
        if right <= left:
            return
        for text, size in self._choices(flight, room, mark):
            if (width := text_width(text, size)) <= room - 1:
                shapes.text((left + right - width) / 2, self._baseline, text, colour, size)
                return
        size -= 1
        width, beside = text_width(text, size), min(free_until, scale.right) - right - 2
        if room < NARROWEST * width <= beside:
            share = min(1.0, beside / width)
            clearing = QRectF(right + 0.6, shapes.density.middle - 4.5, share * width + 1, 9)
            self._beside_bars.append(clearing)
            shapes.painter.fillRect(clearing, shapes.inks.paper)
            shapes.narrowed_text(right + 1, self._baseline, text, shapes.inks.text, size, share)
        elif NARROWEST * width <= room + _SPILL:
            share = min(1.0, max(NARROWEST, room / width))
            start = (left + right - share * width) / 2
            shapes.narrowed_text(start, self._baseline, text, colour, size, share)

    def layover(self, left: float, right: float, airport: str, length: str) -> None:
        shapes, density = self._shapes, self._shapes.density
        if density.caption:
            if right - left > text_width(words := f"rest {length}", CAPTION_SIZE) + 36:
                self.caption((left + right) / 2, words, shapes.inks.faint_text, density.middle - 4)
            return
        left = max(
            [left, *(box.right() for box in self._beside_bars if box.left() < left < box.right())]
        )
        for words in (f"{airport} {length}", airport):
            if (width := text_width(words, CAPTION_SIZE) + 6) < right - left:
                clearing = QRectF((left + right - width) / 2, density.middle - 2, width, 4)
                shapes.painter.fillRect(clearing, shapes.inks.paper)
                self.caption((left + right) / 2, words, shapes.inks.faint_text, self._baseline)
                return

    def stations(self, duties: Sequence[TimedDuty]) -> None:
        """Each airport under the time that the crew spends there, as far as there is room."""
        free_from = self._scale.left
        for duty in duties if self._shapes.density.caption else ():
            for middle, airport in self._stops(duty):
                half = text_width(airport, CAPTION_SIZE) / 2
                if free_from <= middle - half and middle + half <= self._scale.right:
                    self.caption(middle, airport, self._shapes.inks.faint_text)
                    free_from = middle + half + 1

    def caption(self, middle: float, text: str, colour: QColor, line: float = 0) -> None:
        if line := line or self._shapes.density.caption:
            left = middle - text_width(text, CAPTION_SIZE) / 2
            self._shapes.text(left, line, text, colour, CAPTION_SIZE)

    def _choices(self, flight: Flight, room: float, mark: str) -> Iterator[tuple[str, int]]:
        """Longest first. With no captions under the bars, the airports go in them."""
        name, captioned = f"{mark} {flight.label}".strip(), bool(self._shapes.density.caption)
        # After an airline's code, the digits alone still name the flight. Ids differ at their ends.
        digits = _NUMBER.fullmatch(flight.number)
        short = digits[1] if digits else flight.label
        route = "" if captioned else f" {flight.origin}–{flight.destination}"
        if room > 100:
            departs, arrives = self._times(flight)
            yield f" {departs}   {name}{route}   {arrives} ", LABEL_SIZE
        if room > 40 and not captioned:
            yield f"{name}{route}", CAPTION_SIZE
            yield f"{mark} {short} {flight.destination}".lstrip(), CAPTION_SIZE
            yield f"{short} {flight.destination}", CAPTION_SIZE
        if self._labelling.airports_first:
            yield flight.destination, CAPTION_SIZE
            return
        yield from ((name, LABEL_SIZE), (name, CAPTION_SIZE)) if captioned else ()
        if captioned:  # otherwise "UA2271" would stand among "2436" and "2383 DEN"
            yield flight.label, CAPTION_SIZE
        yield short, CAPTION_SIZE
        if not digits:
            yield from (
                (f"…{short[-n:]}", CAPTION_SIZE) for n in (8, 5, 4, 3, 2) if n < len(short) - 1
            )

    def _times(self, flight: Flight) -> tuple[str, str]:
        if clock := self._labelling.clock:
            return f"{clock.local(flight.departs):%H:%M}", f"{clock.local(flight.arrives):%H:%M}"
        local = "L" if flight.departure.tzinfo else ""
        return f"{flight.departure:%H:%M}{local}", f"{flight.arrival:%H:%M}{local}"

    def _stops(self, duty: TimedDuty) -> list[tuple[float, str]]:
        """Where not all fit, just the duty's two ends: any other choice would misstate its way."""
        x = self._scale.x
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
