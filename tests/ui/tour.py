"""A walk through every page, tab and dialog, and a made-up week of an airline's size to show."""

import random
from contextlib import ExitStack
from dataclasses import replace
from unittest.mock import patch

from PySide6.QtCore import QEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox, QTabBar

from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import preset
from crewdesk.planning.project import Project
from crewdesk.ui.commands import Commands
from crewdesk.ui.shell.pages import PAGES
from crewdesk.ui.tasks import is_working
from crewdesk.ui.widgets.folding import FoldingCard
from tests.support import flight, pairing, schedule, settings

_STATIONS = "TPE", "MNL", "PVG", "PEK", "XMN", "SIN", "CEB", "KUL"
_BUSY = {  # so that the settings' tables and lists have something in them
    "bases": ["HKG", *_STATIONS],
    "practice.transfers": [{"between": ["HKG", "MFM"], "minutes": 75, "price": 40}],
    "practice.max_days": 4,
    "own_rules": [{"name": "Long duties", "on": "duty", "when": "period > 10:00", "price": 50}],
}
_ALSO_DIALOGS = "manual", "glossary", "keys", "about"


def made_up_week(pairings=200):
    """Trips of one to four duties. One plan misses a trip and breaks a rule."""
    dice, flights, trips = random.Random(1), [], []
    for trip in range(pairings):
        duties, at, day = [], "HKG", dice.randrange(4)
        for left in reversed(range(dice.randint(1, 4))):
            time, ids = 1440 * (day + len(duties)) + dice.randrange(420, 600, 5), []
            for sector in range(2):
                away = dice.choice([each for each in _STATIONS if each != at])
                to, block = away if left or not sector else "HKG", dice.randrange(150, 230, 5)
                ids.append(id := f"XC{1000 + len(flights)}")
                more = {"tail": f"B-X{trip:03}", "fleet": "A321", "sd": 15}
                late = dice.randrange(-5, 35)
                flights.append(flight(id, f"{at}-{to}", time, time + block, late, **more))
                at, time = to, time + block + dice.randrange(40, 120, 5)
            duties.append(" ".join(ids))
        trips.append(" | ".join(duties))
    week = replace(schedule(*flights), deadheads=(flight("CX1", "HKG-TPE", "8:00", "9:45"),))
    terms = settings(
        {"rules": preset("far117"), "costs.credit_hour": 550, "costs.currency": "USD"} | _BUSY
    )
    cheapest = Plan(tuple(map(pairing, trips)), terms.changed({"objective.model": "base"}))
    spoilt = (pairing(max(trips, key=len).replace(" | ", " ", 1)), *cheapest.pairings[2:])
    other = Plan(spoilt, terms.changed({"objective.model": "risk", "objective.budget": 5}))
    scenarios = (
        Scenario("Lowest cost", week, cheapest),
        Scenario("Least delay within 5%", week, other),
    )
    return Project.of(scenarios, other.settings)


def settle(window):
    """Until no background work is left, and all is laid out."""
    quiet = 0
    while quiet < 15:  # each round of events lays out one more level of widgets
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        quiet += 1
        if is_working():
            quiet = 0
            QTest.qWait(10)


def tour(window, look):
    """Call `look(name, widget)` with each view on screen in turn."""
    document = window.document
    longest = max(document.current.plan.pairings, key=lambda each: len(each.duties))
    document.show_flight(longest.duties[0][-1].id)
    document.show_in_schedule(longest.duties[0][-1].id)
    for name in PAGES:
        document.show_page(name)
        page = window.pages.page(name)
        settle(window)
        if name == "settings":
            _panels(window, page, look)
        else:
            look(name, window)
            _tabs(window, page, name, look, set())
        _dialogs(window, page.findChildren(Commands), look)
    _dialogs(
        window, [each for each in window.findChildren(Commands) if each.parent() is window], look
    )


def _panels(window, page, look):
    for number in range(page.sections.count()):
        page.sections.setCurrentRow(number)
        for card in page.findChildren(FoldingCard):
            card.set_open(True)
        settle(window)
        look(f"settings, {page.sections.item(number).text()}", window)


def _tabs(window, page, name, look, seen):
    for bar in page.findChildren(QTabBar):
        if bar in seen or not bar.isVisible():
            continue
        seen.add(bar)
        first = bar.currentIndex()
        for tab in range(bar.count()):
            if tab != first and bar.isTabVisible(tab) and bar.isTabEnabled(tab):
                bar.setCurrentIndex(tab)
                settle(window)
                look(f"{name}, {bar.tabText(tab)}", window)
                _tabs(window, page, name, look, seen)
        bar.setCurrentIndex(first)


def visit_dialogs(window, look):
    for dialog in filter(QDialog.isVisible, window.findChildren(QDialog)):
        _visit(window, dialog, look)


def _visit(window, dialog, look):
    if dialog.width() > 0.85 * dialog.screen().size().width():  # a test's screen is a small one
        dialog.resize(0.9 * window.size())
    dialog.show()
    settle(window)
    name = f"dialog, {dialog.windowTitle()}"
    look(name, dialog)
    _tabs(dialog, dialog, name, look, set())
    dialog.reject()
    return QDialog.DialogCode.Rejected.value


def _dialogs(window, sets, look):
    """Run each command that opens a dialog, look at it, and cancel it."""
    with ExitStack() as patches:
        for kind in (QDialog, QMessageBox):
            patches.enter_context(patch.object(kind, "exec", lambda d: _visit(window, d, look)))
        for chooser in ("getOpenFileName", "getOpenFileNames", "getSaveFileName"):
            patches.enter_context(patch.object(QFileDialog, chooser, lambda *_: ("", "")))
        for commands in sets:
            for command in commands:
                if command.text.endswith("…") or command.name in _ALSO_DIALOGS:
                    commands[command.name].trigger()
                    settle(window)
                    visit_dialogs(window, look)
        if sets and sets[0].parent() is window:
            window.document.history.resetClean()
            window.files.may_leave()
