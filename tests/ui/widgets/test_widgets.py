from datetime import datetime

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QGuiApplication, QTextDocumentFragment

from crewdesk.tables.table import Column, Table, change_cell, text_cell
from crewdesk.ui.icons import icon
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.clipboard import copy_cells, pasted_cells
from crewdesk.ui.widgets.table_view import TableView
from crewdesk.ui.widgets.text import label, tooltip
from crewdesk.ui.widgets.typed import read_minutes, read_moment, read_number

NEAR = datetime(2027, 3, 2, 12)


def test_markup_stays_text(qtbot):
    assert (
        QTextDocumentFragment.fromHtml(tooltip("<b>x</b> &amp;")).toPlainText() == "<b>x</b> &amp;"
    )
    parent = label("<b>x</b>")
    qtbot.addWidget(parent)
    box = dialogs.show_problems(parent, "", [f"<b>{n}</b>" for n in range(9)])
    assert parent.textFormat() == box.textFormat() == Qt.TextFormat.PlainText
    assert "3 more problems" in box.text() and "<b>8</b>" in box.detailedText()
    box.close()


def test_copied_text_is_never_a_formula_and_comes_back_as_it_was():
    cells = [["=1+1", "-5.5", "+6.3%", "@a", "-x", 'a\t"b"']]
    copy_cells(cells)
    assert QGuiApplication.clipboard().text().startswith("'=1+1\t-5.5\t+6.3%\t'@a\t'-x\t")
    assert pasted_cells() == cells


def test_a_table_marks_better_in_words_and_copies_with_its_warnings(qtbot):
    columns = Column("Plan", numeric=False), Column("RCPT/Base", "Cost")
    rows = ((text_cell("A"), change_cell(-0.1, more_is_better=False)),)
    view = TableView(Table("T", columns, rows, warnings=("A: Not legal.",)))
    qtbot.addWidget(view)
    view.show()
    assert view.grid.model().index(0, 1).data() == "✓ -10.0%"
    qtbot.keySequence(view.grid, "Ctrl+C")
    assert pasted_cells() == [["Plan", "Cost: RCPT/Base"], ["A", "-10.0%"], ["A: Not legal."]]


@pytest.mark.parametrize(
    ("read", "text", "value"),
    [
        (read_number, "1,250.5", 1250.5),
        (read_number, "0,125", 0.125),
        (read_number, "−7", -7),
        (read_minutes, "1:30", 90),
        (read_minutes, "-0:30", -30),
        (read_minutes, "13:00:00", 780),
        (lambda text: read_moment(text, NEAR), "805", datetime(2027, 3, 2, 8, 5)),
        (lambda text: read_moment(text, NEAR), "12:05 am", datetime(2027, 3, 2, 0, 5)),
        (lambda text: read_moment(text, NEAR), "01/03/2027 8:05", datetime(2027, 3, 1, 8, 5)),
        (lambda text: read_moment(text, NEAR), "3/1/2027 8:05 PM", datetime(2027, 3, 1, 20, 5)),
    ],
)
def test_what_planners_type_is_read(read, text, value):
    assert read(text) == value


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (read_number, "nan"),
        (read_number, "1e999"),
        (read_number, "1.250,5"),
        (read_minutes, "1:75"),
        (read_minutes, "1.5"),
        (read_moment, "01/03/2027 08:05"),
        (read_moment, "2027-02-30 08:05"),
        (read_moment, "08:05"),
        (lambda text: read_moment(text, NEAR), "8"),
        (lambda text: read_moment(text, NEAR), "25:00"),
        (lambda text: read_moment(text, NEAR), "2027-03-01"),
        (lambda text: read_moment(text, NEAR), ""),
    ],
)
def test_what_is_unclear_is_refused(read, text):
    with pytest.raises(ValueError):
        read(text)


def test_a_comma_before_three_digits_is_refused_where_it_could_be_a_decimal_mark():
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        with pytest.raises(ValueError, match="two ways"):
            read_number("1,250")
    finally:
        QLocale.setDefault(usual)


def test_long_headings_fold_before_a_table_scrolls_sideways(qtbot):
    columns = tuple(Column(f"Fewest affected within {n}%") for n in range(4))
    view = TableView(Table("T", columns, (tuple(text_cell("49,518") for _ in columns),)))
    qtbot.addWidget(view)
    whole = sum(view.fontMetrics().horizontalAdvance(each.title) for each in columns)
    view.show()
    header, heights = view.grid.horizontalHeader(), []
    for width in (2 * whole, whole, 2 * whole):
        view.resize(width, 300)
        qtbot.wait(1)
        assert header.length() <= view.grid.viewport().width()
        assert view.grid.viewport().height() >= view.grid.rowHeight(0)
        heights.append(header.height())
    assert heights[0] == heights[2] < heights[1]


def test_an_icon_of_no_size_draws_nothing(qtlog):
    assert icon("add").pixmap(0, 0).isNull()
    assert not qtlog.records


def test_spare_room_goes_to_the_column_that_is_cut_short(qtbot):
    cells = text_cell("New"), text_cell("A long story. " * 40)
    view = TableView(Table("T", (Column("Change"), Column("Details")), (cells,)))
    qtbot.addWidget(view)
    view.resize(1500, 300)
    view.show()
    qtbot.wait(1)
    assert view.grid.columnWidth(1) > 1300
