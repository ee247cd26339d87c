"""The side of the print dialog: which plans, sections and pairings, and on what paper."""

from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLayout, QWidget

from crewdesk.report.order import FOR_CREWS, IN_SCOPE, PAPERS, SECTIONS, Order
from crewdesk.ui.document import Document
from crewdesk.ui.preferences import preferences
from crewdesk.ui.printing.orders import order_of
from crewdesk.ui.printing.scope_form import ScopeForm
from crewdesk.ui.widgets.layout import STRETCH, column, row
from crewdesk.ui.widgets.pane import let_shrink
from crewdesk.ui.widgets.scenario_list import ScenarioList
from crewdesk.ui.widgets.text import em, label, named

_LETTER_COUNTRIES = QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico


class Choices(QWidget):
    """Only the paper is remembered: last time's sections could be thousands of pages today."""

    changed = Signal()

    def __init__(self, document: Document, sections: Collection[str]) -> None:
        super().__init__()
        self._document, stored = document, preferences()
        self.scenarios = ScenarioList(document)
        self.scenarios.show_scenarios([document.current or document.scenarios[-1]])
        let_shrink(self.scenarios, em(6))
        self.sections = {name: QCheckBox(title) for name, title in SECTIONS.items()}
        for name, box in self.sections.items():
            box.setChecked(name in sections)
        if not document.project.published_scenario:
            self.sections["changes"].setEnabled(False)
            self.sections["changes"].setToolTip("Publish a plan first, on the Plan page.")
        self.scope = ScopeForm(document)
        self._scope_note = label(role="small", wrap=True)
        self.page_per_pairing = QCheckBox("A page for each pairing sheet")
        self.page_per_pairing.setChecked(bool(stored.value("report/page_per_pairing", False, bool)))
        self.paper = named(QComboBox(), "Paper")
        for name, title in PAPERS.items():
            self.paper.addItem(title, name)
        usual = "letter" if QLocale.system().territory() in _LETTER_COUNTRIES else "a4"
        self.paper.setCurrentIndex(max(0, self.paper.findData(stored.value("report/paper", usual))))
        for box in (*self.sections.values(), self.page_per_pairing):
            box.toggled.connect(self._follow)
        for signal in (self.paper.currentIndexChanged, self.scenarios.changed, self.scope.changed):
            signal.connect(self._follow)
        self.setLayout(
            column(
                label("Scenarios", "heading"),
                (self.scenarios, 1),
                row(
                    self._boxes("For planners", [x for x in SECTIONS if x not in FOR_CREWS]),
                    self._boxes("For crews and bookings", FOR_CREWS),
                ),
                label("Which pairings", "heading"),
                self.scope,
                self._scope_note,
                row(label("Paper", "heading"), self.paper, STRETCH, self.page_per_pairing),
            )
        )
        self._follow()

    @property
    def order(self) -> Order:
        return replace(
            order_of(self._document, self.scenarios.ticked),
            sections=self._ticked,
            paper=self.paper.currentData(),
            page_per_pairing=self.page_per_pairing.isChecked(),
            scope=self.scope.scope(self.scenarios.ticked),
        )

    @property
    def _ticked(self) -> list[str]:
        return [name for name, box in self.sections.items() if box.isChecked()]

    def _boxes(self, title: str, names: Collection[str]) -> QLayout:
        return column(label(title, "heading"), *(self.sections[x] for x in names), STRETCH, gap=3)

    def _follow(self) -> None:
        stored = preferences()
        stored.setValue("report/paper", self.paper.currentData())
        stored.setValue("report/page_per_pairing", self.page_per_pairing.isChecked())
        self.page_per_pairing.setEnabled("pairings" in self._ticked)
        is_narrowed = bool(self.scope.scope(self.scenarios.ticked).words)
        whole = [SECTIONS[name] for name in self._ticked if name not in IN_SCOPE]
        self._scope_note.setText(f"Always of the whole plan: {', '.join(whole)}.")
        self._scope_note.setVisible(is_narrowed and bool(whole))
        self.changed.emit()
