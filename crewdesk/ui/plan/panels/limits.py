"""Each duty of a pairing against its limits: a row of gauges for each, so that all are in view."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.words import hours
from crewdesk.tables.explanations import Limit, duty_limits, pairing_limits
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.text import tooltip

# By the start of a limit's title, which may go on to name an airport.
_HEADINGS = {
    "Rest": "Rest before",
    "Duty period": "Period",
    "Flying time": "Flying",
    "Flights": "Flights",
    "Sit": "Tightest sit",
}
_SPACE, _GAUGE = 8, 5
_Cell = str | Limit


class _Grid(NamedTuple):
    headings: list[str]
    rows: list[list[_Cell]]


class LimitsView(QWidget):
    """Painted, since a widget for each of thirty gauges would slow every selection."""

    def __init__(self) -> None:
        super().__init__()
        self.grids: list[_Grid] = []

    def show_pairing(self, pairing: TimedPairing, rules: Rules) -> None:
        duties = [duty_limits(duty, rules) for duty in pairing.duties]
        whole = pairing_limits(pairing, rules) if duties else []
        nearest = list(map(_nearest_of_each_kind, duties))
        kinds = [kind for kind in _HEADINGS if any(kind in each for each in nearest)]
        rows: list[list[_Cell]] = [
            [str(number), *(each.get(kind, "") for kind in kinds)]
            for number, each in enumerate(nearest, 1)
        ]
        self.grids = [
            _Grid(["Duty", *(_HEADINGS[kind] for kind in kinds)], rows),
            _Grid(["", *(limit.title for limit in whole)], [["Pairing", *whole]]),
        ] * bool(duties)
        lines = [
            _in_full(f"Duty {number}, {day_and_time(duty.report_time)}", limits)
            for number, (duty, limits) in enumerate(zip(pairing.duties, duties, strict=True), 1)
        ] + [_in_full("Whole pairing", whole)]
        self.setAccessibleName(" ".join(lines))
        self.setToolTip(tooltip("\n".join(lines)))
        line = QFontMetrics(self._font()).height()
        self.setFixedHeight(sum((len(g.rows) + 1) * (line + _GAUGE) for g in self.grids))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self._font()
        metrics, top = QFontMetrics(font), 0
        with QPainter(self) as painter:
            painter.setFont(font)
            for grid in self.grids:
                texts, widths = self._fitted(grid, metrics)
                rows: list[Sequence[_Cell]] = [grid.headings, *grid.rows]
                for cells, words in zip(rows, texts, strict=True):
                    left = 0.0
                    for cell, text, width in zip(cells, words, widths, strict=True):
                        _paint_cell(painter, QRectF(left, top, width, metrics.height()), cell, text)
                        left += width + _SPACE
                    top += metrics.height() + _GAUGE * (cells is not grid.headings)
                top += _GAUGE

    def _font(self) -> QFont:
        small = QFont(self.font())
        small.setPointSizeF(0.92 * small.pointSizeF())
        return small

    def _fitted(self, grid: _Grid, metrics: QFontMetrics) -> tuple[list[list[str]], list[float]]:
        """Texts, and the columns' widths. In a narrow pane, rests and sits lose their limits."""
        for brief in (False, True):
            texts = [grid.headings, *([_text(c, brief=brief) for c in row] for row in grid.rows)]
            columns = zip(*texts, strict=True)
            first, *others = (max(map(metrics.horizontalAdvance, each)) + 1 for each in columns)
            room = self.width() - first - _SPACE * len(others)
            if sum(others) <= room:
                break
        return texts, [first, *(width * room / sum(others) for width in others)]


def _nearest_of_each_kind(limits: Iterable[Limit]) -> dict[str, Limit]:
    by_margin = sorted(limits, key=lambda x: -min(x.value - x.least, x.most - x.value))
    return {limit.title.partition(" at ")[0]: limit for limit in by_margin}


def _in_full(subject: str, limits: Iterable[Limit]) -> str:
    return f"{subject}: {', '.join(f'{limit.title} {limit.text}' for limit in limits)}."


def _text(cell: _Cell, *, brief: bool) -> str:
    """A figure beside the end of its range that it is nearer to."""
    if isinstance(cell, str):
        return cell
    show = hours if cell.is_time else str
    if brief and cell.least:
        return "✕ " * cell.broken + show(cell.value)
    if cell.least and cell.value - cell.least < cell.most - cell.value:
        return f"{show(cell.value)} {'<' if cell.broken else '≥'} {show(cell.least)}"
    return f"{show(cell.value)} {'>' if cell.broken else '≤'} {show(cell.most)}"


def _paint_cell(painter: QPainter, box: QRectF, cell: _Cell, text: str) -> None:
    painter.setPen(colour("muted" if isinstance(cell, str) else "bad" if cell.broken else "text"))
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
    if isinstance(cell, str):
        return
    gauge = QRectF(box.left(), box.bottom(), box.width(), 2)
    painter.fillRect(gauge, colour("border"))
    gauge.setWidth(box.width() * cell.share)
    painter.fillRect(gauge, colour("bad" if cell.broken else "accent"))
