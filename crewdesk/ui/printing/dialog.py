"""The report dialog: the choices, a live preview of the pages, and Print and Save as PDF."""

from collections import Counter

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QComboBox, QDialog, QProgressBar, QScrollArea, QSpinBox, QWidget

from crewdesk.files.atomic import require_writable, write_atomically
from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.report.compose import PAGE_SIZES, compose
from crewdesk.report.output import pdf, print_pages
from crewdesk.report.pages import Report
from crewdesk.ui.commands import Command, Commands
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.printing.choices import Choices
from crewdesk.ui.printing.orders import choose_path, say_saved
from crewdesk.ui.printing.preview import Preview
from crewdesk.ui.tasks import Control, Task, run_task, run_with_progress
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import Banner, button, column, holding, row, tool_button
from crewdesk.ui.widgets.text import em, label, named, tooltip

_SETTLE = 150  # milliseconds, so that several clicks cost one layout


class ReportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget | None,
        document: Document,
        section: str = "summary",
        *,
        to_pdf: bool = False,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print or save a report")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.choices, self.preview, self.banner = Choices(document, [section]), Preview(), Banner()
        self._order = self.choices.order
        self._task: Task | None = None
        self._soon = QTimer(self, singleShot=True, interval=_SETTLE)
        self._soon.timeout.connect(self._compose)
        self._places = named(QComboBox(minimumContentsLength=12), "Go to a section")
        self._places.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._page = named(QSpinBox(minimum=1), "Page")
        self._page.setKeyboardTracking(False)
        self._page.setMinimumWidth(em(5.5))
        self._pages, self._step = label(), label(wrap=True)
        self.length = label(role="heading")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setMaximumWidth(160)
        self.print_button = button("&Print…", self.print_report, "print", primary=not to_pdf)
        self.pdf_button = button("Save as P&DF…", self.save_pdf, "report", primary=to_pdf)
        self._tools = holding(
            row((self._places, 1), label("Page"), self._page, self._pages, *self._zooms())
        )
        pages = column(self._tools, self.banner, (self.preview, 1))
        ways_out = self.pdf_button, self.print_button, button("Close", self.reject)
        self.setLayout(
            column(
                (row(_Side(self.choices), (pages, 1), gap=MARGIN), 1),
                row(self._bar, self.length, (self._step, 1), *ways_out),
                margin=MARGIN,
            )
        )
        self.choices.changed.connect(self._invalidate)
        self.finished.connect(self._soon.stop)
        self.preview.moved.connect(self._follow)
        self._page.valueChanged.connect(lambda number: self.preview.go_to(number - 1))
        self._places.activated.connect(lambda _: self.preview.go_to(self._places.currentData()))
        self.resize((self.screen().availableSize() * 0.9).boundedTo(QSize(1400, 1000)))
        self.choices.sections[section].setFocus()
        (self.pdf_button if to_pdf else self.print_button).setDefault(True)
        self._invalidate()

    def save_pdf(self) -> None:
        report, order = self.preview.report, self._order
        if not report or not (path := choose_path(self, order, ".pdf")):
            return
        require_writable(path)

        def write(control: Control) -> None:
            content = pdf(report, control.progress)
            control.check()
            write_atomically(path, content)

        def done(_: None) -> None:
            say_saved(path, order, report.cautions)
            self.accept()

        run_with_progress(self, f"Writing {path.name}", write, done)

    def print_report(self) -> None:
        if not (report := self.preview.report):
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(PAGE_SIZES[self._order.paper]))
        printer.setDocName(report.title)
        if not choose_printer(self, printer, len(report.pages)):
            return

        def done(_: None) -> None:
            notifier().note(f"Sent to {printer.outputFileName() or printer.printerName()}.")
            self.accept()

        run_with_progress(
            self, "Printing", lambda c: print_pages(report, printer, c.progress), done
        )

    def _zooms(self) -> list[QWidget]:
        zoom, fit = self.preview.zoom, self.preview.fit
        steps = [
            Command("preview_out", "Zoom out", lambda: zoom(-1), keys="Ctrl+-", picture="zoom-out"),
            Command(
                "preview_in", "Zoom in", lambda: zoom(1), keys="Ctrl++ Ctrl+=", picture="zoom-in"
            ),
            Command("preview_fit", "Fit the width", fit, keys="Ctrl+0", picture="fit"),
        ]
        commands = Commands(self, "Print preview", steps)
        return [tool_button(commands[step.name], text=False) for step in steps]

    def _invalidate(self) -> None:
        """Nothing can be printed until the pages answer the choices again."""
        if self._task:
            self._task.cancel()
        for part in (self.print_button, self.pdf_button, self._tools):
            part.setEnabled(False)
        self.length.setText("")
        self._show_progress(0, "Counting the pages")
        self._soon.start()

    def _compose(self) -> None:
        self._order = order = self.choices.order
        if not order.scenarios or not order.sections:
            self._show(None)
            self.banner.say("Tick at least one scenario and one section.")
            return
        self._task = run_task(
            self,
            lambda control: compose(order, control.progress),
            self._show,
            on_progress=self._show_progress,
            on_error=self._fail,
        )

    def _show_progress(self, share: float, step: str) -> None:
        self._bar.setValue(round(100 * share))
        self._bar.show()
        self._step.setText(step)

    def _fail(self, error: Exception) -> None:
        self._show(None)
        if isinstance(error, InputError):  # such as a name that is half typed
            self.banner.say(str(error), "warning")
        else:
            notifier().error(error)

    def _show(self, report: Report | None) -> None:
        pages = report.pages if report else ()
        self._bar.hide()
        lengths = Counter(page.section for page in pages)
        self.length.setText(count(len(pages), "page") if pages else "")
        parts = (f"{section} {length:,}" for section, length in lengths.items())
        self._step.setText(", ".join(parts) if len(lengths) > 1 else "")
        self.banner.say(" ".join(report.cautions if report else ()), "warning")
        self._places.clear()
        for index, page in enumerate(pages):
            if not index or page.title != pages[index - 1].title:
                self._places.addItem(page.title, index)
        self._page.setMaximum(max(1, len(pages)))
        self._pages.setText(f"of {len(pages):,}")
        self.preview.show_report(report)
        for part in (self.print_button, self.pdf_button, self._tools):
            part.setEnabled(bool(report))

    def _follow(self) -> None:
        page, places = self.preview.page, self._places
        self._page.blockSignals(True)
        self._page.setValue(page + 1)
        self._page.blockSignals(False)
        places.setCurrentIndex(sum(places.itemData(n) <= page for n in range(places.count())) - 1)
        places.setToolTip(tooltip(places.currentText()))


class _Side(QScrollArea):
    """As wide as what it holds, which scrolls only where the screen is too low for it."""

    def __init__(self, inner: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self.setWidget(inner)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(
            inner.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
        )


def choose_printer(parent: QWidget, printer: QPrinter, pages: int) -> bool:
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, pages)
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted
