"""The import preview. Every choice reads the files again, off the UI thread."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QModelIndex, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QRadioButton,
    QSplitter,
    QTabWidget,
    QWidget,
)

from crewdesk.files.schedule.columns.table_finding import Table
from crewdesk.files.schedule.messages import Remark
from crewdesk.files.schedule.options import Layout
from crewdesk.files.schedule.preview import Preview
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.schedule.zones import zone_named
from crewdesk.model.words import count, listing
from crewdesk.ui.importing import lists, memory
from crewdesk.ui.importing.answers import AnswerButtons
from crewdesk.ui.importing.attempt import Attempt, attempt
from crewdesk.ui.importing.choices import Choices
from crewdesk.ui.importing.mapping import MappingView
from crewdesk.ui.importing.verdict import verdict
from crewdesk.ui.importing.zones import ZonesView
from crewdesk.ui.tasks import Task, run_task
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Banner,
    Card,
    button,
    column,
    holding,
    row,
    scrolling,
)
from crewdesk.ui.widgets.text import label, named

_SIZE = QSize(1240, 690)
_SIDE_WIDTH = 48  # letters


class ImportDialog(QDialog):
    chosen = Signal(object, object, bool)  # the Attempt, the new schedule, and whether it appends

    def __init__(
        self,
        parent: QWidget,
        first: Attempt,
        current: Schedule,
        save_template: Callable[[QWidget], None],
    ) -> None:
        super().__init__(parent)
        purpose = " for deadheads" if first.options.for_deadheads else ""
        self.setWindowTitle(f"Import {first.batch.name}{purpose}")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._first, self._current = first, current
        self.read, self._options = first, memory.recalled(first)
        self._task: Task | None = None
        self._remarks: list[Remark] = []

        self.answers = AnswerButtons()
        self.banner = Banner(self.answers)
        self.choices = Choices(first.batch.sheets)
        self.notes = label("", "muted", wrap=True)
        self.notes.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.forget = button("Forget my earlier choices", self._forget, "reset")
        self.files = named(QComboBox(), "File shown")
        self.mapping = MappingView()
        self.flights, self.problems = lists.RowsView("Flights"), lists.RowsView("Problems")
        self.zones, self.deadheads = ZonesView(), lists.RowsView("Deadhead flights")
        self.tabs = QTabWidget()
        for page in (self.flights, self.problems, self.zones, self.deadheads):
            self.tabs.addTab(page, page.accessibleName())
        self.skip = QCheckBox()
        self.replace = QRadioButton(
            f"&Replace the open {first.counted(len(first.affected(current)))}"
        )
        self.append = QRadioButton("&Add to them")
        self.go = button("Import", self.accept, primary=True)
        self._lay_out(button("Blank template…", lambda: save_template(self), "new"))
        self._connect()

        recalled = self._options != first.options
        self.forget.setVisible(recalled)
        self._show(first)
        self.tabs.setFocus()
        if recalled:
            self._change({})

    @property
    def busy(self) -> bool:
        return bool(self._task and self._task.running)

    def accept(self) -> None:
        self._judge()
        if not self.go.isEnabled() or not self.read.preview:
            return
        memory.remember(self._first, self._options)
        append = self.append.isChecked()
        self.chosen.emit(self.read, self.read.adding if append else self.read.replacing, append)
        super().accept()

    def _lay_out(self, template: QWidget) -> None:
        side = scrolling(column(self.choices, self.forget, self.notes, STRETCH, margin=MARGIN))
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setProperty("role", "clear")
        choices = Card("", side, margin=2)
        words = _SIDE_WIDTH * self.fontMetrics().averageCharWidth()
        choices.setFixedWidth(words + side.verticalScrollBar().sizeHint().width())
        hint = label("Check what each column holds", "muted")
        heading = row(label("In the file", "heading"), hint, STRETCH, self.files)
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        split.addWidget(holding(column(heading, (self.mapping, 1))))
        split.addWidget(self.tabs)
        split.setSizes([450, 550])
        self.replace.setChecked(True)
        for each in (self.replace, self.append):
            each.setVisible(bool(self._first.affected(self._current)))
        ways = (self.skip, self.replace, self.append)
        foot = row(template, STRETCH, *ways, self.go, button("Cancel", self.reject), gap=GAP + 4)
        self.setLayout(
            column(self.banner, (row(choices, (split, 1), gap=MARGIN), 1), foot, margin=MARGIN)
        )
        self.go.setDefault(True)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 70)))

    def _connect(self) -> None:
        self.choices.changed.connect(self._change)
        self.answers.answered.connect(self._change)
        self.mapping.mapped.connect(self._map)
        self.zones.zone_typed.connect(self._set_zone)
        self.files.currentIndexChanged.connect(self._show_file)
        self.skip.toggled.connect(self._judge)
        self.append.toggled.connect(self._judge)
        self.problems.selectionModel().currentRowChanged.connect(self._find_problem)
        for view in (self.flights, self.deadheads):
            view.selectionModel().currentRowChanged.connect(self._find_flight)

    def _change(self, changes: Mapping[str, Any]) -> None:
        options = self._options = replace(self._options, **changes)
        batch, current = self._first.batch, self._current
        if self._task:
            self._task.cancel()
        self._task = run_task(
            self, lambda control: attempt(batch, options, current, control.check), self._show
        )
        self.answers.setEnabled(False)
        self.go.setEnabled(False)
        self.go.setText("Reading…")

    def _forget(self) -> None:
        self._options = self._first.options
        self.forget.hide()
        self._change({})

    def _map(self, table: Table, layout: Layout) -> None:
        """A column that the planner has just cleared raises no question."""
        cleared = {table.title(at) for at in table.layout.values() if at not in layout.values()}
        layouts = {**self._options.layouts, table.signature: layout}
        self._change({"layouts": layouts, "ignored": self._options.ignored | cleared})

    def _set_zone(self, airport: str, zone: str) -> None:
        zones = {code: name for code, name in self._options.zones.items() if code != airport}
        try:
            if zone:
                zones[airport] = getattr(zone_named(zone), "key", zone)
        except ValueError as error:
            self.banner.say(f"{airport}: {error}", "bad")
        else:
            self._change({"zones": zones})

    def _show(self, read: Attempt) -> None:
        before, self.read = self.read, read
        self.choices.show_attempt(read)
        self.answers.offer(read)
        self.answers.setEnabled(True)
        found = read.preview
        self.tabs.setEnabled(bool(found))
        if found:
            self._show_preview(found)
            # Agreeing to leave out some rows is no agreement to leave out others.
            if not before.preview or before.preview.bad_rows != found.bad_rows:
                self.skip.setChecked(False)
            if before is read or not (found.bad_rows or found.unknown) or not before.preview:
                page = self.zones if found.unknown else self.problems if found.bad_rows else None
                if page or (before.preview and before.preview.bad_rows):
                    self.tabs.setCurrentWidget(page or self.flights)
        self._judge()

    def _show_preview(self, found: Preview) -> None:
        names = [table.name for table in found.tables]
        if names != [self.files.itemText(n) for n in range(self.files.count())]:
            self.files.blockSignals(True)
            self.files.clear()
            self.files.addItems(names)
            self.files.blockSignals(False)
        self.files.setVisible(len(names) > 1)
        self._show_file()
        lists.show_flights(self.flights, found, found.schedule.flights, found.lines)
        lists.show_flights(self.deadheads, found, found.schedule.deadheads, found.deadhead_lines)
        self._remarks = lists.show_remarks(self.problems, found)
        self.zones.show_airports(found, self._options.zones)
        self.tabs.setTabText(0, f"Flights ({len(found.schedule.flights):,})")
        self.tabs.setTabText(1, f"Problems ({len(self._remarks):,})")
        needed = f" ({len(found.unknown)} needed)" if found.unknown else ""
        self.tabs.setTabText(2, f"Time zones{needed}")
        self.tabs.setTabText(3, f"Deadhead flights ({len(found.deadhead_lines):,})")
        self.tabs.setTabVisible(3, bool(found.deadhead_lines))
        notes = list(found.findings.notes)
        if bases := self.read.batch.bases:
            notes.append(f"The bases will be {listing(bases)}.")
        self.notes.setText("\n\n".join(notes))
        self.skip.setText(f"Leave out {count(found.bad_rows, 'bad row')}")
        self.skip.setVisible(bool(found.bad_rows))
        QTimer.singleShot(0, self, self._find_doubted_column)  # once the columns have their places

    def _show_file(self) -> None:
        if found := self.read.preview:
            table = found.tables[self.files.currentIndex()]
            self.mapping.show_table(table, lists.worst_remarks(found))

    def _judge(self) -> None:
        if self.busy:
            return
        adding = self.append.isChecked()
        said = verdict(self.read, self._current, adding=adding, skipping=self.skip.isChecked())
        self.banner.say(said.text, said.tone)
        self.go.setEnabled(bool(said.flights))
        verb = "Add" if adding else "Import"
        self.go.setText(f"{verb} {self.read.counted(said.flights)}" if said.flights else verb)

    def _find_doubted_column(self) -> None:
        if (found := self.read.preview) and found.findings.doubts:
            table, column, *_ = found.findings.doubts[0]
            self.files.setCurrentIndex(found.tables.index(table))
            self.mapping.go_to_cell(table.rows[0][0], column)

    def _find_problem(self, index: QModelIndex) -> None:
        if index.isValid() and self.read.preview:
            remark = self._remarks[index.row()]
            self.files.setCurrentIndex(self.read.preview.tables.index(remark.line.table))
            self.mapping.go_to(remark.line.number, remark.field)

    def _find_flight(self, index: QModelIndex) -> None:
        if index.isValid() and (found := self.read.preview):
            is_crewed = index.model() is self.flights.rows
            line = (found.lines if is_crewed else found.deadhead_lines)[index.row()]
            self.files.setCurrentIndex(found.tables.index(line.table))
            self.mapping.go_to(line.number, "")
