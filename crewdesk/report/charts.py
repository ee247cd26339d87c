"""Bar charts for paper and for the Compare page. Every bar carries its name and its figure."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import STATE_TITLES, State
from crewdesk.model.settings.settings import MODEL_NAMES
from crewdesk.model.words import amount
from crewdesk.report.blocks import Block
from crewdesk.report.text import BODY, INK, RULE, SMALL, STRONG, elided, width_of, write
from crewdesk.tables.paper_comparison import cost_title, plan_names
from crewdesk.tables.scenario_comparison import expected_wait

_ROW, _BAR, _TITLE = 15, 10, 16
_COLUMNS_HEIGHT = 54


class Palette(NamedTuple):
    text: str = INK
    axis: str = RULE
    series: Sequence[str] = ("#4f7fc0",)


ON_PAPER = Palette()


class Bar(NamedTuple):
    name: str
    value: float
    series: int = 0


@dataclass(frozen=True)
class BarChart:
    title: str
    bars: tuple[Bar, ...]

    def across(self, width: float, palette: Palette = ON_PAPER) -> Block:
        """A bar a line, from zero."""
        body, strong = (style._replace(colour=palette.text) for style in (BODY, STRONG))
        names = max((width_of(bar.name, body) for bar in self.bars), default=0)
        axis = min(names, 0.45 * width) + 6
        figures = max((width_of(amount(bar.value), body) for bar in self.bars), default=0) + 4
        unit = (width - axis - figures) / self._highest
        height = _TITLE + _ROW * len(self.bars)

        def paint(painter: QPainter) -> None:
            write(painter, 0, 0, elided(self.title, strong, width), strong)
            for place, bar in enumerate(self.bars):
                top, length = _TITLE + place * _ROW + 2, unit * bar.value
                shade = QColor(palette.series[bar.series % len(palette.series)])
                painter.fillRect(QRectF(axis, top + 0.5, length, _BAR), shade)
                write(painter, axis - 5, top, elided(bar.name, body, axis - 6), body, align=1)
                write(painter, axis + length + 3, top, amount(bar.value), body)
            painter.setPen(QPen(QColor(palette.axis), 0.5))
            painter.drawLine(QLineF(axis, _TITLE, axis, height))

        return Block(height, paint)

    def upright(self, width: float) -> Block:
        """Columns, as for days. Where they are many, only some are named."""
        step = min(70.0, width / (len(self.bars) or 1))
        names = max((width_of(bar.name, SMALL) for bar in self.bars), default=0)
        figures = width_of(amount(self._highest), SMALL)
        name_every, figure_every = (math.ceil((room + 3) / step) for room in (names, figures))
        floor = _TITLE + SMALL.line + _COLUMNS_HEIGHT

        def paint(painter: QPainter) -> None:
            write(painter, 0, 0, self.title, STRONG)
            for place, bar in enumerate(self.bars):
                middle, tall = (place + 0.5) * step, _COLUMNS_HEIGHT * bar.value / self._highest
                box = QRectF(middle - 0.35 * step, floor - tall, 0.7 * step, tall)
                painter.fillRect(box, QColor(ON_PAPER.series[0]))
                if not place % figure_every:
                    top = box.top() - SMALL.line
                    write(painter, middle, top, amount(bar.value), SMALL, align=0.5)
                if not place % name_every:
                    write(painter, middle, floor + 2, bar.name, SMALL, align=0.5)
            painter.setPen(QPen(QColor(RULE), 0.5))
            painter.drawLine(QLineF(0, floor, step * len(self.bars), floor))

        return Block(floor + SMALL.line + 12, paint)

    @property
    def _highest(self) -> float:
        return max([1, *(bar.value for bar in self.bars)])


def charts_of(scenarios: Sequence[Scenario]) -> list[BarChart]:
    """Plan against plan. One plan alone is shown by its parts."""
    if len(scenarios) == 1:
        return _parts(scenarios[0])
    figures: dict[str, Callable[[Evaluation], float]] = {
        cost_title(scenarios): lambda plan: plan.cost,
        "Expected delay with spread (min)": expected_wait,
        "Affected flights": lambda plan: plan.tally.affected_flights,
        "Total buffer (min)": lambda plan: plan.tally.buffer_minutes,
    }
    plans = list(zip(plan_names(scenarios), scenarios, strict=True))
    return [
        BarChart(title, tuple(Bar(name, figure(s.evaluation), series_of(s)) for name, s in plans))
        for title, figure in figures.items()
    ]


def series_of(scenario: Scenario) -> int:
    """A model keeps its colour whatever else is shown. Imported plans come after the models."""
    models = list(MODEL_NAMES)
    return len(models) if scenario.plan.origin == "imported" else models.index(scenario.model)


def _parts(scenario: Scenario) -> list[BarChart]:
    plan, tally = scenario.evaluation, scenario.evaluation.tally
    terms = sorted(plan.bill.lines(), key=lambda term: -term[1])
    flights = (
        Bar(STATE_TITLES[State.FIRST], tally.first_flights),
        Bar(STATE_TITLES[State.FREE], tally.free_flights),
        Bar("Affected, not extreme", tally.affected_flights - tally.extreme_flights),
        Bar(STATE_TITLES[State.EXTREME], tally.extreme_flights),
        Bar("Uncovered", len(plan.uncovered)),
    )
    return [
        BarChart(cost_title([scenario]), tuple(Bar(*term) for term in terms)),
        BarChart("Flights", flights),
    ]
