"""Optima that were found by listing every legal pairing, with other code and another solver."""

import json
import subprocess
import sys

import pytest

from crewdesk.files.schedule import read_schedule
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.solver import solve_each
from tests.support import HUB, save_plan, settings, shared

VARIANTS = [("base", "plan")] + [(m, s) for m in ("rcpn", "rcpt") for s in ("plan", "pairing")]
HUB_OPTIMA = {
    "hub-36.csv": (23617.5, 7.84903, 12.3125, 10.623958, 13.092928),
    "hub-39.csv": (17977.5, 3.227407, 5.286084, 8.03093, 10.48802),
    "hub-56.csv": (20077.5, 4.643758, 9.366046, 7.99536, 11.84427),
    "hub-67.csv": (36276.25, 8.3387, 14.443144, 12.821312, 16.954845),
    "hub-96.csv": (42325.0, 7.094294, 12.665184, 9.0569, 11.763909),
    "hub-98.csv": (49245.0, 9.305189, 15.969775, 14.171002, 19.090519),
}


def evaluations(path, bases):
    schedule = read_schedule([path]).schedule
    variants = [
        settings({"bases": bases, "objective.model": model, "objective.scaling": scaling})
        for model, scaling in VARIANTS
    ]
    return [evaluate(schedule, plan) for plan in solve_each(schedule, variants)]


@pytest.mark.parametrize("name", HUB_OPTIMA)
def test_the_hub_schedules_reach_their_optima(name):
    found = evaluations(HUB / name, ["HKG"])
    assert [each.plan.status for each in found] == ["optimal"] * 5
    assert [each.objective for each in found] == pytest.approx(HUB_OPTIMA[name], abs=1e-6)


@pytest.mark.parametrize(
    "name", [*(f"hub/{n}" for n in HUB_OPTIMA), "schedules/frontier-2days.csv"]
)
def test_the_independent_checker_accepts_each_optimum(name, tmp_path):
    reference = json.loads(shared("reference.json").read_text(encoding="utf-8"))["optima"][name]
    path, plan_file = shared("data", name), tmp_path / "plan.json"
    for (model, scaling), found in zip(
        VARIANTS, evaluations(path, reference["bases"]), strict=True
    ):
        best = reference["base"] if model == "base" else reference[model][scaling]
        assert found.plan.status == "optimal"
        assert found.objective == pytest.approx(best["optimum"], abs=1e-6)
        if model != "base":
            assert found.plan.ranges.cost == pytest.approx(reference["cost_range"])
            assert found.plan.ranges.robustness == pytest.approx(
                reference[model]["robustness_range"]
            )
        save_plan(plan_file, found)
        checker = [sys.executable, shared("check_plan.py"), path, plan_file]
        result = subprocess.run([*checker, "--base", *reference["bases"]], capture_output=True)
        assert result.returncode == 0, result.stderr
