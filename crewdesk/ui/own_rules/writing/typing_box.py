"""The text box of a formula, which offers what could come next."""

from PySide6.QtCore import QEvent, QModelIndex, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QStandardItem,
    QStandardItemModel,
    QTextCharFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QCompleter, QPlainTextEdit, QTextEdit

from crewdesk.model.own_rules.language.kinds import Scope
from crewdesk.model.own_rules.language.mistake import Span
from crewdesk.ui.own_rules.writing.completion import Names, offers
from crewdesk.ui.theme import colour
from crewdesk.ui.widgets.text import em

_OFFER = Qt.ItemDataRole.UserRole
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class TypingBox(QPlainTextEdit):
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
