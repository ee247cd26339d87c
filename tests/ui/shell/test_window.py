import errno
import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from crewdesk.files.project.project_file import load_project
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.paths import user_folder
from crewdesk.planning.project import Project
from crewdesk.tables.paper_comparison import paper_tables
from crewdesk.ui import app
from crewdesk.ui.commands import Commands
from crewdesk.ui.delays import loading
from crewdesk.ui.help.reference import Reference
from crewdesk.ui.importing.dialog import ImportDialog
from crewdesk.ui.notifier import log, notifier
from crewdesk.ui.preferences import preferences
from crewdesk.ui.schedule.columns import POSITION
from crewdesk.ui.shell.autosave import abandoned_copies
from crewdesk.ui.shell.pages import PAGES
from crewdesk.ui.shell.recent import recent_projects
from crewdesk.ui.theme import DARK, LIGHT, theme
from tests.support import HUB, flight, plan, schedule

ONE_FLIGHT = schedule(flight("F1", "HKG-TPE", "8:00", "9:45"))


def edited(planner):
    planner.document.open(Project(ONE_FLIGHT))
    planner.document.change_settings({"rules.min_sit": 45}, "Change")
    return planner.document


def test_import_edit_undo_solve_all_compare_save_and_reopen(planner, tmp_path):
    document = planner.document
    planner.drop(HUB / "hub-36.csv")
    assert planner.window.pages.name == "schedule"
    imported = document.schedule
    assert len(imported.flights) == 36

    table = planner.page("schedule").table
    table.setFocus()
    table.select([0], POSITION["overrun_mean"], cell_only=True)
    planner.type("77")
    assert document.schedule.flights[0].overrun.mean == 77
    planner.press("Ctrl+Z")
    assert document.schedule is imported
    planner.press("Ctrl+Y")

    planner.qtbot.mouseClick(planner.window.toolbar.solve_all, Qt.MouseButton.LeftButton)
    planner.wait_for_solver()
    assert [s.name for s in document.compared] == [
        "Lowest cost",
        "Fewest affected within 5%",
        "Most buffer within 5%",
        "Least delay within 5%",
    ]
    assert all(s.evaluation.legal and not document.out_of_date(s) for s in document.scenarios)
    assert (planner.window.pages.name, document.current.name) == (
        "compare",
        "Least delay within 5%",
    )
    document.save_comparison("All four")
    project, tables = document.project, paper_tables(document.compared)

    path = tmp_path / "März & co.crewdesk"
    planner.will_save_to(path)
    assert planner.window.isWindowModified()
    planner.press("Ctrl+S")
    assert not planner.window.isWindowModified()
    assert planner.window.close()

    planner.start()
    assert "März & co" in planner.window.welcome.recent.item(0).text()
    planner.drop(path)
    reopened = planner.document
    assert reopened.project == project
    assert paper_tables(reopened.comparisons["All four"]) == tables
    assert [s.evaluation.figures for s in reopened.scenarios] == [
        s.evaluation.figures for s in project.scenarios
    ]
    assert not reopened.modified and not reopened.solver.running
    for page in PAGES:
        assert planner.page(page).isVisible()
        assert planner.window.minimumSizeHint().width() <= 1366
        assert planner.window.minimumSizeHint().height() <= 700


def test_cells_pasted_with_their_headings_open_the_import_preview(planner):
    QGuiApplication.clipboard().setText("From\tTo\tSTD\tSTA\nHKG\tTPE\t2027-03-01 08:00\t09:45\n")
    planner.press("Ctrl+V")
    planner.qtbot.waitUntil(lambda: bool(planner.window.findChild(ImportDialog)), timeout=30_000)
    planner.window.findChild(ImportDialog).reject()
    assert planner.window.welcome.isVisible()


def test_the_sample_opens_with_its_history_and_nothing_to_save(planner):
    with planner.qtbot.waitSignal(planner.document.opened, timeout=60_000):
        planner.window.welcome.sample.click()
    assert planner.document.delays.fit and not planner.document.modified
    planner.do("close")
    assert planner.window.welcome.isVisible()


@pytest.mark.parametrize(
    ("answer", "closes"), [(None, False), ("Don't save", True), ("Save", True)]
)
def test_closing_asks_about_unsaved_changes(planner, tmp_path, answer, closes):
    edited(planner)
    planner.will_save_to(path := tmp_path / "a.crewdesk")
    planner.answers.append(answer)
    assert planner.window.close() == closes
    assert path.exists() == (answer == "Save")


@pytest.mark.parametrize(("code", "words"), [(errno.ENOSPC, "full"), (errno.EROFS, "read-only")])
def test_a_failed_save_keeps_the_file_the_work_and_the_window(
    planner, tmp_path, monkeypatch, errors, code, words
):
    document = edited(planner)
    planner.window.files.save_to(path := tmp_path / "a.crewdesk")
    saved = path.read_bytes()
    document.change_settings({"rules.min_sit": 50}, "Change")

    def fail_halfway(self, content):
        self.write_text("{")
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(Path, "write_bytes", fail_halfway)
    planner.answers.append("Save")
    assert not planner.window.close()
    assert words in errors.pop()
    assert path.read_bytes() == saved
    assert document.modified and document.settings.rules.min_sit == 50


def test_saving_over_a_file_that_someone_else_changed_asks_first(planner, tmp_path):
    edited(planner)
    planner.window.files.save_to(path := tmp_path / "a.crewdesk")
    path.write_text("a colleague's")
    planner.answers.append(None)
    planner.do("save")
    assert path.read_text() == "a colleague's"
    planner.answers.append("Replace it")
    planner.do("save")
    assert load_project(path) == planner.document.project


def test_save_suggests_the_projects_own_folder_and_a_name_that_is_free(
    planner, tmp_path, monkeypatch
):
    suggested = []
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *given: (suggested.append(Path(given[2])), "")
    )
    (week := tmp_path / "week.csv").write_bytes((HUB / "hub-36.csv").read_bytes())
    planner.drop(week)
    preferences().setValue("folder", str(tmp_path / "histories"))
    planner.do("save")
    planner.window.files.save_to(suggested[0])
    planner.do("save_as")
    assert suggested == [tmp_path / "week.crewdesk", tmp_path / "week (2).crewdesk"]


def test_a_dropped_history_does_not_move_where_save_opens(planner, tmp_path, monkeypatch):
    suggested, loaded = [], []
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *given: (suggested.append(Path(given[2])), "")
    )
    monkeypatch.setattr(loading, "load_history", lambda *given: loaded.append(given))
    (week := tmp_path / "week.csv").write_bytes((HUB / "hub-36.csv").read_bytes())
    planner.drop(week)
    (flown := tmp_path / "histories" / "flown.csv").parent.mkdir()
    flown.write_text("Date,From,To,STD,STA,Actual arrival\n13MAR27,HKG,TPE,0800,0950,1005\n")
    planner.answers.append("Use as a history")
    planner.window.files.open_files([flown])
    planner.qtbot.waitUntil(lambda: bool(loaded), timeout=20_000)
    planner.do("save")
    assert suggested == [tmp_path / "week.crewdesk"]


def test_a_project_that_will_not_open_leaves_the_open_one(planner, tmp_path, errors):
    planner.document.open(Project(ONE_FLIGHT))
    planner.window.files.save_to(path := tmp_path / "gone.crewdesk")
    path.unlink()
    planner.window.files.open_files([path])
    planner.qtbot.waitUntil(lambda: bool(errors))
    assert "There is no file" in errors.pop()
    assert planner.document.schedule is ONE_FLIGHT
    assert recent_projects() == []


CRASH = """
import os
from PySide6.QtWidgets import QApplication
from crewdesk.ui.shell import autosave
from crewdesk.ui import document
from tests.support import flight, schedule
app = QApplication([])
autosave.DELAY_SECONDS = 0
open_one = document.Document()
saver = autosave.Autosave(open_one)
open_one.set_schedule(schedule(flight("F1", "HKG-TPE", "8:00", "9:45")), "Add")
while not saver._copy.file.exists():
    app.processEvents()
os._exit(1)
"""


def test_work_is_recovered_after_a_crash(planner, tmp_path):
    subprocess.run([sys.executable, "-c", CRASH], timeout=60, cwd=Path(__file__).parents[3])
    planner.answers += [None, "Recover"]
    assert not planner.window.files.offer_recovery()
    assert planner.window.files.offer_recovery()
    assert "before Test was saved" in planner.questions[0]
    assert planner.document.schedule == ONE_FLIGHT and planner.document.modified
    assert list(user_folder("autosave").glob("*.crewdesk")), "a second crash must lose nothing"
    assert not abandoned_copies(), "another window must not take it"
    planner.window.files.save_to(tmp_path / "a.crewdesk")
    assert not list(user_folder("autosave").iterdir())


def test_an_unexpected_error_is_logged_and_points_to_the_log(planner, errors, monkeypatch):
    monkeypatch.setattr(log, "handlers", [])
    monkeypatch.setattr(notifier(), "log_file", None)
    app.start_log()
    for _ in range(2):
        notifier().error(KeyError("the cause"))
        errors.pop()
    log.handlers[0].close()
    shown = planner.dismiss_error()
    assert str(notifier().log_file) in shown and "KeyError" not in shown
    assert "KeyError: 'the cause'" in notifier().log_file.read_text()


def test_the_theme_and_the_size_are_remembered(planner):
    planner.window.showNormal()
    planner.window.resize(planner.window.width(), 555)
    planner.do("theme_dark")
    assert QApplication.palette().color(QPalette.ColorRole.Window).name() == DARK.window
    planner.window.close()
    theme().set_mode("light")
    planner.start()
    assert theme().dark and planner.window.height() == 555


def test_a_narrow_window_keeps_every_control_of_the_toolbar_in_view(planner):
    planner.do("new")
    window = planner.window
    window.showNormal()
    window.resize(100, 600)
    QApplication.processEvents()
    for control in (window.pages.tabs, window.toolbar.aim, window.toolbar.solve_all):
        assert control.visibleRegion().boundingRect() == control.rect()


def test_the_theme_follows_the_system(monkeypatch):
    hints = QGuiApplication.styleHints()
    theme().set_mode("system")
    monkeypatch.setattr(type(hints), "colorScheme", lambda _: Qt.ColorScheme.Dark)
    hints.colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    assert theme().dark


@pytest.mark.parametrize("colours", [LIGHT, DARK])
def test_text_has_the_contrast_that_wcag_asks(colours):
    def luminance(name):
        channels = [part / 255 for part in bytes.fromhex(getattr(colours, name)[1:])]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    tones = ("accent", "good", "warning", "bad")
    pairs = [(ink, paper) for ink in ("text", "muted", *tones) for paper in ("window", "surface")]
    pairs += [("text", f"{tone}_soft") for tone in tones] + [("on_button", "button")]
    for pair in pairs:
        darker, lighter = sorted(map(luminance, pair))
        assert lighter / darker >= 4.5, pair


def test_no_key_or_menu_letter_has_two_meanings(planner):
    window = planner.window
    everywhere = window.findChildren(Commands, options=Qt.FindChildOption.FindDirectChildrenOnly)
    for page in PAGES:
        sets = (*everywhere, *planner.page(page).findChildren(Commands))
        keys = Counter(key.toString() for each in sets for row in each for key in row.sequences)
        assert "" not in keys and max(keys.values()) == 1, keys.most_common(1)
        for menu in (planner.window.menuBar(), *planner.window.findChildren(QMenu)):
            texts = (action.text().lower() for action in menu.actions())
            letters = [letter for text in texts for letter in re.findall("&(.)", text)]
            assert len(letters) == len(set(letters)), [a.text() for a in menu.actions()]


def test_a_letter_typed_in_an_open_menu_is_not_a_key_of_the_page(planner):
    scenario = Scenario("A", ONE_FLIGHT, plan("F1"))
    planner.document.open(Project.of([scenario], scenario.plan.settings))
    planner.document.show_flight("F1")
    themes = next(menu for menu in planner.window.findChildren(QMenu) if menu.title() == "&Theme")
    themes.popup(planner.window.pos())
    planner.qtbot.keyClick(themes, Qt.Key.Key_L)
    assert theme().mode == "light" and not planner.document.settings.requests.locked


def test_the_glossary_and_the_keys_can_be_searched(planner):
    for command, sought, found, hidden in (
        ("glossary", "deadhead", "Ground transfer", "Briefing"),
        ("keys", "solve all", "Shift+F5", "Undo"),
    ):
        planner.do(command)
        dialog = planner.window.findChildren(Reference)[-1]
        assert hidden in dialog.text.toPlainText()
        dialog.search.setText(sought)
        assert found in dialog.text.toPlainText() and hidden not in dialog.text.toPlainText()
        dialog.close()


START = """
import sys
from PySide6.QtWidgets import QApplication
from crewdesk.ui.app import MainWindow
app = QApplication([])
window = MainWindow()
window.show()
print(*sorted({"numba", "mip", "pandas", "pyqtgraph"} & set(sys.modules)), end="none")
"""


def test_the_window_opens_without_the_heavy_libraries():
    ended = subprocess.run([sys.executable, "-c", START], capture_output=True, timeout=60)
    assert (ended.stdout, ended.returncode) == (b"none", 0)
    assert b"Traceback" not in ended.stderr
