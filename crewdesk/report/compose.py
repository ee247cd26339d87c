"""From an order to the pages of its report."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPageSize

from crewdesk import __version__
from crewdesk.garbage import collector_paused
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.report.fonts import font_cautions
from crewdesk.report.order import IN_SCOPE, SECTIONS, Order, Paper, Progress, unwatched
from crewdesk.report.pages import Flow, Page, Report
from crewdesk.report.sections import book, figures, notices, pairings, summary, timeline
from crewdesk.tables.paper_comparison import plan_names

PAGE_SIZES: dict[Paper, QPageSize.PageSizeId] = {
    "a4": QPageSize.PageSizeId.A4,
    "letter": QPageSize.PageSizeId.Letter,
}
_OF_EACH_PLAN: dict[str, Callable[[Flow, Order, Scenario], None]] = {
    "flights": figures.flights,
    "bases": figures.bases,
    "timeline": timeline.timeline,
    "changes": notices.changes,
    "book": book.pairing_book,
    "pairings": pairings.pairing_sheets,
    "hotels": notices.hotels,
    "deadheads": notices.deadheads,
}
_OF_ALL_PLANS: dict[str, Callable[[Flow, Order], None]] = {
    "comparison": figures.comparison,
    "delays": figures.delays,
    "settings": figures.settings,
}


@collector_paused()
def compose(order: Order, progress: Progress = unwatched) -> Report:
    """The figures of all plans come first, then each plan in full, then the settings."""
    if not order.scenarios or not order.sections:
        raise InputError("The report would be empty. Choose a scenario and a section.")
    order.scope.require_known([scenario.evaluation for scenario in order.scenarios])
    cautions = font_cautions(order)
    upright = QSizeF(QPageSize(PAGE_SIZES[order.paper]).sizePoints())
    plans = list(zip(order.scenarios, plan_names(order.scenarios), strict=True))
    steps = [
        *((section, None) for section in ("comparison", "delays")),
        *((section, plan) for plan in plans for section in _OF_EACH_PLAN),
        ("settings", None),
    ]
    steps = [(section, plan) for section, plan in steps if order.wants(section, plan and plan[0])]
    pages: list[Page] = []
    for done, (section, plan) in enumerate(steps):
        size = upright.transposed() if section == "timeline" else upright
        scope = order.scope.words if section in IN_SCOPE else ""
        on_page = partial(_report_page, progress, done / len(steps), SECTIONS[section])
        flow = Flow(size, SECTIONS[section], order, *(plan or ()), scope=scope, on_page=on_page)
        on_page(1)
        if section != "timeline":  # whose pages have titles of their own
            flow.add_title()
        if plan:
            _OF_EACH_PLAN[section](flow, order, plan[0])
        else:
            _OF_ALL_PLANS[section](flow, order)
        pages += flow.pages
    if "summary" in order.sections:
        flow = Flow(upright, SECTIONS["summary"], order)
        summary.summary(flow, order, pages)
        pages[:0] = flow.pages
    now = datetime.now()
    imprint = f"Crewdesk {__version__}  ·  {now.day} {now:%b %Y, %H:%M}"
    return Report(order.title, imprint, tuple(pages), cautions)


def _report_page(progress: Progress, share: float, section: str, number: int) -> None:
    progress(share, f"{section}, page {number:,}")
