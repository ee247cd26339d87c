import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crewdesk.files.project import upgrades
from crewdesk.files.project.project_file import load_project, save_project
from crewdesk.model.errors import InputError
from tests.files.project.whole_project import first_project, whole_project

FORMAT_1 = Path(__file__).parents[2] / "data" / "projects" / "format-1.crewdesk"
FORMAT_2 = FORMAT_1.with_name("format-2.crewdesk")


def saved(tmp_path, project=None):
    path = tmp_path / "a.crewdesk"
    save_project(path, project or whole_project())
    return path


def test_everything_comes_back(tmp_path):
    project = whole_project()
    opened = load_project(saved(tmp_path, project))
    assert opened == project
    assert repr(opened.schedule.flights[0].arrival) == repr(project.schedule.flights[0].arrival)
    assert opened.scenarios[0].schedule is opened.scenarios[1].schedule
    assert opened.published_scenario.plan.pairings[0].name == "HKG003"
    assert opened.published_scenario.plan.settings.requests.locked[0].name == "HKG002"


def test_a_file_of_format_2_opens_whole():
    assert load_project(FORMAT_2) == whole_project()


def test_a_file_of_format_1_opens_whole():
    project = load_project(FORMAT_1)
    rcpt, repaired, _ = project.scenarios
    assert [pairing.name for pairing in rcpt.plan.pairings] == ["HKG001", "HKG002"]
    assert [pairing.name for pairing in repaired.plan.pairings] == ["HKG003", "HKG001", "HKG002"]
    assert project == first_project()
    rcpt = project.scenario("RCPT").evaluation
    assert (rcpt.legal, rcpt.tally.affected_flights, rcpt.tally.delay_minutes) == (True, 1, 35)


def test_scenarios_share_their_flights_and_settings(tmp_path):
    data = json.loads(saved(tmp_path).read_text())
    assert [len(data[f"all_{part}"]) for part in ("flights", "schedules", "settings")] == [9, 4, 4]


def test_an_older_file_is_upgraded_a_step_at_a_time(monkeypatch):
    def step(data):
        return data | {
            "comparisons": {f"{title} {data['format']}": [] for title in data["comparisons"]}
        }

    monkeypatch.setattr(upgrades, "UPGRADES", [*upgrades.UPGRADES, step, step])
    assert list(load_project(FORMAT_1).comparisons) == ["All 2 3"]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: text.replace('"format":2', '"format":3'), "newer Crewdesk, in format 3"),
        (lambda text: text.replace('"format":2', '"format":"2"'), "damaged. Its format is '2'"),
        (lambda text: text.replace('"weeks":[0,', '"weeks":['), "HKG003 lacks a week"),
        (lambda text: text.replace('"published":"W', '"published":"X'), "the scenario 'Xeek'"),
        (lambda text: '{"kind": "crewdesk project", "format": 1}', "not laid out as format 1"),
        (lambda text: text[: len(text) // 2], "damaged. It is cut short"),
        (
            lambda text: text.replace('"min_sit":35', '"min_sit":-1'),
            "At all_settings.0.rules.min_sit",
        ),
        (lambda text: text.replace('"schedule":1', '"schedule":9'), "refers to schedule 9"),
        (lambda text: text.replace('"current":"R', '"current":"X'), "the scenario 'Xepaired'"),
        (lambda text: text.replace("T10:30", "T25:30"), "damaged"),
        (lambda text: text.replace('"bases":["HKG"]', '"bases":["X"]'), "In RCPT"),
        (lambda text: "", "is empty"),
        (lambda text: "id,origin\n", "not a Crewdesk project"),
        (lambda text: '{"pairings": []}', "not a Crewdesk project"),
        (lambda text: "[" * 100_000, "not a Crewdesk project"),
    ],
)
def test_a_bad_file_is_explained_and_left_untouched(tmp_path, spoil, words):
    path = saved(tmp_path)
    path.write_text(spoil(path.read_text()))
    before = path.read_bytes()
    with pytest.raises(InputError) as error:
        load_project(path)
    assert words in str(error.value) and str(path) in str(error.value)
    assert path.read_bytes() == before


@settings(max_examples=150)
@given(st.data())
def test_any_changed_value_opens_and_can_be_judged_or_is_refused(tmp_path_factory, data):
    content = node = json.loads(data.draw(st.sampled_from([FORMAT_1, FORMAT_2])).read_text())
    while node and isinstance(node, dict | list):
        parent = node
        key = data.draw(st.sampled_from(list(node if isinstance(node, dict) else range(len(node)))))
        node = node[key]
    parent[key] = data.draw(st.sampled_from([None, -1, 99, 1e300, "", "x", [], {}, [[]], True]))
    path = tmp_path_factory.getbasetemp() / "changed.crewdesk"
    path.write_text(json.dumps(content))
    try:
        project = load_project(path)
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert all(scenario.evaluation.cost >= 0 for scenario in project.scenarios)


KILLED = """
import os, sys
from pathlib import Path
from crewdesk.planning.project import Project
from crewdesk.files.project.project_file import save_project

def die_halfway(path, content):
    with path.open("wb") as file:
        file.write(content[:100])
    os._exit(9)

Path.write_bytes = die_halfway
save_project(Path(sys.argv[1]), Project())
"""


def test_a_kill_during_a_save_leaves_the_old_file(tmp_path):
    path = saved(tmp_path)
    assert subprocess.run([sys.executable, "-c", KILLED, path]).returncode == 9
    assert load_project(path) == whole_project()


def test_a_disk_that_fills_up_leaves_the_old_file(tmp_path):
    resource = pytest.importorskip("resource")
    path, limits = saved(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.raises(InputError, match="could not be saved"):
            save_project(path, replace(whole_project(), current=""))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert load_project(path) == whole_project()
    assert list(tmp_path.iterdir()) == [path]


def test_a_read_only_folder_leaves_the_old_file(tmp_path, monkeypatch):
    path = saved(tmp_path)

    def refuse(self, **_):  # real permissions would not hold back an administrator
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "touch", refuse)
    with pytest.raises(InputError, match="read-only"):
        save_project(path, replace(whole_project(), current=""))
    assert load_project(path) == whole_project()
