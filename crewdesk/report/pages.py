"""Pages with their running head and foot, and the flow of blocks onto them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPainter

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.words import listing
from crewdesk.report.blocks import Block, alarm, gap, paragraph, rule, shrunk, stack
from crewdesk.report.order import Order
from crewdesk.report.text import (
    CAUTION,
    HAIRLINE,
    SECTION,
    SMALL,
    STRONG,
    WARNING,
    Style,
    elided,
    write,
)
from crewdesk.tables.legality import caveats_of
from crewdesk.tables.paper_comparison import warnings_of

MARGIN = 36  # half an inch, inside what any office printer reaches
_HEAD, _FOOT = 20, 18
_MOST_WARNINGS, _MOST_CAVEATS = 4, 8
_CAVEAT = Style(7, colour=WARNING)


@dataclass
class Page:
    size: QSizeF
    section: str
    plan: str = ""  # the name of the plan, on a page about one only
    blocks: list[Block] = field(default_factory=list)

    @property
    def title(self) -> str:
        return f"{self.section}: {self.plan}" if self.plan else self.section

    @property
    def width(self) -> float:
        return self.size.width() - 2 * MARGIN

    @property
    def room(self) -> float:
        used = sum(block.height for block in self.blocks)
        return self.size.height() - 2 * MARGIN - _HEAD - _FOOT - used


@dataclass(frozen=True)
class Report:
    """Laid out, and ready to be painted on any device, a page at a time."""

    title: str
    imprint: str
    pages: tuple[Page, ...]
    cautions: tuple[str, ...] = ()  # for whoever asked for the report

    def paint(self, painter: QPainter, index: int) -> None:
        """The painter's units are points from the corner of the paper."""
        page = self.pages[index]
        width, foot = page.width, page.size.height() - MARGIN - SMALL.line
        left, right = MARGIN, MARGIN + width
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        write(painter, left, MARGIN, elided(self.title, SMALL, 0.48 * width), SMALL)
        write(painter, right, MARGIN, elided(page.title, SMALL, 0.48 * width), SMALL, align=1)
        rule(width, HAIRLINE).paint_at(painter, left, MARGIN + SMALL.line + 2)
        stack(*page.blocks).paint_at(painter, left, MARGIN + _HEAD)
        write(painter, left, foot, self.imprint, SMALL)
        write(painter, right, foot, f"Page {index + 1:,} of {len(self.pages):,}", SMALL, align=1)


class Flow:
    """Fills the pages of one section. Each begins with the warnings and caveats of its plans."""

    def __init__(
        self,
        size: QSizeF,
        section: str,
        order: Order,
        only: Scenario | None = None,
        plan: str = "",
        *,
        scope: str = "",
        on_page: Callable[[int], object] = lambda number: None,
    ) -> None:
        scenarios = [only] if only else order.scenarios
        self.pages = [Page(size, section, plan)]
        self.width, self._on_page = self.pages[0].width, on_page
        self.warnings = warnings_of(scenarios)
        self._marks = [alarm(_in_brief(self.warnings), self.width)] if self.warnings else []
        if stale := [scenario for scenario in scenarios if order.remark(scenario)]:
            names = listing((scenario.name for scenario in stale), _MOST_WARNINGS)
            words = order.remark(stale[0]) if len(stale) == 1 else f"Out of date: {names}."
            self._marks.append(alarm(words, self.width, CAUTION))
        caveats = caveats_of(scenarios)
        self.caveats = caveats if len(scenarios) == 1 else caveats[:_MOST_CAVEATS]
        if caveats:
            more = len(caveats) - len(self.caveats)
            words = " ".join(self.caveats) + (f" And {more} more such cautions." if more else "")
            self._marks.append(stack(paragraph(words, self.width, _CAVEAT), gap(3)))
        if scope:
            self._marks.append(stack(paragraph(scope, self.width, STRONG), gap(3)))
        self.pages[0].blocks += self._marks
        self.page_room = self.room
        self._is_fresh = True

    @property
    def room(self) -> float:
        return self.pages[-1].room

    def add_title(self) -> None:
        self.add(stack(paragraph(self.pages[0].title, self.width, SECTION), gap(6)))
        self._is_fresh = True  # a title is never left alone on its page

    def add(self, block: Block, again: Block | None = None) -> None:
        """If the block needs a new page, `again` opens that page, as a table's header does."""
        if block.height > self.room and not self._is_fresh:
            self.new_page()
            block = stack(again, block) if again else block
        self.pages[-1].blocks.append(shrunk(block, self.room))
        self._is_fresh = False

    def skip(self, height: float) -> None:
        self.pages[-1].blocks.append(gap(min(height, self.room)))

    def keep_together(self, height: float) -> bool:
        """Turn the page, and say so, if that much fits on the next one and not on this."""
        if turn := self.room < height <= self.page_room:
            self.new_page()
        return turn

    def new_page(self) -> None:
        if not self._is_fresh:
            last = self.pages[-1]
            self.pages.append(Page(last.size, last.section, last.plan, list(self._marks)))
            self._on_page(len(self.pages))
            self._is_fresh = True


def _in_brief(warnings: Sequence[str]) -> str:
    more = len(warnings) - _MOST_WARNINGS
    rest = f" And {more} more with broken rules or uncovered flights." if more > 0 else ""
    return " ".join(warnings[:_MOST_WARNINGS]) + rest
