"""The colours that the Plan page paints with, in today's theme."""

from typing import NamedTuple

from PySide6.QtGui import QColor

from crewdesk.drawing import ON_DARK, ON_LIGHT, Inks
from crewdesk.ui.theme import colour, theme


class Look(NamedTuple):
    inks: Inks
    accent: QColor
    good: QColor
    bad: QColor


def current_look() -> Look:
    inks = ON_DARK if theme().dark else ON_LIGHT
    return Look(inks, colour("accent"), colour("good"), inks.broken)
