"""Showing a user's text as text: Qt would read <b>x</b> as markup, and & as a shortcut key."""

import html
import textwrap
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontInfo, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QLabel, QWidget

W = TypeVar("W", bound=QWidget)
_TIP_WIDTH = 80  # characters


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Roles: title, heading, figure, strong, muted, small, good, warning and bad."""
    made = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setText(text)
    made.setProperty("role", role)
    return made


def em(letters: float) -> int:
    """So many times the size of the type, in pixels: a width that grows with a larger font."""
    return round(letters * max(13, QFontInfo(QApplication.font()).pixelSize()))


def named(widget: W, name: str) -> W:
    """For a screen reader, where no label stands beside the widget."""
    widget.setAccessibleName(name)
    return widget


def tooltip(text: str) -> str:
    """For setToolTip and ToolTipRole. Line breaks are kept, and long lines wrap."""
    # Qt would wrap every line to a narrow column, and break a tail such as B-HNE at its hyphen.
    lines = (
        textwrap.fill(line, _TIP_WIDTH, break_on_hyphens=False) if len(line) > _TIP_WIDTH else line
        for line in text.split("\n")
    )
    words = html.escape("\n".join(lines))
    return f'<p style="white-space:pre">{words}</p>' if text else ""


def menu_text(text: str) -> str:
    """For the text of an action, button, check box or tab."""
    return text.replace("&", "&&")


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Change a property that the style sheet reads, such as "role"."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


class ElidedLabel(QLabel):
    """One line that ends in an ellipsis where it does not fit, and never widens the window."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.drawText(area, self.alignment(), text)
