"""Plan JSON: ours round trips, and nobody's claims are believed."""

import json
from dataclasses import replace

import pytest

from crewdesk.files.plans.plan_file import load_plan
from crewdesk.files.plans.plan_json import json_text, plan_to_data
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.objective import Ranges
from crewdesk.model.settings.settings import Settings
from tests.support import at, flight, pairing, plan, save_plan, schedule

FLIGHTS = schedule(
    flight("F1", "HKG-TPE", "8:00", "10:00"),
    flight("航2", "TPE-HKG", "11:00", "13:00"),
    flight("F3", "HKG-JFK", "9:00", "25:00"),
)
CREW = {"name": "Ann", "base": "HKG", "airport": "TPE", "last_duty": 1, "duties": 1, "flights": 2}
CARRIED = {"practice.carried_in": [CREW | {"away_since": at(-900), "released": at(-400)}]}
OURS = replace(
    plan("F1 航2", pairing("(航2)", crew="Ann"), changes=CARRIED),
    status="optimal",
    bound=0.5,
    ranges=Ranges((1.0, 900.0), (-3.0, 7.5)),
)


@pytest.fixture
def load(tmp_path):
    def load(data, encoding="utf-8", settings=None):
        path = tmp_path / "theirs.json"
        path.write_bytes((data if isinstance(data, str) else json.dumps(data)).encode(encoding))
        return load_plan(path, settings)

    return load


def test_a_saved_plan_gives_the_same_figures_but_proves_nothing(tmp_path):
    ours = evaluate(FLIGHTS, OURS)
    save_plan(tmp_path / "plan.json", ours)
    file = load_plan(tmp_path / "plan.json")
    assert file.plan == replace(OURS, status="feasible", bound=None, origin="imported")
    assert file.has_settings
    assert not list(file.disputes(evaluate(FLIGHTS, file.plan)))


def test_uncovered_flights_are_written_with_their_reason():
    (left,) = plan_to_data(evaluate(FLIGHTS, OURS))["uncovered"]
    assert left["id"] == "F3"
    assert "17:30" in left["reason"]


def test_the_text_is_ascii_json():
    data = plan_to_data(evaluate(FLIGHTS, OURS))
    assert json_text(data).isascii()
    assert json.loads(json_text(data)) == data


def test_true_figures_are_not_disputed_however_large(load):
    data = plan_to_data(evaluate(FLIGHTS, OURS))
    data["settings"]["costs"] |= {"guarantee_minutes": 43200, "guarantee_rate": 1e9}
    data["pairings"] *= 10
    file = load(plan_to_data(evaluate(FLIGHTS, load(data).plan)))
    assert not list(file.disputes(evaluate(FLIGHTS, file.plan)))


def test_false_claims_are_disputed(load):
    data = plan_to_data(evaluate(FLIGHTS, OURS))
    data["figures"] |= {"cost": 1, "rides": "none", "duties": float("nan"), "their_own": 5}
    file = load(data | {"objective": 0})
    disputes = list(file.disputes(evaluate(FLIGHTS, file.plan)))
    assert [text.split()[4] for text in disputes] == ["cost", "duties", "rides", "objective"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_least_that_another_program_might_write(load, encoding):
    legs = [{"id": 7}, {"id": "F1", "deadhead": 1, "seat": "2A"}]
    file = load({"model": "Base", "pairings": [{"base": "hkg", "duties": [legs]}]}, encoding)
    assert file.plan.pairings == (pairing("7 (F1)"),)
    assert file.plan.settings == Settings().changed({"objective.model": "base"})
    assert not file.has_settings


def test_given_settings_replace_unusable_ones_and_keep_the_bases(load):
    data = {"pairings": [], "settings": {"bases": ["TPE"], "w2": 0.5}}
    with pytest.raises(InputError, match=r"(?s)w2.*give a settings file"):
        load(data)
    assert load(data, settings=Settings()).plan.settings == Settings(bases=("TPE",))


def one_leg(leg):
    return {"pairings": [{"base": "HKG", "duties": [[{"id": "F1"}, leg]]}]}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "is empty"),
        ('{"pairings": [\n{"base": }]}', "line 2: this is not JSON"),
        ("[" * 100_000, "is not a plan"),
        ([], 'no "pairings"'),
        ({"plans": {}}, "several plans"),
        ({"pairings": None}, '"pairings" is null. Give a list'),
        ({"pairings": [{"duties": []}]}, 'pairing 1, "base" is missing'),
        ({"pairings": [{"base": "HKG", "duties": [{"id": "F1"}]}]}, "duty 1 is {.*list of legs"),
        (one_leg("F2"), 'pairing 1, duty 1, leg 2 is "F2". Give a leg'),
        (one_leg({"id": "F2", "deadhead": "no"}), '"deadhead" is "no". Give true or false'),
        (one_leg({"id": "F2", "week": -1}), '"week" is -1. Give 0, or 1'),
        ({"pairings": [], "retired_names": "HKG001"}, '"retired_names" is not a list'),
        (one_leg({"id": " "}), 'leg 2, "id" is " "'),
        ({"pairings": [], "settings": [1]}, "settings"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_is_named_with_its_place(load, data, message):
    with pytest.raises(InputError, match=f"theirs.json.*{message}"):
        load(data)


def test_a_bound_above_the_objective_is_never_written():
    base = plan("F1 航2", changes={"objective.model": "base"})
    cost = evaluate(FLIGHTS, base).cost
    with pytest.raises(RuntimeError, match="above its plan"):
        plan_to_data(evaluate(FLIGHTS, replace(base, bound=cost + 0.01)))
