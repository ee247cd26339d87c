"""The side of the Compare page: which scenarios, against which one, and saved comparisons."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.paper_comparison import unused_name
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.document import Document
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import Card, button, row, tool_button
from crewdesk.ui.widgets.scenario_list import ScenarioList
from crewdesk.ui.widgets.text import label, named


class Chooser(Card):
    """The reference, from which changes are measured, is the first of the compared scenarios."""

    def __init__(self, document: Document, page: QWidget) -> None:
        super().__init__("Scenarios")
        self._document = document
        self.scenarios = ScenarioList(document)
        self.reference, self.saved = _choice("Changes from"), _choice("Saved comparisons")
        self.commands = Commands(page, "Compare page", self._commands())
        for text, name in (("All", "compare_all"), ("None", "compare_none")):
            self.header.addWidget(button(text, self.commands[name].trigger))
        keeping = (self.commands[name] for name in ("save_comparison", "delete_comparison"))
        self.body.addWidget(self.scenarios, 1)
        for part in (label("Changes from", "strong"), self.reference):
            self.body.addWidget(part)
        self.body.addWidget(label("Saved comparisons", "strong"))
        self.body.addLayout(row((self.saved, 1), *(tool_button(x, text=False) for x in keeping)))
        self.scenarios.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.scenarios.addActions([self.commands[x] for x in ("open_compared", "make_reference")])
        self.scenarios.changed.connect(lambda: document.set_compared(self.scenarios.ticked))
        self.reference.activated.connect(
            lambda _: self._measure_from(document.project.scenario(self.reference.currentText()))
        )
        self.saved.textActivated.connect(lambda x: document.set_compared(document.comparisons[x]))

    def refresh(self) -> None:
        document, project = self._document, self._document.project
        self.scenarios.show_scenarios(document.compared)
        self.reference.clear()
        self.reference.addItems([name for name in project.names if name in project.compared])
        self.reference.setCurrentText(next(iter(project.compared), ""))
        self.reference.setEnabled(len(project.compared) > 1)
        titles, before = list(project.comparisons), self.saved.currentText()
        shown = [title for title in titles if project.comparisons[title] == project.compared]
        self.saved.clear()
        self.saved.setPlaceholderText("Choose one" if titles else "None yet")
        self.saved.addItems(titles)
        self.saved.setEnabled(bool(titles))
        title = before if before in shown else next(iter(shown), None)
        self.saved.setCurrentIndex(titles.index(title) if title is not None else -1)
        self.commands.refresh()

    def _commands(self) -> list[Command]:
        document = self._document
        ticking = partial(Command, menu="ticks", enabled=lambda: document.scenarios)
        of_one = partial(Command, menu="scenario", enabled=lambda: document.scenarios)
        return [
            ticking(
                "compare_all",
                "Tick &all scenarios",
                lambda: document.set_compared(document.scenarios),
                keys="Ctrl+Shift+A",
            ),
            ticking(
                "compare_none", "Tick &none", lambda: document.set_compared(()), keys="Ctrl+Shift+N"
            ),
            of_one(
                "make_reference",
                "Measure changes &from this scenario",
                lambda: self._measure_from(self.scenarios.selected),
                keys="Ctrl+B",
                picture="aim",
            ),
            of_one(
                "open_compared",
                "Open this scenario's &plan",
                lambda: document.show_plan(self.scenarios.selected),
                keys="Ctrl+Return",
                picture="plan",
            ),
            Command(
                "save_comparison",
                "&Save comparison…",
                self._save,
                keys="Ctrl+D",
                picture="save",
                menu="saved",
                enabled=lambda: document.compared,
            ),
            Command(
                "delete_comparison",
                "&Delete saved comparison",
                lambda: document.delete_comparison(self.saved.currentText()),
                picture="delete",
                menu="saved",
                enabled=lambda: self.saved.currentIndex() >= 0,
            ),
        ]

    def _measure_from(self, scenario: Scenario | None) -> None:
        if scenario:
            others = (each for each in self._document.compared if each is not scenario)
            self._document.set_compared([scenario, *others])

    def _save(self) -> None:
        taken = self._document.project.comparisons
        prompt = "A name for this choice of scenarios:"
        title = dialogs.ask_text(self, "Save comparison", prompt, unused_name("Comparison", taken))
        if not title or (
            title in taken and not dialogs.ask(self, f"{title} exists.", "Replace it")
        ):
            return
        self._document.save_comparison(title)


def _choice(name: str) -> QComboBox:
    made = named(QComboBox(minimumContentsLength=8), name)
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    return made
