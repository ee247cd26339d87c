import gzip
import zipfile
from dataclasses import replace

import pytest

from crewdesk.files.history import past_files
from crewdesk.files.history.actual_times import read_actual
from crewdesk.files.history.past_files import open_past
from crewdesk.files.history.reading import read_history
from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.model.errors import InputError
from tests.files.history.made_up_month import lines, write_month
from tests.support import flight, schedule

AIRCRAFT, DAYS = {"XA": 20, "XB": 3}, 4
OURS = schedule(flight("A", "DEN-ORD", "8:00", "10:00", number="XA1"))
TEXT = "".join(lines(AIRCRAFT, DAYS))


@pytest.fixture
def month(tmp_path):
    return write_month(tmp_path / "month.zip", AIRCRAFT, DAYS)


def zipped(path, **members):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            archive.writestr(name.replace("_", "."), text)
    return [path]


def rows(history):
    return sorted(zip(*history.columns.values(), strict=True), key=str)


def test_the_archive_gives_what_the_importer_reads_in_its_table(month, tmp_path):
    (plain := tmp_path / "month.csv").write_text(TEXT, encoding="utf-8", newline="")
    quick, usual = read_history([month], OURS), read_history([plain], OURS)
    assert rows(quick) == rows(usual) and 380 < quick.flights < 400
    assert any(quick.inherited)
    for history in (quick, usual):
        assert history.notes[0] == "Read for XA, the schedule's own: 400 of 460 rows."
        assert any(note.startswith("Left out as cancelled") for note in history.notes)
    (packed := tmp_path / "month.csv.gz").write_bytes(gzip.compress(TEXT.encode()))
    assert rows(read_history([packed], OURS)) == rows(quick)

    flights = read_schedule([plain], ImportOptions(carriers=frozenset({"XB"}))).schedule
    assert read_actual([month], flights).overruns == read_actual([plain], flights).overruns


def test_the_planner_may_pick_the_carrier(month, monkeypatch):
    assert open_past([month]).carriers == {"XA": 400, "XB": 60}
    assert read_history([month], OURS, ImportOptions(carriers=frozenset({"xb"}))).flights <= 60
    with pytest.raises(InputError, match=r"no flight of ZZ. Choose among XA \(400\) and XB \(60\)"):
        read_history([month], OURS, ImportOptions(carriers=frozenset({"ZZ"})))
    strangers = replace(OURS, flights=(replace(OURS.flights[0], number="17"),))
    assert "all are read" in read_history([month], strangers).notes[0]
    monkeypatch.setattr(past_files, "MOST_UNASKED", 100)
    with pytest.raises(InputError, match="Choose with --carrier: XA"):
        read_history([month], strangers)


FIELDS = "FL_DATE,OP_UNIQUE_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,"
DELAYS = "DEP_DELAY,ARR_DELAY,LATE_AIRCRAFT_DELAY\n"


def test_a_download_of_chosen_fields_accounts_for_every_row(tmp_path):
    text = (
        "1/2/2027 12:00:00 AM,XA,1,LAX,JFK,2350,0805,5.00,20.00,3.00\n"
        "1/2/2027 12:00:00 AM,XA,1,LAX,JFK,2350,0805,5.00,20.00,3.00\n"
        "\n"
        "1/2/2027 12:00:00 AM,XA,2,ATL,BHM,1000,0955,0.00,-4.00,\n"
        "1/2/2027 12:00:00 AM,XA,3,GUM,HNL,0700,1820,0.00,1.00,\n"
        "1/2/2027 12:00:00 AM,XA,4,ATL,BHM,1075,1155,0.00,1.00,\n"
        "1/2/2027 12:00:00 AM,XA,5,ATL,BHM,1200,1155\n"
    )
    history = read_history(zipped(tmp_path / "T.zip", T_csv=FIELDS + DELAYS + text))
    assert (history.block, history.inherited) == ((315, 55, 440), (3, 0, 0))
    assert len(set(history.day)) == 1 and history.day[0] % 7 == 6  # a Saturday, so January
    notes = "\n".join(history.notes)
    assert "row 3: this repeats" in notes and "row 7: “1075” is not a time" in notes
    assert "no actual arrival: 1 flight, first at T.zip, row 8" in notes


def test_without_the_causes_or_a_zone_the_importer_takes_over(tmp_path):
    row = "2027-01-02,XA,1,LAX,JFK,2350,0805,5,20"
    no_causes = zipped(tmp_path / "a.zip", a_csv=f"{FIELDS}DEP_DELAY,ARR_DELAY\n{row}")
    assert read_history(no_causes).block == (315,)
    no_zone = zipped(tmp_path / "b.zip", b_csv=f"{FIELDS}{DELAYS}{row.replace('JFK', 'QQQ')},0")
    with pytest.raises(InputError, match="QQQ"):
        read_history(no_zone)


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_on_time_data_that_was_saved_again_in_another_form(tmp_path, encoding, line_end):
    text = f"{FIELDS}{DELAYS}2027-01-02,XA,1,LAX,JFK,2350,0805,5,20,0".replace("\n", line_end)
    assert read_history(zipped(tmp_path / "a.zip", a_csv=text.encode(encoding))).block == (315,)


def test_any_other_history_may_be_zipped_too(tmp_path):
    text = "Date,From,To,STD,STA,ATA\n2027-03-01,HKG,TPE,08:00,09:50,10:00"
    zipped(tmp_path / "past.zip", past_csv=text, readme_txt="Made up")
    assert read_history([tmp_path]).arrival_delay == (10,)


def test_bad_archives_say_what_to_do(month, tmp_path):
    month.write_bytes(month.read_bytes()[:5000])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_history([month])
    with pytest.raises(InputError, match="holds no CSV"):
        read_history(zipped(tmp_path / "a.zip", readme_html=""))
    with pytest.raises(InputError, match="no flight with an actual arrival"):
        read_history(zipped(tmp_path / "b.zip", b_csv=FIELDS + DELAYS))
    with pytest.raises(InputError, match="cut short or damaged, somewhere after row"):
        read_history(zipped(tmp_path / "c.zip", c_csv=TEXT + '2027,1,"XA'))
