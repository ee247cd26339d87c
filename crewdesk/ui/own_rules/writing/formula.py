"""A box for a condition or a price, with completion, and each mistake shown at its place."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QStandardItem,
    QStandardItemModel,
    QTextCharFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QCompleter, QPlainTextEdit, QTextEdit, QWidget

from crewdesk.model.own_rules.language.checking import Understood
from crewdesk.model.own_rules.language.kinds import Scope
from crewdesk.model.own_rules.language.mistake import Mistake, Span
from crewdesk.ui.own_rules.writing.completion import Names, offers
from crewdesk.ui.theme import colour, theme
from crewdesk.ui.widgets.layout import Banner, button, column
from crewdesk.ui.widgets.text import em, menu_text, named

_PAUSE = 700  # ms: half a word is no mistake yet
_OFFER = Qt.ItemDataRole.UserRole
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Formula(QWidget):
    typed = Signal()
    finished = Signal()

    def __init__(
        self, title: str, read: Callable[[str, Scope], Understood], names: Names, lines: int
    ) -> None:
        super().__init__()
        self._read = read
        self._found: Mistake | None = None
        self.box = named(_Box(names, lines), title)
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


class _Box(QPlainTextEdit):
    finished = Signal()

    def __init__(self, names: Names, lines: int) -> None:
        super().__init__(tabChangesFocus=True)
        self.scope: Scope = "duty"
        self._names, self._word_start = names, 0
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 14)
        self._offers = QStandardItemModel(self)
        self._completer = QCompleter(self._offers, self)
        self._completer.setWidget(self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setMaxVisibleItems(9)
        self._completer.activated[QModelIndex].connect(self._accept)  # type: ignore[index]
        popup = self._completer.popup()
        assert popup
        self.popup = popup

    def select(self, span: Span) -> QTextCursor:
        """Qt counts UTF-16 units, where Python counts characters."""
        cursor, text = self.textCursor(), self.toPlainText()
        for place, mode in zip(span, QTextCursor.MoveMode, strict=True):
            cursor.setPosition(len(text[:place].encode("utf-16-le", "replace")) // 2, mode)
        return cursor

    def underline(self, span: Span | None, tone: str = "bad") -> None:
        marks = []
        if span:
            mark = QTextEdit.ExtraSelection()
            mark.cursor = self.select(Span(max(0, min(span.start, span.end - 1)), span.end))
            mark.format.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
            mark.format.setUnderlineColor(colour(tone))
            mark.format.setBackground(colour(f"{tone}_soft"))
            marks.append(mark)
        self.setExtraSelections(marks)

    def finish(self) -> None:
        self.popup.hide()
        self.document().setModified(False)
        self.finished.emit()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            undoing = event.matches(keys.Undo) or event.matches(keys.Redo)
            if event.type() == QEvent.Type.ShortcutOverride and undoing:
                return self.document().isModified() and super().event(event)  # else the project's
            is_tab = event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Tab
            if is_tab and self.popup.isVisible():
                self._accept(self.popup.currentIndex())
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ENTER and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            if self.popup.isVisible() and self.popup.currentIndex().isValid():
                self._accept(self.popup.currentIndex())
            else:
                self.finish()
        elif event.key() == Qt.Key.Key_Escape and self.popup.isVisible():
            self.popup.hide()
        elif (
            event.key() == Qt.Key.Key_Space
            and event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
        ):
            self._offer(asked=True)
        else:
            super().keyPressEvent(event)
            if event.text().isprintable() and event.text():
                self._offer(asked=False)
            elif event.key() != Qt.Key.Key_Shift:
                self.popup.hide()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason and self.document().isModified():
            self.finish()

    def _before_cursor(self) -> str:
        cursor = self.textCursor()
        cursor.setPosition(0, QTextCursor.MoveMode.KeepAnchor)
        return cursor.selection().toPlainText()

    def _offer(self, *, asked: bool) -> None:
        before = self._before_cursor()
        self._word_start, found = offers(before, self.scope, self._names)
        begun = before[self._word_start :]
        invited = asked or begun or before.endswith((".", "("))
        whole = not asked and any(begun.lower() == offer.text.strip() for offer in found)
        if not found or not invited or (whole and len(found) == 1):
            self.popup.hide()
            return
        self._offers.clear()
        for offer in found:
            item = QStandardItem("   –   ".join(filter(None, [offer.text.strip(), offer.meaning])))
            item.setData(offer.text, _OFFER)
            self._offers.appendRow(item)
        place = self.cursorRect(self.select(Span(self._word_start, self._word_start)))
        place.setWidth(min(em(42), self.popup.sizeHintForColumn(0) + em(2)))
        self._completer.complete(place.translated(0, 4))
        # After a whole word, Enter must end the typing, not pick a longer one.
        shown = self._completer.completionModel()
        self.popup.setCurrentIndex(QModelIndex() if whole else shown.index(0, 0))

    def _accept(self, index: QModelIndex) -> None:
        self.popup.hide()
        if text := index.data(_OFFER):
            cursor = self.select(Span(self._word_start, len(self._before_cursor())))
            cursor.insertText(text)
            self.setTextCursor(cursor)
            if text.endswith((".", "(")):
                self._offer(asked=True)
