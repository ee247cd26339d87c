"""The timeline's colours. Every mark also has a shape of its own, so none depends on them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtGui import QColor

from crewdesk.model.evaluation.timed_pairing import State


class BarInk(NamedTuple):
    fill: QColor
    edge: QColor
    text: QColor


@dataclass(frozen=True)
class Inks:
    paper: QColor
    text: QColor
    faint_text: QColor
    grid: QColor
    day_line: QColor
    duty: QColor
    late: QColor
    fragile: QColor
    broken: QColor
    positioning: QColor
    bars: Mapping[State, BarInk]


def _bar(fill: str, edge: str, text: str) -> BarInk:
    return BarInk(QColor(fill), QColor(edge), QColor(text))


def see_through(colour: QColor, opacity: float) -> QColor:
    faded = QColor(colour)
    faded.setAlphaF(opacity)
    return faded


ON_LIGHT = Inks(
    paper=QColor("#ffffff"),
    text=QColor("#1c2430"),
    faint_text=QColor("#566173"),
    grid=QColor("#eceff3"),
    day_line=QColor("#aab3c0"),
    duty=QColor("#7d899b"),
    late=QColor("#c2410c"),
    fragile=QColor("#9333ea"),
    broken=QColor("#c81e1e"),
    positioning=QColor("#0f766e"),
    bars={
        State.FIRST: _bar("#e3e8ef", "#66748a", "#1c2430"),
        State.FREE: _bar("#cde2fb", "#2563b8", "#10305e"),
        State.AFFECTED: _bar("#fde3a7", "#a85b00", "#472600"),
        State.EXTREME: _bar("#b91c1c", "#6b0f0f", "#ffffff"),
    },
)

ON_DARK = Inks(
    paper=QColor("#1b1f27"),
    text=QColor("#e6eaf0"),
    faint_text=QColor("#a3adbd"),
    grid=QColor("#282e39"),
    day_line=QColor("#566173"),
    duty=QColor("#8491a5"),
    late=QColor("#fb923c"),
    fragile=QColor("#c084fc"),
    broken=QColor("#ff7b7b"),
    positioning=QColor("#4fd1c0"),
    bars={
        State.FIRST: _bar("#3a4454", "#93a0b4", "#f1f4f8"),
        State.FREE: _bar("#1e4678", "#6aa7f4", "#e8f1fe"),
        State.AFFECTED: _bar("#664108", "#f5b73d", "#fff3d6"),
        State.EXTREME: _bar("#c62828", "#ffb4b4", "#ffffff"),
    },
)
