"""The four answers that a first plan needs, with the schedule's suggestions filled in."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QGridLayout,
    QLayout,
    QLineEdit,
    QWidget,
)

from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.settings.costs import Costs
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.pay_presets import PAY_PRESETS, pay_about, pay_preset
from crewdesk.model.settings.presets import RULE_TITLES, preset, rules_in_words
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.words import count, listing
from crewdesk.ui.document import Document
from crewdesk.ui.settings.editors.fleets import FleetChooser
from crewdesk.ui.settings.editors.values import read_airports
from crewdesk.ui.setup import suggestions
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.dialogs import FormDialog
from crewdesk.ui.widgets.layout import Banner, column, row
from crewdesk.ui.widgets.text import em, label, named

_KEEP = ""  # in place of a preset's name: what the project has now
_NO_SUGGESTION = (
    "Crewdesk can't tell which regulation is yours. These are a research paper's rules, and no "
    "authority's. Choose the nearest regulation, and check its figures under Settings."
)


class SetupDialog(FormDialog):
    """A suggestion follows the answers above it, until the planner gives one of their own."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        schedule, settings = document.schedule, document.settings
        fleets = sorted({flight.fleet for flight in schedule.flights} - {""})
        self.fleets = named(FleetChooser(), "Fleet")
        self.fleets.show_fleets(schedule, [f for f in settings.practice.fleets if f in fleets])
        self.fleets.setEnabled(len(fleets) > 1)
        self.apart = QCheckBox("A crew keeps to one fleet")
        self.apart.setChecked(settings.practice.fleets_apart)
        self.apart.setEnabled(len(fleets) > 1)
        self.bases = named(QLineEdit(", ".join(settings.bases)), "Crew bases")
        self.rules = _choice("Regulation", RULE_TITLES, rules_in_words(settings.rules))
        self.pay = _choice("Pay", PAY_PRESETS, "the costs that are set")
        self.problem = Banner()
        self._notes = {name: label(role="small", wrap=True) for name in _TITLES}
        self._notes["fleets"].setText(_about_fleets(fleets))
        self._own = {
            "bases": bool(settings.bases),
            "rules": settings.rules != Rules(),
            "pay": settings.costs != Costs(),
        }
        for name, box in (("rules", self.rules), ("pay", self.pay)):
            if not self._own[name]:
                box.removeItem(0)
            box.activated.connect(lambda _, name=name: self._answered(name))
        flights = count(len(schedule.flights), "flight")
        advice = f"Check these four for your {flights}. Settings has all the rest."
        parts = label(advice, wrap=True), self._form(), self.problem
        super().__init__(parent, "Set up the plan", "Use these", *parts, cancel="Not now")
        self._document = document
        self.setMinimumWidth(em(48))
        self.fleets.chosen.connect(self._suggest)
        self.bases.textEdited.connect(lambda _: self._answered("bases"))
        self._suggest()
        self.bases.setFocus()

    def accept(self) -> None:
        document = self._document
        try:
            settings = document.settings.changed(self._changes())
            as_planned(document.schedule, settings.for_schedule(document.schedule))
        except SettingsError as error:
            self.problem.say("\n".join(error.by_setting.values()), "bad")
            self._fit()
            return
        document.set_settings(settings, "Set up the plan")
        super().accept()

    def _changes(self) -> dict[str, object]:
        if not (bases := read_airports(self.bases.text())):
            raise SettingsError({"bases": "Give the code of at least one crew base, such as HKG."})
        changes: dict[str, object] = {
            "bases": bases,
            "practice.fleets": self.fleets.fleets,
            "practice.fleets_apart": self.apart.isChecked(),
        }
        if rules := self.rules.currentData():
            changes["rules"] = preset(rules)
        if pay := self.pay.currentData():
            currency = self._document.settings.costs.currency
            changes |= {"costs": pay_preset(pay), "costs.currency": currency}
        return changes

    def _form(self) -> QLayout:
        fields = row((self.fleets, 1), self.apart), self.bases, self.rules, self.pay
        form = QGridLayout()
        form.setSpacing(MARGIN)
        for line, ((name, title), field) in enumerate(zip(_TITLES.items(), fields, strict=True)):
            heading = label(title, "strong")
            heading.setContentsMargins(0, 5, 0, 0)  # level with the words in the field
            form.addWidget(heading, line, 0, Qt.AlignmentFlag.AlignTop)
            form.addLayout(column(field, self._notes[name], gap=4), line, 1)
        form.setColumnStretch(1, 1)
        return form

    def _answered(self, name: str) -> None:
        self._own[name] = True
        self._suggest()

    def _suggest(self) -> None:
        schedule = self._document.schedule
        departures = suggestions.departures(schedule, self.fleets.fleets)
        if not self._own["bases"]:
            self.bases.setText(", ".join(suggestions.likely_bases(departures)))
        base = next(iter(read_airports(self.bases.text().upper())), "")
        regulation = suggestions.likely_regulation(schedule, base)
        if not self._own["rules"]:
            self.rules.setCurrentIndex(self.rules.findData(regulation or "paper"))
        rules, notes = self.rules.currentData(), self._notes
        if not self._own["pay"]:
            named_rules = rules or self._document.settings.rules.regulation
            self.pay.setCurrentIndex(self.pay.findData(suggestions.likely_pay(named_rules)))
        busiest = (f"{airport} {flights:,}" for airport, flights in departures.most_common(10))
        notes["bases"].setText(f"Where crews live. Most departures: {', '.join(busiest)}.")
        in_force = preset(rules) if rules else self._document.settings.rules
        reason = f"Suggested by where {base} is. " if rules == regulation else ""
        guessed = regulation is None and not self._own["rules"]
        notes["rules"].setText(
            _NO_SUGGESTION if guessed else f"{reason}Not checked: {in_force.leaves_out}"
        )
        pay = self.pay.currentData()
        notes["pay"].setText(pay_about(pay) if pay else "They stay as they are under Settings.")
        self._fit()

    def _fit(self) -> None:
        """A window does not grow by itself to hold words that wrap."""
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        width = max(self.width(), self.minimumWidth())
        self.resize(width, self.heightForWidth(width))


_TITLES = {"fleets": "Fleet", "bases": "Crew bases", "rules": "Regulation", "pay": "Pay"}


def _choice(name: str, titles: dict[str, str], kept: str) -> QComboBox:
    box = named(QComboBox(), name)
    box.addItem(f"Keep {kept[:50]}", _KEEP)
    for value, title in titles.items():
        box.addItem(title, value)
    return box


def _about_fleets(fleets: list[str]) -> str:
    if len(fleets) > 1:
        return (
            f"The schedule has {listing(fleets)}. Tick those that these crews fly. "
            "The others' flights can carry them as deadheads."
        )
    return f"The schedule has only {fleets[0]}." if fleets else "The schedule names no fleets."
