"""The side of the Compare page: which scenarios, against which one, and saved comparisons."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QWidget

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.paper_comparison import unused_name
from crewdesk.ui.document import Document
from crewdesk.ui.shortcuts import action
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.layout import Card, button, row, tool_button
from crewdesk.ui.widgets.scenario_list import ScenarioList
from crewdesk.ui.widgets.text import label, named

_MENU = (
    *("compare_all", "compare_none", ""),
    *("make_reference", "open_compared", ""),
    *("save_comparison", "delete_comparison"),
)


class Chooser(Card):
    """The reference, from which changes are measured, is the first of the compared scenarios."""

    def __init__(self, document: Document, page: QWidget) -> None:
        super().__init__("Scenarios")
        self._document = document
        self.scenarios = ScenarioList(document)
        self.reference, self.saved = _choice("Changes from"), _choice("Saved comparisons")
        commands = {
            "compare_all": lambda: document.set_compared(document.scenarios),
            "compare_none": lambda: document.set_compared(()),
            "make_reference": lambda: self._measure_from(self.scenarios.selected),
            "open_compared": lambda: document.show_plan(self.scenarios.selected),
            "save_comparison": self._save,
            "delete_comparison": lambda: document.delete_comparison(self.saved.currentText()),
        }
        self.commands: dict[str, QAction] = {
            name: action(name, page, run) for name, run in commands.items()
        }
        self.menu_actions = [self.commands.get(name) for name in _MENU]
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
        for name, command in self.commands.items():
            command.setEnabled(bool(project.scenarios) and name != "delete_comparison")
        self.commands["save_comparison"].setEnabled(bool(project.compared))
        self.commands["delete_comparison"].setEnabled(bool(shown))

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
