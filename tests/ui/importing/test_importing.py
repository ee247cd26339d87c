import threading
import zipfile
from datetime import date

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QApplication, QWidget

from crewdesk.delays.fit.made_up import sample_delays
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.files.schedule.sample import sample_schedule
from crewdesk.planning.project import Project
from crewdesk.ui.delays import loading
from crewdesk.ui.importing import actions, attempt
from crewdesk.ui.importing.dialog import ImportDialog
from crewdesk.ui.importing.zones import ZONE_COLUMN
from crewdesk.ui.widgets import dialogs
from tests.files.schedule.test_ssim import leg, ssim
from tests.support import HUB, flight, schedule, settings

TABLE = """Flight,Date,From,To,STD,STA,Fleet
CX1,13MAR27,HKG,TPE,0800,0950,333
KA2,14MAR27,TPE,HKG,1100,1245,321
"""


@pytest.fixture
def window(qtbot):
    window = QWidget()
    qtbot.addWidget(window)
    window.show()
    return window


@pytest.fixture
def settle(qtbot):
    return lambda dialog: qtbot.waitUntil(lambda: not dialog.busy, timeout=20_000)


@pytest.fixture
def preview(qtbot, window, document, tmp_path, settle):
    """preview(text) drops it as a file, and gives the dialog."""

    def shown():
        return [each for each in window.findChildren(ImportDialog) if each.isVisible()]

    def preview(text, paste=False, action=actions.import_files, **how):
        if paste:
            actions.import_text(window, document, text)
        else:
            (tmp_path / "week.csv").write_text(text, encoding="utf-8")
            action(window, document, [tmp_path / "week.csv"], **how)
        qtbot.waitUntil(lambda: bool(shown()), timeout=20_000)
        settle(shown()[0])
        return shown()[0]

    yield preview
    for dialog in shown():
        dialog.reject()


def choose(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())


def shown_column(view, heading):
    rows = view.rows
    headings = [rows.headerData(n, Qt.Orientation.Horizontal) for n in range(rows.columnCount())]
    return [rows.index(row, headings.index(heading)).data() for row in range(rows.rowCount())]


def test_our_own_csv_opens_with_no_questions_and_can_be_undone(qtbot, window, document):
    document.open(
        Project(schedule(flight("A", "AAA-BBB", "8:00", "9:00")), settings({"bases": ["AAA"]}))
    )
    with qtbot.waitSignal(document.schedule_changed, timeout=20_000):
        actions.import_files(window, document, [HUB / "hub-36.csv"])
    assert (len(document.schedule.flights), document.settings.bases) == (36, ())
    assert not window.findChildren(ImportDialog)
    document.history.undo()
    assert (list(document.schedule.by_id), document.settings.bases) == (["A"], ("AAA",))


def test_the_sample_s_made_up_delays_do_not_pass_to_an_imported_schedule(qtbot, window, document):
    sample, delays = apply_delays(sample_schedule(), sample_delays(sample_schedule()))
    document.open(Project(sample, settings(), delays=delays))
    with qtbot.waitSignal(document.schedule_changed, timeout=20_000):
        actions.import_files(window, document, [HUB / "hub-36.csv"])
    assert {each.overrun.source for each in document.schedule.flights} == {"file"}
    assert document.delays.actual is None


def test_reading_is_off_the_ui_thread(preview, settle, monkeypatch):
    threads, real = [], attempt.preview

    def spy(*given):
        threads.append(threading.current_thread() is threading.main_thread())
        return real(*given)

    monkeypatch.setattr(attempt, "preview", spy)
    dialog = preview(TABLE)
    choose(dialog.choices.times, "UTC")
    assert not dialog.go.isEnabled()
    settle(dialog)
    assert threads == [False, False]


def test_block_times_follow_the_reading_and_a_question_blocks_the_import(preview, settle, document):
    dialog = preview("Date,From,To,STD,STA\n13MAR27,HKG,NRT,0800,1240")
    assert "local, UTC or on one clock?" in dialog.banner.text()
    dialog.accept()
    assert dialog.isVisible()
    for reading, block in (("UTC", "4:40"), ("Local time", "3:40")):
        choose(dialog.choices.times, reading)
        settle(dialog)
        assert shown_column(dialog.flights, "Block") == [block]
    dialog.go.click()
    assert [each.block for each in document.schedule.flights] == [220]


def test_an_edited_mapping_is_used_remembered_and_forgotten(preview, settle, document):
    dialog = preview(TABLE)
    choose(dialog.mapping.boxes[6], "Tail")
    settle(dialog)
    dialog.go.click()
    assert [each.tail for each in document.schedule.flights] == ["333", "321"]
    again = preview(TABLE.replace("333", "77W"))
    assert shown_column(again.flights, "Tail") == ["77W", "321"]
    again.forget.click()
    settle(again)
    assert shown_column(again.flights, "Fleet") == ["77W", "321"]


def test_a_field_moves_to_the_chosen_column_and_a_missing_one_is_asked_for(preview, settle):
    dialog = preview(TABLE)
    choose(dialog.mapping.boxes[5], "Departure")
    settle(dialog)
    assert dialog.mapping.boxes[4].currentData() == ""
    assert "holds the arrival?" in dialog.banner.text()
    assert not dialog.go.isEnabled()


def test_bad_rows_are_shown_and_left_out_only_by_choice(preview, document):
    dialog = preview(TABLE + "CX3,15MAR27,HKG,TPE,<b>x</b>,0950,333\n")
    assert dialog.tabs.currentWidget() is dialog.problems
    assert shown_column(dialog.problems, "Row") == ["4"]
    assert "STD: “<b>x</b>”" in shown_column(dialog.problems, "Reason")[0]
    dialog.problems.selectRow(0)
    assert dialog.mapping.cells.currentIndex().data() == "<b>x</b>"
    assert not dialog.go.isEnabled()
    dialog.skip.click()
    dialog.go.click()
    assert len(document.schedule.flights) == 2


def test_an_unknown_airport_gets_its_zone(preview, settle, document, qtbot):
    dialog = preview(TABLE + "CX3,15MAR27,HKG,QQQ,0800,1150,333\n")
    assert dialog.tabs.currentWidget() is dialog.zones
    for typed, said in (("Mars", "not a time zone"), ("asia/tokyo", "3 flights")):
        dialog.zones.cellClicked.emit(0, ZONE_COLUMN)
        editor = dialog.zones.indexWidget(dialog.zones.model().index(0, ZONE_COLUMN))
        editor.setEditText(typed)
        dialog.zones.setCurrentCell(0, ZONE_COLUMN)
        dialog.zones.setCurrentCell(1, 0)
        settle(dialog)
        assert said in dialog.banner.text()
    dialog.go.click()
    assert document.schedule.zones == {"QQQ": "Asia/Tokyo"}


def test_a_pattern_expands_over_the_picked_dates(preview, settle, document):
    dialog = preview("From,To,STD,STA,Days\nHKG,TPE,0800,0950,1.3....")
    assert dialog.read.preview.dates.first > date.today()
    dialog.choices.first.setDate(QDate(2060, 3, 1))
    dialog.choices.last.setDate(QDate(2060, 3, 8))
    settle(dialog)
    dialog.go.click()
    assert [each.departure.day for each in document.schedule.flights] == [1, 3, 8]


def test_filters(preview, settle):
    dialog = preview(TABLE)
    dialog.choices.carriers.menu().actions()[2].trigger()
    settle(dialog)
    assert shown_column(dialog.flights, "Flight") == ["KA2"]
    dialog.choices.carriers.menu().actions()[0].trigger()
    dialog.choices.fleets.menu().actions()[2].trigger()
    settle(dialog)
    assert shown_column(dialog.flights, "Flight") == ["CX1"]


def test_pasted_cells_can_be_added_to_the_open_schedule(preview, document):
    document.open(Project(schedule(flight("A", "HKG-TPE", "8:00", "9:45")), settings()))
    dialog = preview(TABLE.replace(",", "\t"), paste=True)
    assert dialog.go.text() == "Add 2 flights"
    dialog.go.click()
    assert (len(document.schedule.flights), document.settings.bases) == (3, ("HKG",))


def test_one_clock_is_not_added_to_zoned_times(preview, document):
    document.open(Project(schedule(flight("A", "HKG-TPE", "8:00", "9:45")), settings()))
    own = "origin,destination,departure,arrival\nAIR1,AIR2,2027-03-01T08:00,2027-03-01T09:00"
    dialog = preview(own, offer_append=True)
    dialog.append.click()
    assert "can't be mixed" in dialog.banner.text()
    assert not dialog.go.isEnabled()


def test_cancelling_mid_read_changes_nothing(preview, document):
    dialog = preview(TABLE)
    choose(dialog.choices.times, "UTC")
    dialog.reject()
    QApplication.processEvents()
    assert not document.schedule.flights


def test_a_file_that_is_no_schedule_shows_an_error(qtbot, window, document, tmp_path, errors):
    (tmp_path / "a.csv").write_bytes(b"")
    actions.import_files(window, document, [tmp_path / "a.csv"])
    qtbot.waitUntil(lambda: bool(errors), timeout=20_000)
    assert "a.csv is empty" in errors.pop()


def test_a_paste_is_a_table_only_with_its_headings():
    assert actions.looks_like_table(TABLE)
    for text in ("", "HKG", "HKG\tTPE\t08:00\t09:50", TABLE.split("\n", 1)[1]):
        assert not actions.looks_like_table(text)


def test_the_template_is_one_click_away(window, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "choose_save_file", lambda *_: tmp_path / "blank.csv")
    actions.save_template(window)
    assert (tmp_path / "blank.csv").read_text(encoding="utf-8").startswith("id,flight,origin")


@pytest.fixture
def answer(settle):
    def answer(dialog, words):
        next(each for each in dialog.answers.buttons if each.text() == words).click()
        settle(dialog)

    return answer


@pytest.mark.parametrize(("words", "numbers"), [("Yes if it flies", 1), ("Ignore it", 2)])
def test_a_doubted_column_is_settled_beside_its_question_and_remembered(
    preview, answer, words, numbers
):
    text = TABLE.replace("Fleet", "Xyz").replace("333", "Y").replace("321", "N")
    dialog = preview(text)
    assert "Xyz looks like a yes or no" in dialog.banner.text()
    answer(dialog, words)
    assert (len(shown_column(dialog.flights, "Flight")), dialog.answers.buttons) == (numbers, [])
    dialog.go.click()
    assert preview(text).go.isEnabled()


def test_a_named_clock_and_the_week_s_first_day_are_answered_in_turn(preview, answer):
    dialog = preview("From,To,STD (Lisbon time),STA,Days\nMAD,LIS,0800,0920,06")
    assert "Is 0 Sunday or Monday? (Question 1 of 2)" in dialog.banner.text()
    answer(dialog, "Sunday")
    answer(dialog, "Lisbon time")
    assert [day[:3] for day in shown_column(dialog.flights, "Date")] == ["Sat", "Sun"]
    assert shown_column(dialog.flights, "Departs")[0].startswith("09:00")
    assert dialog.choices.times.currentText() == "Lisbon time"


def test_trains_in_an_ssim_file_are_shown_and_kept_as_deadhead_flights(preview, document, qtbot):
    dialog = preview(ssim(leg(), leg(flight="CX 9400", service="U")))
    assert shown_column(dialog.deadheads, "Flight") == ["CX9400"]
    with qtbot.waitSignal(document.imported):
        dialog.go.click()
    assert [len(document.schedule.flights), len(document.schedule.deadheads)] == [1, 1]


def test_a_timetable_for_deadheads_is_laid_over_the_schedule_s_dates(preview, document):
    document.open(Project(schedule(flight("A", "HKG-TPE", "8:00", "9:45")), settings()))
    timetable = "Flight,From,To,STD,STA\nXB1,TPE,HKG,1100,1245"
    dialog = preview(timetable, action=actions.import_deadheads)
    assert dialog.go.text() == "Import 5 deadhead flights"
    dialog.go.click()
    assert list(document.schedule.by_id) == ["A"]
    assert [each.departure.day for each in document.schedule.deadheads] == [27, 28, 1, 2, 3]
    again = preview(timetable.replace("XB1", "XB2"), action=actions.import_deadheads)
    again.go.click()
    assert len(document.schedule.deadheads) == 10
    for day, kept in (("02MAR27", 10), ("02APR27", 0)):  # they outlast a schedule of their dates
        preview(f"Date,From,To,STD,STA\n{day},HKG,TPE,0800,0950").go.click()
        assert len(document.schedule.deadheads) == kept


@pytest.mark.parametrize("is_zipped", [False, True])
def test_a_dropped_history_is_offered_as_one(
    qtbot, window, document, tmp_path, monkeypatch, is_zipped
):
    document.open(Project(schedule(flight("A", "HKG-TPE", "8:00", "9:45")), settings()))
    path, loaded = tmp_path / "flown.csv", []
    text = "Date,From,To,STD,STA,Actual arrival\n13MAR27,HKG,TPE,0800,0950,1005\n"
    if is_zipped:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("flown.csv", text)
    else:
        path.write_text(text, encoding="utf-8")
    monkeypatch.setattr(dialogs, "ask", lambda _parent, _question, first, *_: first)
    monkeypatch.setattr(loading, "load_history", lambda *given: loaded.append(given[2]))
    actions.import_files(window, document, [path])
    qtbot.waitUntil(lambda: loaded == [[path]], timeout=20_000)
    assert list(document.schedule.by_id) == ["A"]


def test_a_history_can_still_be_imported_as_a_schedule(preview, monkeypatch):
    monkeypatch.setattr(dialogs, "ask", lambda *_: "Import as a schedule")
    dialog = preview("Date,From,To,STD,STA,Actual arrival\n13MAR27,HKG,TPE,0800,0950,1005\n")
    assert shown_column(dialog.flights, "Block") == ["1:50"]
