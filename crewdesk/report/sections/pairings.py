"""A sheet for each pairing, as crews read them. A duty is never split between pages."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import pairwise

from crewdesk.files.exports.records import locked_pairings
from crewdesk.model.evaluation.evaluator import Evaluation, JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import STATE_TITLES, State, TimedDuty, TimedLeg
from crewdesk.model.words import amount, day_name, hours, lateness
from crewdesk.planning.positioning import Positioner
from crewdesk.report.blocks import PAD, Block, Slot, gap, paragraph, rule, stack, text_row, tinted
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow
from crewdesk.report.text import (
    ALARM,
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
    Limit,
    explain_crew,
    explain_leg,
    pairing_limits,
    with_numbers,
)

_TITLES = (
    "Duty",
    "Date",
    "Flight",
    "From",
    "Departs",
    "To",
    "Arrives",
    "Block",
    "Sit",
    "",
    "Remarks",
)
_QUIET, _EXPLAINED = Style(colour=MUTED), Style(7, colour=WARNING)
_BETWEEN = 14


def pairing_sheets(flow: Flow, order: Order, scenario: Scenario) -> None:
    plan = scenario.evaluation
    sheets, locked = _Sheets(plan, flow.width), locked_pairings(plan, order.locked)
    if not plan.pairings:
        flow.add(paragraph("This plan has no pairings.", flow.width))
    for number, judged in order.scope.of(plan):
        opening = sheets.opening(number, judged, locked=judged.pairing in locked)
        first, *later = sheets.duties(judged) or [gap(0)]
        if order.page_per_pairing:
            flow.new_page()
        flow.keep_together(stack(opening, first, *later).height)
        flow.add(stack(opening, first))
        for duty in later:
            flow.add(duty, stack(sheets.title(f"Pairing {number}, continued"), sheets.header))
        flow.skip(_BETWEEN)


class _Sheets:
    def __init__(self, plan: Evaluation, width: float) -> None:
        self._plan, self._width = plan, width
        self._positioner = Positioner(plan.schedule, plan.settings)
        flights = plan.schedule.flights
        flight = _slot((each.label for each in flights), STRONG, 46, 100)
        airport = _slot(plan.schedule.airports, BODY, 30, 60)
        date, time = _slot(["Wed 28 May"], BODY, 40, 70), _slot(["00:00+1"], STRONG, 36, 50)
        slots = Slot(25), date, flight, airport, time, airport, time, Slot(31, 1), Slot(31, 1)
        self._slots = *slots, Slot(8), Slot(width - 8 - sum(slot.width for slot in slots))
        self._indent = slots[0].width + PAD
        self._times = "Schedule time" if plan.schedule.on_one_clock else "Local times"
        self.header = stack(self._row(**{x: (x, SMALL) for x in _TITLES}), rule(width, HAIRLINE))

    def title(self, text: str, aside: str = "", style: Style = BODY) -> Block:
        slots = Slot(0.62 * self._width), Slot(0.38 * self._width, 1)
        words = text_row(slots, [(text, HEADING._replace(size=9)), (aside, style)], pad=3)
        return stack(tinted(words, self._width, TINT), rule(self._width, INK))

    def opening(self, number: int, judged: JudgedPairing, *, locked: bool) -> Block:
        timed, settings = judged.timed, self._plan.settings
        name = [f"Pairing {number}", f"Base {timed.base}"]
        tags = ["NOT LEGAL"] * bool(judged.violations) + ["Locked"] * locked + [self._times]
        lines = [self._line(self._broken(each.message), ALARM, PAD) for each in judged.violations]
        if timed.duties:
            days = timed.duties[0].report_time, timed.duties[-1].release_time
            name.append(" to ".join(dict.fromkeys(map(day_name, days))))
            figures = [
                *(f"{x.title} {x.text}" for x in pairing_limits(timed, settings.rules)),
                f"Flying {hours(judged.tally.block_minutes)}",
                f"Cost {amount(judged.bill.total, settings.costs.currency)}",
            ]
            lines.insert(0, self._line(" · ".join(figures), BODY, PAD))
            if not settings.rules.limit_includes_debriefing:
                lines.append(self._line("Duty limits count to the last arrival.", SMALL, PAD))
        if timed.crew:
            lines.append(self._line(explain_crew(timed.crew), BODY, PAD))
        title = self.title(" · ".join(name), " · ".join(tags), ALARM if judged.violations else BODY)
        return stack(title, gap(2), *lines, self.header)

    def duties(self, judged: JudgedPairing) -> list[Block]:
        """Each with the layover before it; and any positioning, at its own end."""
        blocks = [stack(*self._duty(n, duty)) for n, duty in enumerate(judged.timed.duties, 1)]
        for positioning in self._positioner.of(judged.timed):
            words = stack(self._line(positioning.words, _QUIET), rule(self._width, HAIRLINE))
            if positioning.outbound:
                blocks[0] = stack(words, blocks[0])
            else:
                blocks[-1] = stack(blocks[-1], words)
        return blocks

    def _duty(self, number: int, duty: TimedDuty) -> Iterator[Block]:
        if rest := duty.rest_before:
            words = f"Layover at {rest.airport}: {hours(rest.minutes)} of rest"
            yield self._line(f"{words} (minimum {hours(rest.minimum)})", _QUIET)
            yield rule(self._width, HAIRLINE)
        report, release = duty.report_time, duty.release_time
        yield self._row(
            Duty=(str(number), STRONG),
            Date=(day_name(report), BODY),
            Flight=("Report", _QUIET),
            From=(duty.first.origin, _QUIET),
            Departs=(f"{report:%H:%M}", STRONG),
        )
        yield from map(self._leg, duty.legs)
        yield self._row(
            Date=(day_name(release), BODY),
            Flight=("Release", _QUIET),
            To=(duty.last.destination, _QUIET),
            Arrives=(f"{release:%H:%M}", STRONG),
            Remarks=_against_limits(duty),
        )
        for before, leg in pairwise(duty.legs):
            if leg.affected:
                yield self._line(explain_leg(before, leg), _EXPLAINED)
        yield rule(self._width, HAIRLINE)

    def _leg(self, leg: TimedLeg) -> Block:
        flight = leg.flight
        remarks = (
            "Ride" * leg.deadhead,
            f"{STATE_TITLES[leg.state]}, {lateness(leg.delay)} late" * leg.affected,
            f"{hours(leg.buffer)} to spare" * (leg.state is State.FREE),
            "Change to " * leg.aircraft_change + f"{flight.fleet} {flight.tail}".strip(),
        )
        return self._row(
            Date=(day_name(flight.departure), BODY),
            Flight=(flight.label, STRONG),
            From=(flight.origin, BODY),
            Departs=(f"{flight.departure:%H:%M}", BODY),
            To=(flight.destination, BODY),
            Arrives=(_time_after(flight.arrival, flight.departure), BODY),
            Block=(hours(flight.block), BODY),
            Sit=(hours(leg.sit) * (leg.state is not State.FIRST), BODY),
            Remarks=(" · ".join(filter(None, remarks)), CAUTION if leg.affected else BODY),
        )

    def _row(self, **cells: tuple[str, Style]) -> Block:
        return text_row(self._slots, [cells.get(title, ("", BODY)) for title in _TITLES], pad=0.8)

    def _line(self, text: str, style: Style, indent: float | None = None) -> Block:
        return paragraph(text, self._width, style, self._indent if indent is None else indent)

    def _broken(self, message: str) -> str:
        return f"✗ {with_numbers(message, self._plan.schedule)}"


def _against_limits(duty: TimedDuty) -> tuple[str, Style]:
    limits = [Limit("Duty", duty.counted, duty.limit)]
    if duty.flying_limit:
        limits.append(Limit("Flying", duty.block, duty.flying_limit))
    words = " · ".join(f"{limit.title} {limit.text}" for limit in limits)
    return words, ALARM if any(limit.broken for limit in limits) else STRONG


def _slot(texts: Iterable[str], style: Style, least: float, most: float) -> Slot:
    widest = max(width_of(text, style) for text in texts) + 2 * PAD + 1
    return Slot(min(max(widest, least), most))


def _time_after(moment: datetime, start: datetime) -> str:
    """As in "00:35+1"."""
    days = (moment.date() - start.date()).days
    return f"{moment:%H:%M}{days:+d}" if days else f"{moment:%H:%M}"
