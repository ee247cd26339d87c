"""A pairing against its limits: a line for each rule, and a column for each duty."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.rules.readings import Reading
from crewdesk.model.words import day_and_time
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.text import tooltip

_FIRST = "Rest before", "FDP", "Duty period", "Flying time"
_SPACE, _GAUGE = 8, 6
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


class Cell(NamedTuple):
    box: QRect
    text: str
    reading: Reading | None = None


class LimitsView(QWidget):
    """Painted, since a widget for each of thirty gauges would slow every selection.

    Nothing is cut off: titles wrap, and the duties that don't fit go in a second table below.
    """

    def __init__(self) -> None:
        super().__init__()
        self.cells: list[Cell] = []
        self._duties: list[dict[str, Reading]] = []
        self._whole: list[Reading] = []
        self._judged: JudgedPairing | None = None
        self._bottom, self._metrics = 0, self.fontMetrics()

    def show_pairing(self, judged: JudgedPairing) -> None:
        if judged is self._judged:
            return
        self._judged = judged
        duties, readings = judged.timed.duties, judged.readings
        of_duty = [
            [each for each in readings if each.duty == place] for place in range(len(duties))
        ]
        self._duties = list(map(_tightest_of_each_kind, of_duty))
        self._whole = [each for each in readings if each.duty is None]
        lines = [
            _in_full(f"Duty {place + 1}, {day_and_time(duty.report_time)}", of_duty[place])
            for place, duty in enumerate(duties)
        ] + [_in_full("Whole pairing", self._whole)]
        self.setAccessibleName(" ".join(lines))
        self.setToolTip(tooltip("\n".join(lines)))
        self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._lay_out()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        in_view = event.rect().adjusted(0, -_GAUGE, 0, 0)
        with QPainter(self) as painter:
            painter.setFont(self.small_font)
            for box, text, reading in (c for c in self.cells if c.box.intersects(in_view)):
                tone = (
                    "bad"
                    if reading and reading.broken
                    else "warning"
                    if reading and reading.is_near
                    else ""
                )
                painter.setPen(colour(tone or ("text" if reading else "muted")))
                painter.drawText(box, _WRAPPED, text)
                if reading:
                    gauge = QRect(box.left(), box.bottom() + 1, box.width(), 2)
                    painter.fillRect(gauge, colour("border"))
                    gauge.setWidth(round(box.width() * reading.share))
                    painter.fillRect(gauge, colour(tone or "accent"))

    @property
    def small_font(self) -> QFont:
        small = QFont(self.font())
        small.setPointSizeF(0.88 * small.pointSizeF())
        return small

    def _lay_out(self) -> None:
        self.cells, self._bottom, self._metrics = [], 0, QFontMetrics(self.small_font)
        found = dict.fromkeys(kind for duty in reversed(self._duties) for kind in duty)
        kinds = list(dict.fromkeys([*(kind for kind in _FIRST if kind in found), *found]))
        texts = [_beside_its_limit(each) for duty in self._duties for each in duty.values()]
        widest = self._widest([*texts, f"Duty {len(self._duties)}"]) + _SPACE
        titles = self._widest([word for kind in kinds for word in kind.split()]) + _SPACE
        fit = max(1, (self.width() - titles) // widest)
        at_once = math.ceil(len(self._duties) / math.ceil(len(self._duties) / fit)) if kinds else 1
        for first in range(0, len(self._duties), at_once):
            duties = self._duties[first : first + at_once]
            headings = [f"Duty {first + place + 1}" for place in range(len(duties))]
            rows = [(kind, [duty.get(kind) for duty in duties]) for kind in kinds]
            self._add_table(headings, [row for row in rows if any(row[1])], widest, at_once)
        if self._whole:
            widest = self._widest([each.text for each in self._whole]) + _SPACE
            self._add_table(["Pairing"], [(each.title, [each]) for each in self._whole], widest, 1)
        self.setFixedHeight(self._bottom)
        self.update()

    def _add_table(
        self,
        headings: Sequence[str],
        rows: Sequence[tuple[str, Sequence[Reading | None]]],
        width: int,
        columns: int,
    ) -> None:
        metrics = self._metrics
        left = min(
            self.width() - columns * width + _SPACE,
            self._widest([title for title, _ in rows]) + _SPACE,
        )
        width = (self.width() + _SPACE - left) // columns

        def boxes(top: int) -> Iterator[QRect]:
            for place in range(columns):
                yield QRect(left + place * width, top, width - _SPACE, metrics.height() + 1)

        self.cells += map(Cell, boxes(self._bottom), headings)
        top = self._bottom + metrics.height() + 2
        for title, readings in rows:
            room = QRect(0, top, max(1, left - _SPACE + 1), 1)
            cells = [Cell(metrics.boundingRect(room, _WRAPPED, title).adjusted(0, 0, 1, 0), title)]
            for box, reading in zip(boxes(top), readings, strict=False):
                if reading:
                    text = reading.text if reading.duty is None else _beside_its_limit(reading)
                    if metrics.horizontalAdvance(one_line := text.replace("\n", " ")) < box.width():
                        text = one_line
                    box.setHeight(metrics.boundingRect(box, _WRAPPED, text).height())
                    cells.append(Cell(box, text, reading))
            self.cells += cells
            top = max(cell.box.bottom() for cell in cells) + _GAUGE
        self._bottom = top + 2

    def _widest(self, texts: Sequence[str]) -> int:
        metrics = self._metrics
        lines = {line for text in texts for line in text.split("\n")}
        return max(map(metrics.horizontalAdvance, lines), default=0) + 2


def _tightest_of_each_kind(readings: Sequence[Reading]) -> dict[str, Reading]:
    """A duty has several sits. A title may go on to name an airport."""
    tightest: dict[str, Reading] = {}
    for reading in readings:
        kind = reading.title.partition(" at ")[0]
        kind = {"Sit": "Tightest sit", "Rest": "Rest before"}.get(kind, kind)
        tightest[kind] = min(
            tightest.get(kind, reading), reading, key=lambda each: min(_margins(each))
        )
    return tightest


def _margins(reading: Reading) -> tuple[float, float]:
    """Over its least, and under its most."""
    over = math.inf if reading.least is None else reading.value - reading.least
    return over, math.inf if reading.most is None else reading.most - reading.value


def _beside_its_limit(reading: Reading) -> str:
    """A figure over the end of its range that it is nearer to."""
    (over, under), show = _margins(reading), reading.rule.show
    if over < under:
        return f"{show(reading.value)}\n{'<' if reading.broken else '≥'} {show(reading.least or 0)}"
    return f"{show(reading.value)}\n{'>' if reading.broken else '≤'} {show(reading.most or 0)}"


def _in_full(subject: str, readings: Sequence[Reading]) -> str:
    cited = (f"{r.title} {r.text}{f' [{r.section}]' if r.section else ''}" for r in readings)
    return f"{subject}: {', '.join(cited)}."
