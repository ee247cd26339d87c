"""A sheet for each pairing, as crews read them. A duty is never split between pages."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from crewdesk.files.exports.records import locked_pairings
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import State, TimedDuty, TimedLeg
from crewdesk.model.rules.readings import Reading
from crewdesk.model.rules.rule import Kind
from crewdesk.model.words import amount, day_name, hours
from crewdesk.planning.positioning import Positioner
from crewdesk.report.blocks import (
    PAD,
    Block,
    Slot,
    deferred,
    gap,
    paragraph,
    phrases,
    rule,
    stack,
    text_row,
    tinted,
)
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow
from crewdesk.report.text import (
    ALARM,
    BAD,
    BODY,
    CAUTION,
    HAIRLINE,
    HEADING,
    INK,
    MUTED,
    SMALL,
    STRONG,
    TINT,
    WARNING,
    Style,
    width_of,
)
from crewdesk.tables.explanations import (
    crews_clock,
    explain_crew,
    explain_leg,
    leg_remarks,
    time_after,
    time_of_day,
    with_numbers,
)
from crewdesk.tables.pairing_names import pairing_name
from crewdesk.tables.period import Period

_TITLES = (
    *("Duty", "Date", "Flight", "From", "Departs", "To", "Arrives"),
    *("Block", "Sit", "", "Remarks"),
)
_QUIET, _EXPLAINED = Style(colour=MUTED), Style(7, colour=WARNING)
_BROKEN = Style(7, bold=True, colour=BAD)
_BETWEEN = 14
_day = lru_cache(1024)(day_name)


def pairing_sheets(flow: Flow, order: Order, scenario: Scenario) -> None:
    plan = scenario.evaluation
    if not (chosen := order.scope.of(plan)):
        flow.add(paragraph("There are no pairings to show.", flow.width))
        return
    sheets, locked = _Sheets(plan, flow.width), locked_pairings(plan, order.locked)
    for number, judged in chosen:
        name = f"Pairing {pairing_name(plan, number)}"
        if order.page_per_pairing:
            flow.new_page()
        _add_sheet(flow, sheets, name, judged, locked=judged.pairing in locked)
        flow.skip(_BETWEEN)


def _add_sheet(
    flow: Flow, sheets: "_Sheets", name: str, judged: JudgedPairing, *, locked: bool
) -> None:
    def pieces() -> list[Block]:
        first, *later = sheets.duties(judged) or [gap(0)]
        return [stack(sheets.opening(name, judged, locked=locked), first), *later]

    first, *later = pieces()
    flow.keep_together(height := stack(first, *later).height)
    if height <= flow.room:
        flow.add(deferred(height, lambda: stack(*pieces())))
        return
    flow.add(first)
    for duty in later:
        flow.add(duty, stack(sheets.title(f"{name}, continued"), sheets.header))


class _Sheets:
    def __init__(self, plan: Evaluation, width: float) -> None:
        self._plan, self._width = plan, width
        self._positioner = Positioner(plan.schedule, plan.settings)
        labels = {_label(leg) for each in plan.pairings for leg in each.timed.legs}
        flight = _slot(labels, STRONG, 46, 100)
        airport = _slot(plan.schedule.reachable_airports, BODY, 30, 60)
        date, time = _slot(["Wed 28 May"], BODY, 40, 70), _slot(["00:00+1"], STRONG, 36, 50)
        slots = Slot(25), date, flight, airport, time, airport, time, Slot(31, 1), Slot(31, 1)
        self._slots = *slots, Slot(8), Slot(width - 8 - sum(slot.width for slot in slots))
        self._indent = slots[0].width + PAD
        self._tags = ["Schedule time" if plan.schedule.on_one_clock else "Local times"]
        if Period.of(plan).repeats:
            self._tags.insert(0, "Every week")
        self.header = stack(self._row(**{x: (x, SMALL) for x in _TITLES}), rule(width, HAIRLINE))

    def title(self, text: str, aside: str = "", style: Style = BODY) -> Block:
        slots = Slot(0.62 * self._width), Slot(0.38 * self._width, 1)
        words = text_row(slots, [(text, HEADING._replace(size=9)), (aside, style)], pad=3)
        return stack(tinted(words, self._width, TINT), rule(self._width, INK))

    def opening(self, name: str, judged: JudgedPairing, *, locked: bool) -> Block:
        timed, settings = judged.timed, self._plan.settings
        marks = {"NOT LEGAL": judged.violations, "Locked": locked}
        tags = " · ".join([*(tag for tag, holds in marks.items() if holds), *self._tags])
        lines = [self._line(self._broken(each.message), ALARM, PAD) for each in judged.violations]
        name = f"{name} · Base {timed.base}"
        if timed.duties:
            days = timed.duties[0].report_time, timed.duties[-1].release_time
            name = f"{name} · {' to '.join(dict.fromkeys(map(day_name, days)))}"
            figures = (
                f"Block {hours(judged.tally.block_minutes)}",
                f"Credit {hours(judged.credit.minutes)} ({judged.credit.term})",
                f"Cost {amount(judged.bill.total, settings.costs.currency)}",
                *(f"of which {amount(price)} for “{own}”" for own, price in judged.own.prices),
            )
            totals = phrases([(each, BODY) for each in figures], self._width, PAD)
            lines[:0] = totals, self._limits((x for x in judged.readings if x.duty is None), PAD)
        if timed.crew:
            lines.append(self._line(explain_crew(timed.crew), BODY, PAD))
        title = self.title(name, tags, ALARM if judged.violations else BODY)
        return stack(title, gap(2), *lines, self.header)

    def duties(self, judged: JudgedPairing) -> list[Block]:
        """Each with the layover before it; and any journey that is no leg, at its own end."""
        blocks = [
            stack(*self._duty(place + 1, duty, [x for x in judged.readings if x.duty == place]))
            for place, duty in enumerate(judged.timed.duties)
        ]
        for positioning in self._positioner.of(judged.timed):
            words = stack(self._line(positioning.words, _EXPLAINED), rule(self._width, HAIRLINE))
            if positioning.outbound:
                blocks[0] = stack(words, blocks[0])
            else:
                blocks[-1] = stack(blocks[-1], words)
        return blocks

    def _duty(self, number: int, duty: TimedDuty, readings: Sequence[Reading]) -> Iterator[Block]:
        if rest := duty.rest_before:
            section = next((x.section for x in readings if x.rule.name == "rest"), "")
            least = ", ".join(filter(None, [f"minimum {hours(rest.minimum)}", section]))
            yield self._line(
                f"Layover at {rest.airport}: {hours(rest.minutes)} of rest ({least})", _QUIET
            )
            yield rule(self._width, HAIRLINE)
        report, release = duty.report_time, duty.release_time
        yield self._row(
            Duty=(str(number), STRONG),
            Date=(_day(report.date()), BODY),
            Flight=("Report", _QUIET),
            From=(duty.first.origin, _QUIET),
            Departs=(time_of_day(report), STRONG),
            Remarks=(crews_clock(duty, self._plan.settings), _QUIET),
        )
        yield from map(self._leg, duty.legs)
        yield self._row(
            Date=(_day(release.date()), BODY),
            Flight=("Release", _QUIET),
            To=(duty.last.destination, _QUIET),
            Arrives=(time_of_day(release), STRONG),
            Remarks=(f"On duty {hours(duty.period)}", STRONG),
        )
        # Sits and rests have their own places, and a broken one is named above.
        others = (x for x in readings if x.rule.kind is not Kind.SIT and x.rule.name != "rest")
        yield self._limits(others, self._indent)
        for before, leg in pairwise(duty.legs):
            if leg.affected:
                yield self._line(explain_leg(before, leg), _EXPLAINED)
        yield rule(self._width, HAIRLINE)

    def _limits(self, readings: Iterable[Reading], indent: float) -> Block:
        def phrase(reading: Reading) -> tuple[str, Style]:
            words = f"{reading.title} {reading.text}"
            if reading.section:
                words = f"{words} [{reading.section}]"
            return (f"✗ {words}", _BROKEN) if reading.broken else (words, SMALL)

        return phrases(list(map(phrase, readings)), self._width, indent)

    def _leg(self, leg: TimedLeg) -> Block:
        flight, remarks = leg.flight, leg_remarks(leg, self._plan.settings)
        return self._row(
            Date=(_day(flight.departure.date()), BODY),
            Flight=(_label(leg), STRONG),
            From=(flight.origin, BODY),
            Departs=(time_of_day(flight.departure), BODY),
            To=(flight.destination, BODY),
            Arrives=(time_after(flight.arrival, flight.departure), BODY),
            Block=(hours(flight.block), _QUIET if leg.deadhead else BODY),
            Sit=("" if leg.state is State.FIRST else hours(leg.sit), BODY),
            Remarks=(" · ".join(remarks), CAUTION if leg.affected else BODY),
        )

    def _row(self, **cells: tuple[str, Style]) -> Block:
        return text_row(self._slots, [cells.get(title, ("", BODY)) for title in _TITLES], pad=0.8)

    def _line(self, text: str, style: Style, indent: float | None = None) -> Block:
        return paragraph(text, self._width, style, self._indent if indent is None else indent)

    def _broken(self, message: str) -> str:
        return f"✗ {with_numbers(message, self._plan.schedule)}"


def _label(leg: TimedLeg) -> str:
    return f"DH {leg.flight.label}" if leg.deadhead else leg.flight.label


def _slot(texts: Iterable[str], style: Style, least: float, most: float) -> Slot:
    widest = max((width_of(text, style) for text in texts), default=0) + 2 * PAD + 1
    return Slot(min(max(widest, least), most))
