"""The sections that are tables: comparison, delays, flights, bases and settings."""

from dataclasses import replace

from crewdesk.delays.simulation.outcome_tables import delay_tables
from crewdesk.delays.simulation.outlook import outlook
from crewdesk.delays.simulation.weak_spot_tables import fragile_table
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.words import listing
from crewdesk.planning.positioning import positioning_table, positionings
from crewdesk.report.blocks import gap, heading, paragraph, stack
from crewdesk.report.charts import Bar, BarChart
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow
from crewdesk.report.table_blocks import add_table
from crewdesk.report.text import SMALL, STRONG
from crewdesk.tables import problems
from crewdesk.tables.crew_needs import HOW_COUNTED, base_share_table, crew_needs, plan_limits_table
from crewdesk.tables.explanations import explain_crew
from crewdesk.tables.figures import PLANNERS
from crewdesk.tables.lead_figures import lead_table
from crewdesk.tables.pairing_names import pairing_name
from crewdesk.tables.paper_comparison import paper_tables, plan_name
from crewdesk.tables.period import Period, full_date
from crewdesk.tables.scenario_comparison import paper_measures, pay_tables, side_by_side
from crewdesk.tables.settings.aims import models_table
from crewdesk.tables.settings.listed import alike_in_settings, settings_tables
from crewdesk.tables.table import Table, text_columns, text_row


def comparison(flow: Flow, order: Order) -> None:
    scenarios = order.scenarios
    _add(flow, lead_table(scenarios, outlook, order.project.scenarios))
    _add(flow, side_by_side(scenarios, figures=PLANNERS), *pay_tables(scenarios))
    _add(flow, paper_measures(scenarios), *paper_tables(scenarios))


def delays(flow: Flow, order: Order) -> None:
    known = order.project.delays
    _add(flow, *delay_tables(order.scenarios, known.actual))
    _add(flow, *map(fragile_table, order.scenarios))
    if known.fit:
        from crewdesk.delays.fit.accuracy_tables import (  # loads pandas
            describe,
            fit_tables,
            seen_days,
        )

        flatters = seen_days(known.fit, order.scenarios[0].schedule, full_date)
        words = [*describe(known.fit, full_date), flatters]
        about = paragraph(" ".join(words), flow.width)
        flow.keep_together(flow.page_room / 2)
        flow.add(stack(heading("The project's fit to history", flow.width), about))
        flow.skip(10)
        _add(flow, *fit_tables(known.fit))


def flights(flow: Flow, order: Order, scenario: Scenario) -> None:
    """Faults are shown whatever the scope, so that no choice of pages can hide one."""
    plan = scenario.evaluation
    faults = problems.broken_rules_table(plan), problems.uncovered_table(plan)
    _add(flow, *faults, problems.affected_table(plan, order.scope))


def bases(flow: Flow, order: Order, scenario: Scenario) -> None:
    plan, width = scenario.evaluation, flow.width
    needs = crew_needs(plan)
    flow.add(stack(heading("Crews needed each day", width), paragraph(HOW_COUNTED, width, SMALL)))
    flow.skip(6)
    for base, crews in needs.by_base.items():
        flow.add(
            BarChart(base, tuple(map(Bar, map(Period.of(plan).name, needs.days), crews))).upright(
                width
            )
        )
    _add(flow, base_share_table(plan))
    if plan.standings:
        _add(flow, plan_limits_table(plan))
    flown = {pairing.crew: number for number, pairing in enumerate(plan.plan.pairings, 1)}
    rows = tuple(
        text_row(
            explain_crew(crew),
            f"Flies pairing {pairing_name(plan, flown[crew.name])}"
            if crew.name in flown
            else "Positions home",
        )
        for crew in plan.settings.practice.carried_in
    )
    if rows:
        _add(flow, Table("Crews carried in", text_columns("Crew", "Next"), rows))
    _add(flow, _real_positioning_first(plan))


def _real_positioning_first(plan: Evaluation) -> Table:
    """Those need a seat booked, and would be lost among the trips that the schedule cuts off."""
    table = positioning_table(plan)
    cut_off = (each.cut_off for _, each in positionings(plan))
    rows = sorted(zip(cut_off, table.rows, strict=True), key=lambda pair: pair[0])
    return replace(table, rows=tuple(row for _, row in rows))


def settings(flow: Flow, order: Order) -> None:
    _add(flow, models_table(order.scenarios))
    groups = alike_in_settings(order.scenarios)
    for group in groups:
        if group is not groups[0]:
            flow.new_page()
        if len(groups) > 1:
            names = listing(map(plan_name, group), most=len(group))
            flow.add(stack(paragraph(f"For {names}:", flow.width, STRONG), gap(6)))
        _add(flow, *settings_tables(group[0].evaluation.settings))


def _add(flow: Flow, *tables: Table) -> None:
    for table in tables:
        add_table(flow, table)
