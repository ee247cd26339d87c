"""The one page that a manager reads."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from crewdesk.delays.simulation.replay import replay
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import rules_title
from crewdesk.model.words import amount, count, listing, rounded
from crewdesk.planning.delay_data import Actual
from crewdesk.planning.positioning import NOT_CHECKED
from crewdesk.report.blocks import Block, beside, gap, heading, paragraph, stack
from crewdesk.report.charts import charts_of
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow, Page
from crewdesk.report.table_blocks import table_block
from crewdesk.report.text import BODY, MUTED, TITLE, Style
from crewdesk.tables.overview import overview_table, schedule_lines
from crewdesk.tables.paper_comparison import by_schedule, plan_name, unlike_settings
from crewdesk.tables.scenario_comparison import expected_wait
from crewdesk.tables.table import change

_LEAD, _SUBTITLE = Style(9), Style(10, colour=MUTED)
_MOST_FINDINGS, _MOST_CHARTED = 6, 10
_GUTTER = 24


def summary(flow: Flow, order: Order, following: Sequence[Page]) -> None:
    """It is one block, so that it shrinks rather than run to a second page."""
    scenarios, width = order.scenarios, flow.width
    findings = list(_findings(scenarios, order.project.delays.actual))[:_MOST_FINDINGS]
    half = (width - _GUTTER) / 2
    charts = [chart.across(half) for chart in charts_of(scenarios)]
    pairs = [charts[:2], charts[2:]] if len(scenarios) <= _MOST_CHARTED else [charts[:2]]
    flow.add(
        stack(
            paragraph("Crew pairing report", width, TITLE),
            *(paragraph(line, width, _SUBTITLE) for line in schedule_lines(scenarios)),
            gap(10),
            *(stack(paragraph(finding, width, _LEAD), gap(2)) for finding in findings),
            gap(10),
            table_block(overview_table(scenarios), width),
            *(stack(gap(14), beside(pair, half + _GUTTER)) for pair in pairs if pair),
            _part("What was checked", [*_checks(scenarios), *order.remarks], width),
            _part("Contents", list(_contents(following)), width),
        )
    )


def _part(title: str, lines: Sequence[str], width: float) -> Block:
    if not lines:
        return gap(0)
    return stack(gap(16), heading(title, width), *(paragraph(x, width, BODY) for x in lines))


def _findings(scenarios: Sequence[Scenario], actual: Actual | None) -> Iterator[str]:
    for first, *others in by_schedule(scenarios).values():
        plan, flights = first.evaluation, first.schedule.flights
        crewed = len(flights) - len(plan.uncovered)
        yield (
            f"{plan_name(first)} crews {f'{crewed:,} of the' if plan.uncovered else 'all'} "
            f"{count(len(flights), 'flight')} with {count(plan.tally.pairings, 'pairing')}, "
            f"at a cost of {amount(plan.cost, plan.settings.costs.currency)}."
        )
        has_overruns = any(flight.overrun for flight in flights)
        happened = actual if actual and first.schedule.by_id.keys() & actual.overruns else None
        for other in others:
            its = other.evaluation
            words = f"{plan_name(other)} costs {_more(its.cost, plan.cost)}"
            if its.settings.costs.currency != plan.settings.costs.currency:
                words = f"{plan_name(other)} costs {amount(its.cost, its.settings.costs.currency)}"
            if has_overruns:
                waits = _more(expected_wait(its), expected_wait(plan))
                words += f", and its expected delay with spread is {waits}"
            if happened:
                held = (replay(each, happened).held_minutes for each in (its, plan))
                words += f" ({_more(*held)} in the replay of actual times)"
            yield f"{words}."
        if not has_overruns:
            yield "No flight has an overrun, so no delay can be expected or flagged."


def _more(value: float, reference: float) -> str:
    share = change(value, reference)
    if share is None:
        return "more"
    points = rounded(100 * abs(share), 1)
    return f"{points}% {'more' if share > 0 else 'less'}" if points else "about the same"


def _checks(scenarios: Sequence[Scenario]) -> Iterator[str]:
    by_rules: dict[tuple[str, str, str], list[str]] = {}
    for scenario in scenarios:
        used = scenario.evaluation.settings
        key = rules_title(used.rules), listing(used.bases), used.rules.leaves_out
        by_rules.setdefault(key, []).append(scenario.name)
    for (title, bases, leaves_out), names in by_rules.items():
        whose = f"{listing(names)}: " * (len(by_rules) > 1)
        omitted = f" Not checked: {leaves_out}" * bool(leaves_out)
        yield f"{whose}Rule set “{title}”, with crews based at {bases}.{omitted}"
    yield from unlike_settings(scenarios)
    if any(scenario.evaluation.tally.positionings for scenario in scenarios):
        yield NOT_CHECKED


def _contents(pages: Sequence[Page]) -> Iterator[str]:
    """A line for each plan, and for each run of sections about all of them."""
    for plan, run in groupby(enumerate(pages, 2), lambda numbered: numbered[1].plan):
        sections = groupby(run, lambda numbered: numbered[1].section)
        starts = ", ".join(f"{section} p.\u00a0{next(its)[0]}" for section, its in sections)
        yield f"{plan}: {starts}" if plan else starts
