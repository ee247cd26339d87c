"""Finding text that is cut off. Text that ends in an ellipsis and has a tooltip is not."""

import html
from contextlib import contextmanager
from unittest.mock import patch

from PySide6.QtCore import QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QFontMetricsF, QPainter
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QLabel,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTabBar,
    QTableView,
    QToolButton,
    QWidget,
)

from crewdesk.ui.widgets.text import ElidedLabel

_SLACK = 2  # pixels of rounding
_ROWS_READ = 25


def clipped(window):
    """A line for each text in this window that can't be read whole."""
    found = []
    for widget in window.findChildren(QWidget):
        if widget.isVisible() and widget.window() is window:
            for kind, check in _CHECKS:
                if isinstance(widget, kind):
                    found += (f"{_place(widget)}: {text!r}" for text in check(widget))
    with _watching_painters(found):
        window.grab()
    return sorted(set(found))


def _label(label):
    if not label.text() or (isinstance(label, ElidedLabel) and label.toolTip()):
        return
    if label.wordWrap():
        fits = label.heightForWidth(label.width()) <= label.height() + _SLACK
    else:
        fits = _has_room(label)
    if not fits or _sticks_out(label):
        yield label.text()


def _button(button):
    icon_only = Qt.ToolButtonStyle.ToolButtonIconOnly
    if isinstance(button, QToolButton) and button.toolButtonStyle() == icon_only:
        return
    fits = _has_room(button)
    if isinstance(button, QPushButton) and button.autoDefault():  # bold once it has the keyboard
        bold = QFont(button.font())
        bold.setBold(True)
        needed = QFontMetrics(bold).horizontalAdvance(button.text().replace("&", "")) + 24
        fits = fits and (needed <= button.width() or not isinstance(button.window(), QDialog))
    if button.text() and (not fits or _sticks_out(button)):
        yield button.text()


def _choice(box):
    option = QStyleOptionComboBox()
    box.initStyleOption(option)
    field = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, box
    room = box.style().subControlRect(*field).width()
    if not box.itemIcon(box.currentIndex()).isNull():
        room -= box.iconSize().width() + 4
    too_long = _width(box, box.currentText()) > room and not box.isEditable()
    if (too_long and not _tells(box.toolTip(), box.currentText())) or _sticks_out(box):
        yield box.currentText()


def _entry(field):
    text = field.text() or field.placeholderText()
    if _width(field, text) > field.width() - 12 and not _is_inner(field):
        yield text


def _is_inner(field):
    """A spin box or a list box pads its own field."""
    return isinstance(field.parentWidget(), QAbstractSpinBox | QComboBox)


def _tabs(bar):
    for tab in filter(bar.isTabVisible, range(bar.count())):
        place = bar.tabRect(tab)
        outside = place.right() > bar.width() + _SLACK and not bar.usesScrollButtons()
        if outside or _width(bar, bar.tabText(tab).replace("&", "")) > place.width():
            yield bar.tabText(tab)


def _cells(table):
    model, header, top = table.model(), table.horizontalHeader(), max(0, table.rowAt(0))
    for column in range(header.count()):
        if table.isColumnHidden(column):
            continue
        room, title = table.columnWidth(column), model.headerData(column, header.orientation())
        if hasattr(header, "title"):  # it may be folded into two lines
            title = header.title(column)
        if header.isVisible() and _width(header, str(title or "")) > room - 8:
            yield title
        for row in range(top, min(model.rowCount(), top + _ROWS_READ)):
            cell = model.index(row, column)
            text, hint = str(cell.data() or ""), cell.data(Qt.ItemDataRole.ToolTipRole)
            one_line = not table.wordWrap() and table.columnSpan(row, column) == 1
            if one_line and _width(table, text) > room - 6 and not _tells(hint, text):
                yield text


_CHECKS = (
    (QLabel, _label),
    (QAbstractButton, _button),
    (QComboBox, _choice),
    (QLineEdit, _entry),
    (QTabBar, _tabs),
    (QTableView, _cells),
)


@contextmanager
def _watching_painters(found):
    """Text that a widget paints itself must fit the box that it is given."""
    draw = QPainter.drawText

    def watched(painter, *given):
        if len(given) == 3 and isinstance(given[0], QRect | QRectF) and isinstance(given[2], str):
            box, flags, text = QRectF(given[0]), int(getattr(given[1], "value", given[1])), given[2]
            needed = QFontMetricsF(painter.font()).boundingRect(box, flags, text)
            # A line's height includes leading, which may be cut unseen.
            spare = QFontMetricsF(painter.font()).height() / 4
            too_big = (
                needed.width() > box.width() + _SLACK or needed.height() > box.height() + spare
            )
            if text and too_big and not flags & Qt.TextFlag.TextDontClip.value:
                found.append(f"Painted: {text!r}")
        return draw(painter, *given)

    with patch.object(QPainter, "drawText", watched):
        yield


def _has_room(widget):
    needed = widget.sizeHint()
    return needed.width() <= widget.width() + _SLACK and needed.height() <= widget.height() + 6


def _sticks_out(widget):
    """Past the edge of something round it that does not scroll."""
    parent = widget
    while not parent.isWindow():
        parent = parent.parentWidget()
        place = QRect(widget.mapTo(parent, QPoint()), widget.size())
        area = parent.parentWidget()
        if isinstance(area, QAbstractScrollArea) and area.viewport() is parent:
            fixed = area.horizontalScrollBarPolicy() == Qt.ScrollBarPolicy.ScrollBarAlwaysOff
            return (
                fixed and isinstance(area, QScrollArea) and place.right() > parent.width() + _SLACK
            )
        if not parent.rect().adjusted(-_SLACK, -_SLACK, _SLACK, _SLACK).contains(place):
            return True
    return False


def _width(widget, text):
    return max(map(widget.fontMetrics().horizontalAdvance, text.split("\n")))


def _tells(hint, text):
    return " ".join(text.split()[-4:]) in " ".join(html.unescape(hint or "").split())


def _place(widget):
    names = []
    while widget is not None:
        if type(widget).__module__.startswith("crewdesk.") or not names:
            names.append(type(widget).__name__)
        widget = widget.parentWidget()
    return " < ".join(names[:4])
