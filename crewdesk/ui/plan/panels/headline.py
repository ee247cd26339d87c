"""The plan's headline figures, and its cost term by term."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from crewdesk.drawing.inks import see_through
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.pay.bill import Bill
from crewdesk.model.words import amount, count, hours, rounded
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.theme import colour, theme
from crewdesk.ui.widgets.layout import column, holding, row
from crewdesk.ui.widgets.plots import series_colour
from crewdesk.ui.widgets.text import label, restyle, tooltip

_ALL_TERMS = [title for title, _ in Bill._make([1.0] * len(Bill._fields)).lines()]


class Figure(NamedTuple):
    title: str
    text: str
    help: str
    alarming: bool = False


def figures(evaluation: Evaluation) -> Iterator[Figure]:
    tally, uncovered = evaluation.tally, len(evaluation.uncovered)
    parts = (
        count(tally.duties, "duty", "duties"),
        count(tally.positionings, "positioning"),
        count(tally.rides, "ride"),
        count(tally.aircraft_changes, "aircraft change"),
    )
    yield Figure("Pairings", amount(tally.pairings), ", ".join(parts))
    yield Figure("Free", amount(tally.free_flights), "Flights whose crew is expected in time.")
    yield Figure("Affected", amount(tally.affected_flights), "Flights expected to wait for a crew.")
    extreme = tally.extreme_flights
    why = "Affected flights whose crew is so late that no legal sit would absorb it."
    yield Figure("Extreme", amount(extreme), why, bool(extreme))
    for title, minutes, mean, kind in (
        ("Buffer", tally.buffer_minutes, tally.mean_buffer, "free"),
        ("Delay", tally.delay_minutes, tally.mean_delay, "affected"),
    ):
        words = f"{amount(minutes)} minutes in all, {rounded(mean, 1)} for each {kind} flight."
        yield Figure(title, hours(minutes), words)
    if any(flight.tail for flight in evaluation.schedule.flights):
        changes = amount(tally.aircraft_changes)
        yield Figure("Aircraft changes", changes, "Sits in which the crew changes aircraft.")
    yield Figure("Uncovered", amount(uncovered), "Flights that no crew operates.", bool(uncovered))
    currency = evaluation.settings.costs.currency
    yield Figure(f"Cost {currency}".strip(), amount(evaluation.cost), breakdown(evaluation.bill))


def breakdown(bill: Bill) -> str:
    return "\n".join(f"{title}: {amount(cost)}" for title, cost in bill.lines())


def _shade(term: str) -> QColor:
    """There are more terms than colours, so the later ones are paler."""
    place = _ALL_TERMS.index(term)
    shade = series_colour(place)
    return shade if place < len(theme().colours.series) else see_through(shade, 0.45)


class _Tile(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.value = label(role="small"), label(role="figure")
        self.setLayout(column(self.title, self.value, gap=0))

    def show_figure(self, figure: Figure) -> None:
        self.title.setText(figure.title)
        self.value.setText(figure.text)
        restyle(self.value, "alarming", figure.alarming)
        self.setToolTip(tooltip(figure.help))


class CostBar(QWidget):
    """A stacked bar, dearest term first, with each term named under it in the same order."""

    def __init__(self) -> None:
        super().__init__()
        self._terms: list[tuple[str, float]] = []
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.setMinimumSize(150, 42)
        self.setAccessibleName("Cost breakdown")

    def show_bill(self, bill: Bill) -> None:
        self._terms = sorted(bill.lines(), key=lambda term: -term[1])
        self.setToolTip(tooltip(breakdown(bill)))
        self.setAccessibleDescription(breakdown(bill))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        small = QFont(self.font())
        small.setPointSizeF(0.88 * small.pointSizeF())
        metrics, total = QFontMetrics(small), sum(cost for _, cost in self._terms)
        line = (self.height() - 11) / 2
        left = x = 0.0
        y = 11.0
        with QPainter(self) as painter:
            painter.setFont(small)
            painter.setPen(colour("muted"))
            named = True
            for place, (title, cost) in enumerate(self._terms):
                shade = _shade(title)
                width = self.width() * cost / total
                painter.fillRect(QRectF(left, 2, max(1, width - 1.5), 7), shade)
                left += width
                words, others = f"{title} {amount(cost)}", len(self._terms) - place
                length = 11 + metrics.horizontalAdvance(words)
                if x + length > self.width() and y < 12:
                    x, y = 0.0, y + line
                spare = metrics.horizontalAdvance("+9 more") + 12 if y > 12 and others > 1 else 0
                box = QRectF(x, y, self.width(), line)
                if named and x + length + spare > self.width():
                    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, f"+{others} more")
                    named = False
                elif named:
                    painter.fillRect(QRectF(x, y + line / 2 - 3.5, 7, 7), shade)
                    painter.drawText(box.translated(11, 0), Qt.AlignmentFlag.AlignVCenter, words)
                    x += length + 12


class Headline(QWidget):
    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self._state = state
        self._tiles: list[_Tile] = []
        self._tile_row, self._bar = row(gap=22), CostBar()
        self.setLayout(row(holding(self._tile_row), (self._bar, 1), gap=16))
        state.board_changed.connect(self._refresh)

    @property
    def shown(self) -> dict[str, str]:
        tiles = (tile for tile in self._tiles if not tile.isHidden())
        return {tile.title.text(): tile.value.text() for tile in tiles}

    def _refresh(self) -> None:
        if self._state.board is None:
            return
        evaluation = self._state.board.evaluation
        found = list(figures(evaluation))
        while len(self._tiles) < len(found):
            self._tiles.append(_Tile())
            self._tile_row.addWidget(self._tiles[-1])
        for place, tile in enumerate(self._tiles):
            tile.setVisible(place < len(found))
            if place < len(found):
                tile.show_figure(found[place])
        self._bar.show_bill(evaluation.bill)
