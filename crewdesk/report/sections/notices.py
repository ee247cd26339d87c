"""What goes out of the planning office: hotel nights, seats to book, and the change notice."""

from dataclasses import replace

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.report.blocks import gap, paragraph, stack
from crewdesk.report.order import Order
from crewdesk.report.pages import Flow
from crewdesk.report.sections.book import Drawer, add_entries
from crewdesk.report.table_blocks import add_table
from crewdesk.report.text import STRONG
from crewdesk.tables.crews.book import entries_of
from crewdesk.tables.crews.change_notice import NOT_PUBLISHED, ChangeNotice
from crewdesk.tables.crews.hotels import hotel_table
from crewdesk.tables.crews.seats import seats_table


def hotels(flow: Flow, order: Order, scenario: Scenario) -> None:
    add_table(flow, hotel_table(scenario.evaluation, order.scope))


def deadheads(flow: Flow, order: Order, scenario: Scenario) -> None:
    add_table(flow, seats_table(scenario.evaluation, order.scope))


def changes(flow: Flow, order: Order, scenario: Scenario) -> None:
    """The list of changes, then each new or changed pairing as the book would show it."""
    if not (published := order.project.published_scenario):
        flow.add(paragraph(NOT_PUBLISHED, flow.width))
        return
    notice = ChangeNotice(published, scenario, order.scope)
    flow.add(stack(paragraph(notice.summary, flow.width, STRONG), gap(8)))
    if notice.items:
        add_table(flow, replace(notice.table, notes=notice.table.notes[1:]))
    if numbers := [item.number for item in notice.items if item.number]:
        plan = scenario.evaluation
        add_entries(flow, Drawer(plan, flow.width), "As they are now", entries_of(plan, numbers))
