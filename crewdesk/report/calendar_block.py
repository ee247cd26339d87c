"""The small calendar beside a pairing, with the days on which it starts filled in."""

from collections.abc import Collection, Sequence
from datetime import date, timedelta

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from crewdesk.report.blocks import Block
from crewdesk.report.text import INK, MUTED, RULE, Style, write
from crewdesk.tables.period import days_from

_CELL, _LINE = 9.6, 8.2
WIDTH = 7 * _CELL
_MOST_WEEKS = 6
_TITLE, _IDLE, _FLOWN = Style(6, colour=MUTED), Style(6, colour=RULE), Style(6, True, "#ffffff")
_WEEKDAYS = "MTWTFSS"


def calendar(flown: Collection[date], first: date, last: date) -> Block:
    """Of the whole period. If that is too long, only of the weeks that matter."""
    weeks = days_from(_monday(first), last)[::7]
    if len(weeks) > _MOST_WEEKS:
        weeks = sorted(set(map(_monday, flown)))
    runs: list[list[date]] = []
    for week in weeks:
        if runs and (week - runs[-1][-1]).days == 7 and len(runs[-1]) < _MOST_WEEKS:
            runs[-1].append(week)
        else:
            runs.append([week])

    def paint(painter: QPainter) -> None:
        line = 0
        for run in runs:
            days = days_from(max(first, run[0]), min(last, run[-1] + timedelta(days=6)))
            _heading(painter, line, _months(days))
            for day in days:
                row = line + 2 + (day - run[0]).days // 7
                _cell(painter, row, day.weekday(), str(day.day), filled=day in flown)
            line += 2 + len(run)

    return Block(_LINE * (len(weeks) + 2 * len(runs)), paint)


def weekdays(flown: Collection[date]) -> Block:
    """For a repeating week, with the days numbered as timetables number them."""

    def paint(painter: QPainter) -> None:
        _heading(painter, 0, "Every week")
        for day in range(7):
            _cell(painter, 2, day, str(day + 1), filled=any(x.weekday() == day for x in flown))

    return Block(3 * _LINE, paint)


def _heading(painter: QPainter, line: int, title: str) -> None:
    write(painter, WIDTH / 2, line * _LINE, title, _TITLE, align=0.5)
    for place, letter in enumerate(_WEEKDAYS):
        write(painter, (place + 0.5) * _CELL, (line + 1) * _LINE, letter, _TITLE, align=0.5)


def _cell(painter: QPainter, line: int, place: int, text: str, *, filled: bool) -> None:
    if filled:
        box = QRectF(place * _CELL, line * _LINE, _CELL - 0.4, _LINE - 0.5)
        painter.fillRect(box, QColor(INK))
    style = _FLOWN if filled else _IDLE
    write(painter, (place + 0.5) * _CELL - 0.2, line * _LINE, text, style, align=0.5)


def _monday(day: date) -> date:
    return day - timedelta(days=day.weekday())


def _months(days: Sequence[date]) -> str:
    first, last = days[0], days[-1]
    return f"{last:%b %Y}" if first.month == last.month else f"{first:%b}–{last:%b %Y}"
