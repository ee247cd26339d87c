"""The strips that say what is wrong with a plan, each with the way to mend it."""

from textwrap import shorten

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QWidget

from crewdesk.model.settings.leniency import is_part_checked, looser_settings
from crewdesk.model.words import count
from crewdesk.planning.locks import LockCheck, Misfit
from crewdesk.ui.document import Document
from crewdesk.ui.plan.editing import replanning, requests
from crewdesk.ui.plan.view.problems import problems
from crewdesk.ui.plan.view.shown import Shown
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.widgets.layout import Banner, button
from crewdesk.ui.widgets.text import tooltip

_LONGEST = 170  # letters of a fault. The Problems list has them all, whole.


class Alerts(QWidget):
    def __init__(
        self,
        document: Document,
        state: PlanState,
        shown: Shown,
        next_fault: QAction,
        repair: QAction,
    ) -> None:
        super().__init__()
        self._document, self._state, self._shown = document, state, shown
        self._lock_check = LockCheck()
        self._misfits: list[Misfit] = []
        self.unlock = button(
            "Unlock it", lambda: requests.unlock(document, [m.lock for m in self._misfits])
        )
        self.judge_whole = button("Judge under all of it", lambda: self._take_whole(repair=False))
        self.repair_whole = button("Repair under all of it", lambda: self._take_whole(repair=True))
        self._show_setting = button("Show the setting", self._go_to_setting)
        self.faults = Banner(button("Show next", next_fault.trigger))
        self.stale = Banner(button("Repair…", repair.trigger))
        self.locks = Banner(self.unlock)
        self.rules = Banner(self.judge_whole, self.repair_whole, self._show_setting)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._banners = self.faults, self.stale, self.locks, self.rules
        self._placed: list[Banner] = []
        for banner in self._banners:
            banner.setParent(self)
            if layout := banner.layout():
                layout.setContentsMargins(10, 2, 4, 2)

    def refresh(self) -> None:
        self.faults.say(self._fault(), "bad")
        self.stale.say(self._staleness(), "warning")
        self._name_misfits()
        self._name_looser_rules()
        self._place([banner for banner in self._banners if banner.text()])

    def _fault(self) -> str:
        board = self._state.board
        if board is None or not board.evaluation.warning:
            return ""
        first = next(problems(board))
        words = f"{first.name}: {first.words}" if first.name else first.words
        return f"{board.evaluation.warning}. {shorten(words, _LONGEST, placeholder='…')}"

    def _staleness(self) -> str:
        current = self._document.current
        reason = self._document.out_of_date(current) if current else ""
        if self._shown.schedule_has_changed:
            return f"{reason} It is shown against today's flights."
        return reason and f"Out of date. {reason}"

    def _name_misfits(self) -> None:
        found = self._misfits = self._lock_check.misfits(
            self._document.schedule, self._document.settings
        )
        words = found[0].words if found else ""
        if found[1:]:
            words += (
                f" Nor {'does' if len(found) == 2 else 'do'} {count(len(found) - 1, 'other lock')}."
            )
        self.unlock.setText("Unlock them" if found[1:] else "Unlock it")
        self.locks.say(words, "warning")

    def _name_looser_rules(self) -> None:
        rules = self._state.board.evaluation.settings.rules if self._state.board else None
        looser = list(looser_settings(rules).values()) if rules else []
        in_part = bool(rules and is_part_checked(rules))
        self.judge_whole.setVisible(in_part)
        self.repair_whole.setVisible(in_part)
        self._show_setting.setVisible(not in_part)
        more = f" And {count(len(looser) - 1, 'more caveat')}." if looser[1:] else ""
        self.rules.say(f"{looser[0]}{more}" if looser else "", "warning")
        self.rules.setToolTip(tooltip("\n".join(looser)))

    def _place(self, banners: list[Banner]) -> None:
        """Two to a line, to leave the timeline its room."""
        if banners != self._placed:
            for banner in self._placed:
                self._grid.removeWidget(banner)
            for place, banner in enumerate(banners):
                alone = banner is banners[-1] and not place % 2
                self._grid.addWidget(banner, place // 2, place % 2, 1, 2 if alone else 1)
                self._grid.setColumnStretch(place % 2, 1)
            self._placed = banners
        self.setVisible(bool(banners))

    def _take_whole(self, *, repair: bool) -> None:
        if current := self._document.current:
            replanning.take_whole_regulation(self._document, current, repair=repair)

    def _go_to_setting(self) -> None:
        if board := self._state.board:
            self._document.show_setting(
                next(iter(looser_settings(board.evaluation.settings.rules)))
            )
