"""The pairing book: two columns of compact entries, each base from a page of its own."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from PySide6.QtGui import QPainter

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.words import hours
from crewdesk.report import calendar_block
from crewdesk.report.blocks import (
    Block,
    beside,
    deferred,
    gap,
    heading,
    paragraph,
    rule,
    shrunk,
    stack,
    tinted,
)
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow
from crewdesk.report.text import (
    BAD,
    INK,
    MUTED,
    SMALL,
    STRONG,
    TINT,
    Style,
    elided,
    width_of,
    write,
)
from crewdesk.tables.crews.book import BookDuty, BookLeg, Entry, book
from crewdesk.tables.period import Period

_GUTTER, _BETWEEN, _LINE, _INSET = 12, 6, 8.8, 2
_AFTER_FLIGHT = 3.5  # or "DH UA1320" would run into its airport
_PLAIN, _BOLD, _QUIET = Style(7), Style(7, bold=True), Style(6, colour=MUTED)
_TIMES = Style(7, colour=MUTED)
_BROKEN = Style(7, bold=True, colour=BAD)
# Each column's title, its share of the width, and its alignment as for `write`.
_COLUMNS = (
    ("Day", 0.08, 0),
    ("Flight", 0.22, 0),
    ("From", 0.108, 0),
    ("Dep", 0.135, 0),
    ("To", 0.108, 0),
    ("Arr", 0.137, 0),
    ("Block", 0.106, 1),
    ("Sit", 0.106, 1),
)
_KEY = (
    "A filled day is one on which the pairing reports, and is its day 1. DH is a deadhead, which "
    "the pairing's block time leaves out. A sit is the time before its leg, "
    "and +1 is the next day. "
    "Duty runs from report to release. Under a pairing are its numbers (#) in the plan, and the "
    "term that decided its credit."
)


def pairing_book(flow: Flow, order: Order, scenario: Scenario) -> None:
    plan = scenario.evaluation
    if not (entries := book(plan, order.scope)):
        flow.add(paragraph("There are no pairings to show.", flow.width))
        return
    rules = rules_in_words(plan.settings.rules)
    times = "on the schedule's clock" if plan.schedule.on_one_clock else "local"
    flow.add(
        stack(paragraph(f"Rules: {rules}. Times are {times}. {_KEY}", flow.width, SMALL), gap(4))
    )
    drawer = Drawer(plan, flow.width)
    for place, (base, its) in enumerate(groupby(entries, lambda entry: entry.trip.base)):
        if place:
            flow.new_page()
        add_entries(flow, drawer, f"Base {base}", list(its))


def add_entries(flow: Flow, drawer: "Drawer", title: str, entries: Sequence[Entry]) -> None:
    waiting = [(entry.trip.name, drawer.entry(entry)) for entry in reversed(entries)]
    above = stack(heading(title, flow.width), drawer.header).height
    flow.keep_together(above + waiting[-1][1].height)
    while waiting:
        room, names = flow.room - above - 0.01, []
        columns: list[Block] = []
        while waiting and len(columns) < 2:
            column: list[Block] = []
            while waiting and (not column or stack(*column, waiting[-1][1]).height <= room):
                name, block = waiting.pop()
                names.append(name)
                column.append(shrunk(block, room))
            columns.append(stack(drawer.header, *column))
        span = " to ".join(dict.fromkeys((names[0], names[-1])))
        words = elided(f"{title}  ·  {span}", STRONG, 0.75 * flow.width)
        flow.add(stack(heading(words, flow.width), beside(columns, (flow.width + _GUTTER) / 2)))
        if waiting:
            flow.new_page()


def _runs(numbers: Sequence[int]) -> str:
    """As in "3–6, 9"."""
    runs = [list(run) for _, run in groupby(enumerate(sorted(numbers)), lambda x: x[1] - x[0])]
    return ", ".join("–".join(dict.fromkeys((str(run[0][1]), str(run[-1][1])))) for run in runs)


class Drawer:
    """Lines have one height and are measured only when painted, so a month is laid out at once."""

    def __init__(self, plan: Evaluation, page_width: float) -> None:
        self._width = (page_width - _GUTTER) / 2
        self._legs_width = self._width - calendar_block.WIDTH - 6
        self._repeats = Period.of(plan).repeats
        starts = [d.report_time.date() for each in plan.pairings for d in each.timed.duties[:1]]
        self._period = (min(starts), max(starts)) if starts else None
        self.header = self._row([title for title, *_ in _COLUMNS], _QUIET)

    def entry(self, entry: Entry) -> Block:
        trip = entry.trip
        lines = sum(1 + bool(duty.layover) + len(duty.legs) for duty in trip.duties)
        legs = deferred(lines * _LINE, lambda: self._duties(entry))
        days = gap(0)
        if entry.dates and self._period:
            flown = entry.dates
            days = (
                calendar_block.weekdays(flown)
                if self._repeats
                else calendar_block.calendar(flown, *self._period)
            )
        totals = (
            f"Block {hours(trip.block)} · Credit {hours(trip.credit)} · Away {hours(trip.away)}"
        )
        numbers = f"#{_runs(entry.numbers)}"
        return stack(
            self._title(trip.name, totals),
            beside([legs, days], self._width - calendar_block.WIDTH),
            *(paragraph(f"✗ {each}", self._width, _BROKEN, _INSET) for each in trip.broken),
            paragraph(
                " · ".join([numbers, f"Credit: {trip.credit_term}", *trip.remarks]),
                self._width,
                _QUIET,
                _INSET,
            ),
            gap(_BETWEEN),
        )

    def _title(self, name: str, totals: str) -> Block:
        def paint(painter: QPainter) -> None:
            room = self._width - width_of(totals, _BOLD) - 4 * _INSET
            write(painter, _INSET, 1, elided(name, STRONG, room), STRONG)
            write(painter, self._width - _INSET, 2, totals, _BOLD, align=1)

        return stack(
            rule(self._width, INK), tinted(Block(12.5, paint), self._width, TINT), gap(1.5)
        )

    def _duties(self, entry: Entry) -> Block:
        labels = iter(entry.labels)
        base, duties = entry.trip.base, entry.trip.duties
        return stack(*(line for duty in duties for line in self._duty(duty, base, labels)))

    def _duty(self, duty: BookDuty, base: str, labels: Iterator[str]) -> Iterator[Block]:
        if duty.layover:
            airport, minutes = duty.layover
            place = "Rest at base" if airport == base else f"Layover {airport}"  # with a hotel
            yield self._line(f"{place} {hours(minutes)}", _BOLD)
        times = f"Report {duty.report} · Release {duty.release} · Duty {hours(duty.period)}"
        yield self._line(times, _TIMES)
        for leg in duty.legs:
            yield self._leg(leg, next(labels))

    def _leg(self, leg: BookLeg, label: str) -> Block:
        cells = (
            str(leg.day),
            f"DH {label}" if leg.deadhead else label,
            *(leg.origin, leg.departs, leg.destination, leg.arrives),
            hours(leg.block),
            "" if leg.sit is None else hours(leg.sit),
        )
        return self._row(cells, _PLAIN)

    def _row(self, cells: Sequence[str], style: Style) -> Block:
        def paint(painter: QPainter) -> None:
            left = float(_INSET)
            for text, (title, share, align) in zip(cells, _COLUMNS, strict=True):
                room = share * self._legs_width
                clear = _AFTER_FLIGHT if title == "Flight" else 1.0
                write(painter, left + align * room, 0, text, style, align=align, most=room - clear)
                left += room

        return Block(_LINE, paint)

    def _line(self, text: str, style: Style) -> Block:
        left = _INSET + _COLUMNS[0][1] * self._legs_width
        most = self._legs_width - left
        return Block(_LINE, lambda painter: write(painter, left, 0, text, style, most=most))
