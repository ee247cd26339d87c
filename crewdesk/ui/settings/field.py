"""One setting on screen: its title, editor, unit, help, reset and any problem."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QToolButton, QWidget

from crewdesk.model.words import hours
from crewdesk.ui.icons import icon
from crewdesk.ui.settings.draft import Draft, declared, title_of, unit_of
from crewdesk.ui.settings.editors.choosing import WIDE, editor_for
from crewdesk.ui.settings.editors.values import Entry
from crewdesk.ui.settings.panels import LIMITS
from crewdesk.ui.widgets.layout import STRETCH, Banner, column, holding, row
from crewdesk.ui.widgets.text import em, label

_SINGULAR = {"legs": "leg", "flights": "flight", "duties": "duty", "days": "day"}
_RIGS = ("costs.duty_rig", "costs.night_rig", "costs.away_credit", "costs.duty_credit")
_EDITOR_WIDTH = 22  # in letters


class Field(QWidget):
    """The editor stands beside the words, or under them if it is wide."""

    def __init__(self, name: str, draft: Draft) -> None:
        super().__init__()
        self.name, self._draft = name, draft
        self.editor: Any = editor_for(name, draft)
        self.editor.setAccessibleName(title_of(name))
        self.editor.setAccessibleDescription(declared(name).description or "")
        self.unit = label(role="muted")
        self.problem = Banner()
        self.reset = QToolButton()
        self.reset.setIcon(icon("reset", "accent"))
        self.reset.setToolTip("Reset")
        self.reset.setAccessibleName(f"Reset {title_of(name)}")
        self.reset.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.reset.clicked.connect(self._reset)
        help_line = label(declared(name).description or "", "small", wrap=True)
        self.cost = QToolButton()
        self.cost.setText("What does this rule cost?")
        self.cost.setProperty("role", "link")
        self.cost.setToolTip("Solve again without it, and compare")
        self.cost.clicked.connect(self._show_cost)
        words = column(row(label(title_of(name), "strong"), self.cost, STRETCH), help_line, gap=0)
        parts: tuple[QLayout | QWidget, ...]
        if name in WIDE:
            parts = row((words, 1), self.reset), self.editor
        else:
            is_number = isinstance(self.editor, Entry) and self.editor.is_number
            beside = holding(row(self.editor, *([self.unit, STRETCH] if is_number else [])))
            beside.setFixedWidth(em(_EDITOR_WIDTH))
            parts = (row((words, 1), beside, self.reset),)
        self.setLayout(column(*parts, self.problem, gap=6))
        # Alone, a reset name would label one rule set's figures as another's.
        self.reset.setHidden(name == "rules.name")
        self.setFocusProxy(self.editor)
        draft.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        draft, value = self._draft, self._draft.value(self.name)
        self.editor.show_value(value)
        if self.name == "bases":
            busiest = draft.document.schedule.airports[:1]
            self.editor.setPlaceholderText(", ".join([*busiest, "the busiest airport"]))
        self.unit.setText(self._unit(value))
        if self.name in draft.problems:
            self.problem.say(draft.problems[self.name], "bad")
        else:
            self.problem.say(draft.looser.get(self.name, ""), "warning")
        is_set, waiting = value != draft.default(self.name), self.name in draft.unapplied
        self.reset.setEnabled(is_set or waiting)
        self.cost.setVisible(self.name in LIMITS and is_set and not waiting)

    def _show_cost(self) -> None:
        from crewdesk.ui.own_rules.cost import show_cost

        document = self._draft.document
        without = document.settings.changed({self.name: self._draft.default(self.name)})
        show_cost(self, document, title_of(self.name), without)

    def _reset(self) -> None:
        self.editor.setFocus()  # the button is about to be disabled
        self._draft.reset(self.name)

    def _unit(self, value: object) -> str:
        unit = unit_of(self.name)
        if unit == "minutes" and isinstance(value, int) and value:
            return f"minutes ({hours(value)})"
        if unit == "share" and isinstance(value, float) and value and self.name in _RIGS:
            return f"% (1 in {1 / value:.3g})"
        if unit.startswith(("a ", "an ")) and self.name != "objective.extreme_penalty":
            return f"{self._draft.value('costs.currency')} {unit}".strip()
        if value == 1 and unit in _SINGULAR:
            return _SINGULAR[unit]
        return "%" if unit == "share" else unit
