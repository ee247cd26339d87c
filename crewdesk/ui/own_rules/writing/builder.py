"""Lists from which a condition is put together, a clause at a time."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from crewdesk.model.own_rules.language.checking import read_condition
from crewdesk.model.own_rules.language.kinds import FIGURES, SAMPLES, Kind, Scope
from crewdesk.model.own_rules.language.mistake import Mistake, Span
from crewdesk.model.own_rules.language.vocabulary import WORDS, Word
from crewdesk.ui.own_rules.writing.clauses import (
    HOW_MANY,
    Part,
    clause,
    extended,
    parts_of,
    tests_for,
)
from crewdesk.ui.own_rules.writing.completion import Names
from crewdesk.ui.own_rules.writing.formula import Formula
from crewdesk.ui.widgets.layout import STRETCH, button, column, row
from crewdesk.ui.widgets.text import em, label, named, restyle, tooltip


class Builder(QWidget):
    def __init__(self, formula: Formula, names: Names) -> None:
        super().__init__()
        self._formula, self._names = formula, names
        self._parts: list[Part] = []
        self.join = _choice("And or or", ("and", "or"))
        self.how_many = _choice("How many", HOW_MANY)
        self.part, self.word, self.test = _choice("Of what"), _choice("Word"), _choice("Comparison")
        self.value, self.other = self._entry("Value"), self._entry("Second value")
        self._and = label("and")
        self.add = button("Add it", self._add, "add")
        self.meaning = label(role="small", wrap=True)
        self.part.currentIndexChanged.connect(self._list_words)
        self.word.currentIndexChanged.connect(self._list_tests)
        self.test.currentIndexChanged.connect(self._show_values)
        formula.typed.connect(self._show_join)
        whose = row(self.join, label("look at"), self.how_many, self.part, STRETCH)
        what = row(self.word, self.test, self.value, STRETCH)
        last = row(self._and, self.other, self.add, (self.meaning, 1))
        self.setLayout(column(whose, what, last, gap=6))
        self._show_join()

    def set_scope(self, scope: Scope) -> None:
        if parts_of(scope) != self._parts:
            self._parts = parts_of(scope)
            _fill(self.part, (part.title for part in self._parts))

    @property
    def _chosen_part(self) -> Part:
        return self._parts[self.part.currentIndex()]

    @property
    def _chosen_word(self) -> Word:
        return list(WORDS[self._chosen_part.scope].values())[self.word.currentIndex()]

    def _entry(self, name: str) -> QComboBox:
        entry = named(QComboBox(editable=True), name)
        entry.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        entry.setFixedWidth(em(11))
        if line := entry.lineEdit():
            line.returnPressed.connect(self._add)
        return entry

    def _show_join(self) -> None:
        self.join.setVisible(bool(self._formula.text().strip()))

    def _list_words(self) -> None:
        self.how_many.setVisible(bool(self._chosen_part.group))
        words = WORDS[self._chosen_part.scope].values()
        _fill(self.word, (word.name.replace("_", " ") for word in words))
        for number, word in enumerate(words):
            self.word.setItemData(number, tooltip(word.meaning), Qt.ItemDataRole.ToolTipRole)

    def _list_tests(self) -> None:
        word = self._chosen_word
        alike = [
            each.name
            for each in WORDS[self._chosen_part.scope].values()
            if each.kind is word.kind and each is not word and each.name.startswith("base")
        ]
        for entry in (self.value, self.other):
            _fill(entry, [] if word.kind in FIGURES else [*alike, *self._names(word.kind)])
            entry.setCurrentText("")
            if line := entry.lineEdit():
                line.setPlaceholderText("e.g. " + SAMPLES[word.kind].strip('"'))
        _fill(self.test, tests_for(word.kind))

    def _show_values(self) -> None:
        word = self._chosen_word
        self.value.setVisible(word.kind is not Kind.TRUTH)
        for each in (self._and, self.other):
            each.setVisible(self.test.currentText() == "is between")
        several = self.test.currentText() in ("is", "is not") and word.kind not in FIGURES
        self._say(f"{word.meaning}. Part several with commas." if several else f"{word.meaning}.")

    def _add(self) -> None:
        for entry in (self.value, self.other):
            if not entry.isHidden() and not entry.currentText().strip():
                sample = SAMPLES[self._chosen_word.kind].strip('"')
                self._say(f"Fill in a value, such as {sample}.", "bad")
                entry.setFocus()
                return
        addition = clause(
            self._chosen_part,
            self.how_many.currentText(),
            self._chosen_word,
            *(choice.currentText() for choice in (self.test, self.value, self.other)),
        )
        try:
            read_condition(addition, self._parts[0].scope)
        except Mistake as mistake:
            self._say(mistake.message, "bad")
            return
        so_far = self._formula.text()
        self._formula.rewrite(
            Span(0, len(so_far)), extended(so_far, self.join.currentText(), addition)
        )
        for entry in (self.value, self.other):
            entry.clearEditText()
        self._show_values()

    def _say(self, text: str, role: str = "small") -> None:
        self.meaning.setText(text)
        restyle(self.meaning, "role", role)


def _choice(name: str, titles: Iterable[str] = ()) -> QComboBox:
    choice = named(QComboBox(maxVisibleItems=16), name)
    choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    choice.addItems(list(titles))
    return choice


def _fill(choice: QComboBox, titles: Iterable[str]) -> None:
    """With one signal, once the list is whole."""
    choice.blockSignals(True)
    choice.clear()
    choice.addItems(list(titles))
    choice.blockSignals(False)
    choice.currentIndexChanged.emit(0)
