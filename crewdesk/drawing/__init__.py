"""The marks of a timeline, drawn alike on screen, on paper and in pictures."""

from crewdesk.drawing.inks import ON_DARK, ON_LIGHT, Inks
from crewdesk.drawing.legend import Legend
from crewdesk.drawing.rows import RowPainter
from crewdesk.drawing.time_axis import Scale, paint_days, paint_time_header

__all__ = [
    "ON_DARK",
    "ON_LIGHT",
    "Inks",
    "Legend",
    "RowPainter",
    "Scale",
    "paint_days",
    "paint_time_header",
]
