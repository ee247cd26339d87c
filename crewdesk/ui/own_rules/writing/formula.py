"""A box for a condition or a price, with completion, and each mistake shown at its place."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import (
    QTextCursor,
)
from PySide6.QtWidgets import QWidget

from crewdesk.model.own_rules.language.checking import Understood
from crewdesk.model.own_rules.language.kinds import Scope
from crewdesk.model.own_rules.language.mistake import Mistake, Span
from crewdesk.ui.own_rules.writing.completion import Names
from crewdesk.ui.own_rules.writing.typing_box import TypingBox
from crewdesk.ui.theme import theme
from crewdesk.ui.widgets.layout import Banner, button, column
from crewdesk.ui.widgets.text import menu_text, named

_PAUSE = 700  # ms: half a word is no mistake yet


class Formula(QWidget):
    typed = Signal()
    finished = Signal()

    def __init__(
        self, title: str, read: Callable[[str, Scope], Understood], names: Names, lines: int
    ) -> None:
        super().__init__()
        self._read = read
        self._found: Mistake | None = None
        self.box = named(TypingBox(names, lines), title)
        self.mend = button("", self._mend)
        self.mend.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click must not end the typing
        self.mistake = Banner(self.mend)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._after_a_pause)
        self.box.textChanged.connect(self._on_typing)
        self.box.finished.connect(self.mark)
        self.box.finished.connect(self.finished)
        theme().changed.connect(self.mark)
        self.setLayout(column(self.box, self.mistake, gap=4))
        self.setFocusProxy(self.box)

    def text(self) -> str:
        return self.box.toPlainText()

    def show_text(self, text: str, scope: Scope) -> None:
        self.box.scope = scope
        if text != self.text():
            self.box.setPlainText(text)
            self.box.moveCursor(QTextCursor.MoveOperation.End)
        self.mark()

    def suggest(self, placeholder: str) -> None:
        self.box.setPlaceholderText(placeholder)
        self.box.viewport().update()  # Qt would go on showing the old one

    def rewrite(self, span: Span, text: str) -> None:
        self.box.select(span).insertText(text)
        self.box.finish()

    def mark(self) -> None:
        """Underline the first mistake, or else the first doubt."""
        self._pause.stop()
        try:
            doubts = self._read(self.text(), self.box.scope).doubts if self.text().strip() else ()
            self._found, is_wrong = next(iter(doubts), None), False
        except Mistake as mistake:
            self._found, is_wrong = mistake, True
        found = self._found
        self.mistake.say(found.message if found else "", "bad" if is_wrong else "warning")
        self.mend.setVisible(bool(found and found.remedy))
        self.mend.setText(menu_text(f"Use {found.remedy.strip()}") if found else "")
        self.box.underline(found.span if found else None, "bad" if is_wrong else "warning")

    def _on_typing(self) -> None:
        self.box.underline(None)
        self.mend.hide()  # its place in the text may have moved
        self._pause.start()
        self.typed.emit()

    def _after_a_pause(self) -> None:
        if self.box.popup.isVisible():
            self._pause.start()
        else:
            self.mark()

    def _mend(self) -> None:
        if found := self._found:
            self.box.setFocus()  # the button is about to go
            self.rewrite(found.span, found.remedy)
