import csv
import re
import threading

import pytest
from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QProgressDialog, QWidget

from crewdesk.files.exports.legs_csv import legs_csv
from crewdesk.model.errors import InputError
from crewdesk.planning.project import Project
from crewdesk.ui.importing.plan_import import add_plan
from crewdesk.ui.notifier import notifier
from crewdesk.ui.printing import actions
from crewdesk.ui.printing import dialog as report_dialog
from crewdesk.ui.printing.dialog import ReportDialog
from crewdesk.ui.tasks import finish_tasks
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.scenario_list import ScenarioList
from tests.report.made_up import base, broken, pages_of, project_of, robust

PATIENCE = 30_000


@pytest.fixture
def window(qtbot, document):
    document.open(project_of(base(), robust()))
    window = QWidget()
    qtbot.addWidget(window)
    window.show()
    return window


@pytest.fixture
def opened(qtbot, window, document):
    def opened(*sections):
        dialog = ReportDialog(window, document)
        qtbot.addWidget(dialog)
        dialog.show()
        for name, box in dialog.choices.sections.items() if sections else ():
            box.setChecked(name in sections)
        qtbot.waitUntil(dialog.pdf_button.isEnabled, timeout=PATIENCE)
        return dialog

    return opened


@pytest.fixture
def save_as(monkeypatch, tmp_path):
    def save_as(name):
        monkeypatch.setattr(dialogs, "choose_save_file", lambda *_: tmp_path / name)
        return tmp_path / name

    return save_as


@pytest.fixture
def no_print_system(qapp):
    """Without its plugins, Qt never asks the machine's print server for printers."""
    paths = QCoreApplication.libraryPaths()
    QCoreApplication.setLibraryPaths([])
    yield
    QCoreApplication.setLibraryPaths(paths)


def page_sizes(path):
    return re.findall(rb"/MediaBox \[0 0 (\d+)", path.read_bytes())


def run(name, window, document):
    next(each for each in actions.commands(window, document) if each.name == name).run()


def laid_out(qtbot, dialog):
    qtbot.waitUntil(dialog.pdf_button.isEnabled, timeout=PATIENCE)
    return "".join(pages_of(dialog.preview.report))


def test_it_opens_at_the_current_plans_summary_with_the_page_count(qtbot, opened, document):
    document.set_current(document.scenarios[1])
    dialog = opened()
    order = dialog.choices.order
    assert (order.scenarios, order.sections) == ((document.current,), ["summary"])
    assert dialog.length.text() == "1 page"
    assert not dialog.choices.sections["changes"].isEnabled()


def test_the_preview_follows_the_choices_and_only_the_paper_is_remembered(qtbot, opened):
    dialog = opened("summary", "timeline")
    dialog.choices.scenarios.item(1).setCheckState(Qt.CheckState.Checked)
    laid_out(qtbot, dialog)
    titles = [page.title for page in dialog.preview.report.pages]
    assert titles == ["Summary", "Timeline: Base", "Timeline: RCPT"]
    assert dialog.length.text() == "3 pages"
    dialog.preview.go_to(1)
    assert dialog.preview.page == 1
    dialog.choices.paper.setCurrentText("Letter")
    assert not dialog.print_button.isEnabled()
    dialog.reject()
    assert [page.size.width() for page in opened().preview.report.pages] == [612]


def test_dates_and_names_choose_the_pairings(qtbot, opened):
    dialog = opened("book")
    form = dialog.choices.scope
    form.first.setDate(form.last.date())
    text = laid_out(qtbot, dialog)
    assert ("|HKG001|" in text, "|HKG002|" in text) == (False, True)
    assert "Only the pairings away on or after 2 Mar 2027." in text
    form.pairings.setCurrentIndex(form.pairings.count() - 1)
    form.names.setText("hkg002, HKG9")
    qtbot.waitUntil(lambda: "There is no pairing HKG9." in dialog.banner.text())
    assert not dialog.print_button.isEnabled()


def test_a_selected_pairing_is_found_in_other_plans_by_its_name(qtbot, opened, document):
    document.selected_pairings = (2,)
    dialog = opened("pairings")
    dialog.choices.scope.pairings.setCurrentText("Selected on the Plan page (1)")
    assert dialog.choices.order.scope.pairings == ("2",)
    dialog.choices.scenarios.item(1).setCheckState(Qt.CheckState.Checked)
    assert dialog.choices.order.scope.pairings == ("HKG002",)


def test_bases_are_ticked_by_keyboard(qtbot, opened):
    choices = opened("book").choices
    choices.scope.menu.setActiveAction(choices.scope.menu.actions()[0])
    qtbot.keyClick(choices.scope.menu, Qt.Key.Key_Space)
    assert (choices.order.scope.bases, choices.scope.bases.text()) == (("HKG",), "HKG")


def test_with_nothing_ticked_nothing_can_be_printed(qtbot, opened):
    dialog = opened("summary")
    dialog.choices.sections["summary"].setChecked(False)
    qtbot.waitUntil(lambda: "Tick at least one" in dialog.banner.text())
    assert (dialog.preview.report, dialog.print_button.isEnabled()) == (None, False)


def test_save_as_pdf(qtbot, opened, save_as):
    dialog, path = opened("summary", "pairings"), save_as("report.pdf")
    with qtbot.waitSignal(dialog.accepted, timeout=PATIENCE):
        dialog.pdf_button.click()
    assert len(page_sizes(path)) == 2


def test_a_cancelled_pdf_is_not_written(opened, save_as, monkeypatch):
    dialog, path, cancelled = opened("summary"), save_as("report.pdf"), threading.Event()
    monkeypatch.setattr(report_dialog, "pdf", lambda *_: cancelled.wait(30) and b"%PDF")
    dialog.pdf_button.click()
    dialog.findChild(QProgressDialog).canceled.emit()
    cancelled.set()
    assert finish_tasks(30)
    assert (path.exists(), dialog.isVisible()) == (False, True)


@pytest.mark.usefixtures("no_print_system")
def test_printing_a_range_turns_wide_pages_to_the_paper(qtbot, opened, tmp_path, monkeypatch):
    def choose(parent, printer, pages):
        printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        printer.setOutputFileName(str(tmp_path / "printed.pdf"))
        printer.setFromTo(2, pages)
        return True

    monkeypatch.setattr(report_dialog, "choose_printer", choose)
    dialog = opened("summary", "timeline", "book")
    with qtbot.waitSignal(dialog.accepted, timeout=PATIENCE):
        dialog.print_button.click()
    upright = f"{dialog.preview.report.pages[0].size.width():.0f}".encode()
    assert page_sizes(tmp_path / "printed.pdf") == [upright] * 2


def test_an_export_asks_which_scenario(qtbot, window, document, save_as, monkeypatch):
    def choose_second(dialog):
        dialog.findChild(ScenarioList).setCurrentRow(1)
        return True

    monkeypatch.setattr(dialogs.FormDialog, "run", choose_second)
    path = save_as("legs.csv")
    with qtbot.waitSignal(notifier().noted, timeout=PATIENCE):
        run("export_legs", window, document)
    with path.open(encoding="utf-8-sig") as file:
        assert {row["plan"] for row in csv.DictReader(file)} == {"RCPT"}


@pytest.mark.parametrize(
    ("command", "name", "start"),
    [
        ("export_workbook", "a.xlsx", b"PK"),
        ("export_plan", "a.json", b"{"),
        ("export_png", "a.png", b"\x89PNG"),
        ("export_svg", "a.svg", b"<?xml"),
    ],
)
def test_each_export_says_that_its_plan_is_broken(
    qtbot, window, document, save_as, monkeypatch, command, name, start
):
    monkeypatch.setattr(dialogs.FormDialog, "run", lambda _: True)
    document.open(project_of(broken()))
    path = save_as(name)
    with qtbot.waitSignal(notifier().noted, timeout=PATIENCE) as noted:
        run(command, window, document)
    assert path.read_bytes().startswith(start)
    assert "Mine: Not legal" in noted.args[0]


def test_an_imported_plan_joins_the_comparison(qtbot, window, document, tmp_path, monkeypatch):
    path, told = tmp_path / "Today.csv", []
    path.write_bytes(legs_csv(broken()))
    monkeypatch.setattr(dialogs, "ask", lambda _, words, answer: told.append(words) or answer)
    with qtbot.waitSignal(document.scenarios_changed, timeout=PATIENCE):
        add_plan(window, document, path)
    assert "Not legal" in told[0]
    assert document.compared[-1].name == "Today"
    assert document.current.evaluation.figures == broken().evaluation.figures
    document.history.undo()
    assert document.project.names == ("Base", "RCPT")


def test_a_plan_needs_its_schedule_first(window, document, tmp_path):
    document.open(Project())
    with pytest.raises(InputError, match="Open or import that first"):
        add_plan(window, document, tmp_path / "plan.json")
