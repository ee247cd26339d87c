"""The form for one rule or limit."""

from functools import partial
from typing import get_args

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QLayout,
    QLineEdit,
    QRadioButton,
    QWidget,
)

from crewdesk.model.own_rules.known_names import known_names
from crewdesk.model.own_rules.language.checking import Understood, read_condition, read_price
from crewdesk.model.own_rules.language.kinds import Kind, Scope, Subject
from crewdesk.model.own_rules.language.tree import Constant
from crewdesk.model.settings.own_rules import LONGEST_NAME
from crewdesk.ui.document import Document
from crewdesk.ui.own_rules.entries import Entry, Form, flat_price
from crewdesk.ui.own_rules.writing.builder import Builder
from crewdesk.ui.own_rules.writing.formula import Formula
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import STRETCH, column, holding, row
from crewdesk.ui.widgets.text import em, label, named

_SUBJECTS: dict[Subject, str] = {
    "connection": "Each connection (a sit or a layover)",
    "duty": "Each duty",
    "pairing": "Each pairing",
}
_SAMPLES: dict[Subject, tuple[str, str]] = {
    "connection": ('airport == "SEA" and sit < 1:00', "5 * (1:00 - sit)"),
    "duty": ("report < 06:00 and sectors > 3", "2 * (period - 10:00)"),
    "pairing": ("days == 1", "100 * deadheads"),
}


class Editor(QWidget):
    """It writes into its entry at every key, and says when a field is finished."""

    typed = Signal()
    finished = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._entry: Entry | None = None
        self._known: dict[Kind, list[str]] = {}
        document.schedule_changed.connect(self._known.clear)
        self.name = QLineEdit(maxLength=LONGEST_NAME)
        self.on, self.base = QComboBox(), QComboBox()
        self.base.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.on.addItems(list(_SUBJECTS.values()))
        self.when = Formula("Condition", read_condition, self._names, lines=3)
        self.builder = Builder(self.when, self._names)
        self.forbid, self.charge = QRadioButton("Forbid it"), QRadioButton("Allow it at a price")
        self.price = Formula("Price", _read_price, self._names, lines=1)
        self.lowest, self.highest = _figure("Lowest share"), _figure("Highest share")
        self.most_crews = _figure("Most crews away")
        self._rows: list[tuple[tuple[Form, ...], QWidget, QWidget]] = []
        self.forbid.setMinimumHeight(_line_height())
        self._lay_out()
        for line in (self.name, self.lowest, self.highest, self.most_crews):
            line.textEdited.connect(self._read)
            line.editingFinished.connect(self.finished)
        for formula in (self.when, self.price):
            formula.typed.connect(self._read)
            formula.finished.connect(self.finished)
        for signal in (self.on.activated, self.base.activated, self.charge.toggled):
            signal.connect(self._chosen)
        self.charge.clicked.connect(partial(self.price.setFocus, Qt.FocusReason.OtherFocusReason))

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(MARGIN)
        grid.setVerticalSpacing(GAP + 2)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        share = label("from"), self.lowest, label("% to"), self.highest, label("% of its pairings")
        crews = label("at most"), self.most_crews, label("on any day")
        rows: tuple[tuple[tuple[Form, ...], str, QWidget, QLayout], ...] = (
            (get_args(Form), "Name", self.name, row(self.name)),
            (("rule",), "Applies to", self.on, row(self.on, STRETCH)),
            (("share", "crews"), "Base", self.base, row(self.base, STRETCH)),
            (("rule", "share"), "When", self.when.box, row(self.when)),
            (("rule", "share"), "From lists", self.builder, row(self.builder)),
            (
                ("rule",),
                "Then",
                self.forbid,
                column(row(self.forbid, self.charge, STRETCH, gap=MARGIN), self.price),
            ),
            (("share",), "Share", self.lowest, row(*share, STRETCH)),
            (("crews",), "Crews away", self.most_crews, row(*crews, STRETCH)),
        )
        for number, (forms, title, field, layout) in enumerate(rows):
            heading, holder = label(title, "strong"), holding(layout)
            heading.setBuddy(field)
            heading.setMinimumHeight(_line_height())
            grid.addWidget(heading, number, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(holder, number, 1)
            self._rows.append((forms, heading, holder))

    def show_entry(self, entry: Entry) -> None:
        self._entry = None  # filling the fields is no typing
        for forms, *widgets in self._rows:
            for widget in widgets:
                widget.setVisible(entry.form in forms)
        self.name.setText(entry.name)
        self.on.setCurrentIndex(list(_SUBJECTS).index(entry.on))
        settings, schedule = self._document.settings, self._document.schedule
        bases = dict.fromkeys(["", *(settings.bases or schedule.airports[:1]), entry.base])
        self.base.clear()
        for base in bases:
            self.base.addItem(base or "Each base", base)
        self.base.setCurrentIndex(list(bases).index(entry.base))
        (self.charge if entry.is_priced else self.forbid).setChecked(True)
        self.lowest.setText(entry.lowest)
        self.highest.setText(entry.highest)
        self.most_crews.setText(entry.most_crews)
        self._show_formulas(entry)
        self._entry = entry

    def _show_formulas(self, entry: Entry) -> None:
        condition, price = _SAMPLES[entry.on]
        self.when.suggest(f"Type a condition, such as: {condition}")
        self.price.suggest(f"An amount such as 250, or a formula such as {price}")
        self.when.show_text(entry.when, entry.on)
        self.price.show_text(entry.price, entry.on)
        self.price.setVisible(entry.is_priced)
        self.builder.set_scope(entry.on)

    def _read(self) -> None:
        if entry := self._entry:
            entry.name, entry.on = self.name.text(), list(_SUBJECTS)[self.on.currentIndex()]
            entry.when, entry.price = self.when.text(), self.price.text()
            entry.is_priced, entry.base = self.charge.isChecked(), self.base.currentData()
            entry.lowest, entry.highest = self.lowest.text(), self.highest.text()
            entry.most_crews = self.most_crews.text()
            self.typed.emit()

    def _chosen(self) -> None:
        if entry := self._entry:
            self._read()
            self._show_formulas(entry)
            self.finished.emit()

    def _names(self, kind: Kind) -> list[str]:
        if kind not in self._known:
            self._known[kind] = known_names(self._document.schedule, kind)
        return self._known[kind]


def _read_price(text: str, scope: Scope) -> Understood:
    flat = flat_price(text)
    return read_price(text, scope) if flat is None else Understood(Constant(flat), ())


def _line_height() -> int:
    """Of a field, so that a heading stands level with the first line beside it."""
    return em(1) + 15


def _figure(name: str) -> QLineEdit:
    line = named(QLineEdit(alignment=Qt.AlignmentFlag.AlignRight), name)
    line.setFixedWidth(em(5))
    return line
