from typing import get_args

import pytest

from crewdesk.cli.app import run
from crewdesk.files.schedule import result
from crewdesk.files.schedule.messages import FILE_REMEDIES, Topic
from tests.support import HUB

TABLE = """Flight;Date;From;To;STD;STA
CX1;02/03/2027;HKG;TPE;0800;0950
CX2;03/03/2027;TPE;QQQ;1100;1250
"""


@pytest.fixture
def crewdesk_import(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("CREWDESK_HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text(TABLE, encoding="utf-8")

    def crewdesk_import(words, *more):
        return run(["import", *words.split(), *map(str, more)]), *capsys.readouterr()

    return crewdesk_import


def test_each_question_names_the_flag_that_answers_it(crewdesk_import):
    code, out, err = crewdesk_import("a.csv")
    assert (code, out) == (2, "")
    assert "--date-order dmy" in err
    code, out, err = crewdesk_import("a.csv --date-order dmy")
    assert (code, out) == (2, "")
    assert "--zone CODE=ZONE" in err
    assert "a.csv, row 3, To: QQQ" in err
    code, out, err = crewdesk_import("a.csv --date-order DMY --zone qqq=Asia/Tokyo")
    assert code == 0
    assert out.splitlines()[2] == (
        "CX2-TPE-0303,CX2,TPE,QQQ,2027-03-03T11:00+08:00,2027-03-03T12:50+09:00,,,,,"
    )
    assert "Imported 2 flights" in err


def test_bad_rows_are_skipped_only_when_asked(crewdesk_import):
    code, out, err = crewdesk_import("a.csv --date-order dmy --skip-bad-rows")
    assert (code, len(out.splitlines())) == (0, 2)
    assert "Skipped a.csv, row 3" in err


def test_several_files_are_joined_and_can_be_written_to_a_file(crewdesk_import, tmp_path):
    (tmp_path / "b.txt").write_text("From,To,Dep,Arr\nHKG,TPE,0500,0650", encoding="utf-8")
    code, out, _ = crewdesk_import(
        "b.txt --from 2027-03-01 --to 02MAR27 -o c.csv", HUB / "hub-36.csv"
    )
    assert (code, out) == (0, "")
    assert len((tmp_path / "c.csv").read_text(encoding="utf-8").splitlines()) == 1 + 36 + 2


def test_a_long_list_of_bad_rows_can_be_had_whole(crewdesk_import, tmp_path):
    (tmp_path / "b.csv").write_text("From,To,Dep,Arr\n" + "HKG,TPE,,0650\n" * 300, encoding="utf-8")
    assert "row 301" not in crewdesk_import("b.csv")[2]
    assert "row 301" in crewdesk_import("b.csv --list-all")[2]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("missing.csv", "There is no file missing.csv"),
        ("a.csv --from soon", "--from: “soon”"),
        ("a.csv --from 01/02/2027", "day or its month first"),
        ("a.csv --from 2027-03-05 --to 2027-03-01", "is before the first"),
        ("a.csv --date-order dmy --from 2028-01-01", "Its dates are Tue 2 Mar 2027 to Wed 3 Mar"),
        ("a.csv --zone QQQ", "--zone: “QQQ”"),
        ("a.csv --zone QQQ=Mars", "“Mars” is not a time zone"),
        ("a.csv --column gate=STD", "no field gate"),
        ("a.csv -o a.csv", "would be lost"),
    ],
)
def test_bad_flags(crewdesk_import, words, message):
    code, out, err = crewdesk_import(words)
    assert (code, out) == (2, "")
    assert message in err


def test_a_column_a_week_and_a_clock_are_answered_by_their_flags(crewdesk_import, tmp_path):
    text = "From,To,STD (Lisbon time),STA,Days,Xyz\nMAD,LIS,0800,0920,06,Y\nLIS,MAD,1000,1120,0,N"
    (tmp_path / "b.csv").write_text(text, encoding="utf-8")
    code, _, err = crewdesk_import("b.csv")
    assert code == 2
    assert all(flag in err for flag in ("--ignore-column", "--week-starts", "--clock"))
    code, out, _ = crewdesk_import(
        "b.csv --ignore-column xyz --week-starts sun --clock Europe/Lisbon"
    )
    assert (code, len(out.split())) == (0, 4)
    assert ",MAD,LIS,2027-01-09T09:00+01:00,2027-01-09T09:20+00:00," in out


def test_legs_that_need_no_crew_can_be_written_apart(crewdesk_import, tmp_path):
    text = "From,To,STD,STA,Fleet\nHKG,TPE,0800,0950,333\nHKG,SZX,1000,1100,BUS"
    (tmp_path / "b.csv").write_text(text, encoding="utf-8")
    assert "--deadheads-to" in crewdesk_import("b.csv")[2]
    code, out, _ = crewdesk_import("b.csv --deadheads-to d.csv")
    assert (code, "SZX" in out) == (0, False)
    assert "SZX" in (tmp_path / "d.csv").read_text(encoding="utf-8")


def test_every_question_has_a_remedy_with_flags_and_without():
    assert set(get_args(Topic)) == result._FLAGS.keys() == FILE_REMEDIES.keys()
