"""Files that Crewdesk 1.0 itself wrote, of hub-36, with the figures that it gave."""

import json
from pathlib import Path

import pytest

from crewdesk.files.plans.plan_file import load_plan
from crewdesk.files.project.project_file import load_project, save_project
from crewdesk.files.project.settings_file import read_settings, save_settings
from crewdesk.files.schedule import read_schedule
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.settings.presets import preset, rules_title
from tests.support import HUB

FOLDER = Path(__file__).parents[2] / "data" / "first-release"
FIGURES = json.loads((FOLDER / "far117-figures.json").read_text())


@pytest.mark.parametrize("name", FIGURES)
def test_a_project_keeps_its_verdicts_figures_and_objectives(name):
    found = load_project(FOLDER / "far117.crewdesk").scenario(name).evaluation
    figures = {"legal": found.legal, "objective": found.objective, **found.figures}
    assert {figure: figures[figure] for figure in FIGURES[name]} == pytest.approx(FIGURES[name])


def test_a_project_stays_as_it_was_through_todays_files(tmp_path):
    project = load_project(FOLDER / "far117.crewdesk")
    save_project(tmp_path / "a.crewdesk", project)
    assert load_project(tmp_path / "a.crewdesk") == project
    save_settings(tmp_path / "a.toml", project.settings)
    read = read_settings([tmp_path / "a.toml"])
    assert (read.settings, read.notes) == (project.settings, ())


def test_settings_keep_their_figures_and_get_the_whole_regulation():
    read = read_settings([FOLDER / "far117.toml"])
    rules, today = read.settings.rules, preset("far117")
    assert (rules.min_sit, rules.max_flights_in_duty) == (40, 7)
    assert (rules.regulation, rules.real_deadheads) == ("far117", True)
    assert (rules.source, rules.leaves_out) == (today.source, today.leaves_out)
    assert "far117.toml names far117. It keeps its own figures, and gets the whole" in read.notes[0]
    assert not read_settings([FOLDER / "far117.toml"], rules="paper").notes


def test_a_plan_gets_the_whole_regulation():
    file = load_plan(FOLDER / "far117-plan.json")
    assert file.plan.settings.rules.regulation == "far117"
    assert "gets the whole regulation" in file.notes[0]


def test_a_risk_plan_keeps_its_objective():
    file = load_plan(FOLDER / "risk-plan.json")
    found = evaluate(read_schedule([HUB / "hub-36.csv"]).schedule, file.plan)
    assert found.objective == pytest.approx(file.claimed["objective"], abs=1e-6)
    assert (list(file.disputes(found)), file.notes) == ([], ())
    assert rules_title(found.settings.rules) == "paper"
