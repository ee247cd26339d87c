import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from crewdesk.files.project.project_file import save_project
from crewdesk.files.schedule.own_csv import save_schedule
from crewdesk.planning.project import Project
from tests.report.made_up import SCHEDULE, base, broken, project_of, robust


@pytest.fixture
def project(tmp_path):
    path = tmp_path / "spring.crewdesk"
    save_project(path, project_of(base(), robust(), broken()))
    return path


def test_a_pdf_needs_no_display(project, tmp_path):
    out = tmp_path / "報告.pdf"
    command = sys.executable, "-m", "crewdesk", "report", project, "-o", out, "--paper", "Letter"
    desktop = os.environ | {"QT_QPA_PLATFORM": "xcb", "QT_QPA_PLATFORMTHEME": "gtk3"}
    ran = subprocess.run(command, env=desktop, capture_output=True, check=False)
    assert (ran.returncode, ran.stdout) == (0, b"")
    assert b"Mine: Not legal" in ran.stderr
    assert b"/MediaBox [0 0 612" in out.read_bytes()
    if not shutil.which("pdftotext"):
        pytest.skip("the PDF was written, but reading its text needs pdftotext")
    text = subprocess.run(["pdftotext", out, "-"], capture_output=True, check=True).stdout
    for words in (b"Crew pairing report", b"<b>x</b>", b"=1+1", b"Affected flights"):
        assert words in text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can be without fonts")
def test_with_no_fonts_it_says_so_rather_than_write_blank_pages(project, tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    command = sys.executable, "-m", "crewdesk", "report", project, "-o", tmp_path / "out.pdf"
    bare = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    ran = subprocess.run(command, env=bare, capture_output=True, check=False)
    assert (ran.returncode, b"has no fonts" in ran.stderr) == (2, True)
    assert not (tmp_path / "out.pdf").exists()


def test_an_export_takes_the_current_plan_or_the_one_named(crewdesk, project, tmp_path):
    out = tmp_path / "plan.json"
    ran = crewdesk("report", project, "-o", out)
    assert (ran.code, json.loads(out.read_text())["model"]) == (0, "base")
    assert "--scenario chooses RCPT and Mine" in " ".join(ran.err.split())
    crewdesk("report", project, "-o", out, "--scenario", "rcpt")
    assert json.loads(out.read_text())["model"] == "rcpt"


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"objective.budget": 5, "solver.seed": 3}, ""),
        (
            {"rules.min_sit": 45},
            "RCPT is out of date. Changed since this plan was made: the rules.",
        ),
    ],
)
def test_new_rules_outdate_an_export_but_a_new_budget_does_not(
    crewdesk, tmp_path, changes, warning
):
    project, path, out = project_of(robust()), tmp_path / "p.crewdesk", tmp_path / "plan.json"
    save_project(path, replace(project, settings=project.settings.changed(changes)))
    crewdesk("report", path, "-o", out)
    assert json.loads(out.read_text())["warning"] == warning


def test_check_reads_the_legs_back(crewdesk, project, tmp_path):
    flights, legs = tmp_path / "flights.csv", tmp_path / "legs.csv"
    save_schedule(flights, SCHEDULE)
    crewdesk("report", project, "-o", legs)
    ran = crewdesk("check", flights, legs, "--json")
    assert (ran.code, ran.json["figures"]["cost"]) == (0, 1332.5)


@pytest.mark.parametrize(
    ("name", "flags", "words"),
    [
        ("out.docx", [], "The endings are .pdf"),
        ("out.pdf", ["--sections", "summary,map"], "there is no 'map'"),
        ("out.pdf", ["--scenario", "Best"], "The scenarios are Base, RCPT and Mine"),
        ("out.csv", ["--sections", "summary"], "are for a PDF"),
        ("out.csv", ["--scenario", "Base", "--scenario", "RCPT"], "holds one plan"),
        ("out.xlsx", ["--pages"], "are for a PDF"),
        ("out.pdf", ["--base", "HKG,XXX"], "There is no base XXX"),
        ("out.pdf", ["--pairing", "HKG999", "--pages"], "There is no pairing HKG999"),
        ("out.pdf", ["--from", "2027-03-02", "--to", "2027-03-01"], "is after the last"),
        ("out.json", ["--base", "HKG"], "holds a whole plan"),
        ("nowhere/out.xlsx", [], "Its folder does not exist"),
    ],
)
def test_bad_input(crewdesk, project, tmp_path, name, flags, words):
    ran = crewdesk("report", project, "-o", tmp_path / name, *flags)
    assert (ran.code, ran.out) == (2, "")
    assert words in " ".join(ran.err.split())
    assert not (tmp_path / name).exists()


def test_a_project_with_no_plans(crewdesk, tmp_path):
    save_project(tmp_path / "new.crewdesk", Project(SCHEDULE))
    ran = crewdesk("report", tmp_path / "new.crewdesk", "-o", tmp_path / "out.pdf")
    assert (ran.code, "has no plans" in " ".join(ran.err.split())) == (2, True)


def test_the_pages_of_a_part_are_counted_and_nothing_is_written(crewdesk, project, qapp):
    sheets = "--scenario", "Base", "--sections", "pairings", "--page-per-pairing", "--pages"
    whole = crewdesk("report", project, *sheets).out
    one = crewdesk("report", project, *sheets, "--pairing", "hkg001").out
    assert (int(whole), int(one)) == (len(base().plan.pairings), 1)
    assert list(project.parent.iterdir()) == [project]
    assert "Say what to write" in crewdesk("report", project).err
