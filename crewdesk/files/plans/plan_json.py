"""A plan written as JSON."""

import json
from dataclasses import asdict
from typing import Any

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.pairing import Leg, Pairing


def plan_to_data(evaluation: Evaluation) -> dict[str, Any]:
    """The plan JSON's fields. Every figure is the evaluator's."""
    plan, objective = evaluation.plan, evaluation.objective
    return {
        "model": evaluation.settings.objective.model,
        "status": plan.status,
        "objective": objective,
        "bound": None if objective is None else plan.bound,
        "gap": evaluation.gap,
        "legal": evaluation.legal,
        "warning": evaluation.warning,
        "figures": evaluation.figures,
        "pairings": [_pairing_data(pairing) for pairing in plan.pairings],
        "uncovered": [{"id": u.flight.id, "reason": u.reason} for u in evaluation.uncovered],
        "violations": [asdict(violation) for violation in evaluation.violations],
        "settings": evaluation.settings.model_dump(mode="json"),
        "ranges": plan.ranges and {name: list(ends) for name, ends in asdict(plan.ranges).items()},
        "retired_names": sorted(plan.retired_names),
        "pattern": sorted(plan.pattern),
    }


def json_text(data: object) -> str:
    """Indented JSON, but with each item of a list, such as a pairing, on one line.

    It is all ASCII, and so survives any console's code page.
    """
    if isinstance(data, dict) and data:
        brackets = "{}"
        items = [f"{json.dumps(key)}: {json_text(each)}" for key, each in data.items()]
    elif isinstance(data, list) and any(isinstance(each, dict | list) for each in data):
        brackets = "[]"
        items = [json.dumps(each, allow_nan=False) for each in data]
    else:
        return json.dumps(data, allow_nan=False)
    body = ",\n".join(items).replace("\n", "\n  ")
    return f"{brackets[0]}\n  {body}\n{brackets[1]}"


def _pairing_data(pairing: Pairing) -> dict[str, Any]:
    duties = [list(map(_leg_data, duty)) for duty in pairing.duties]
    crew = {"crew": pairing.crew} if pairing.crew else {}
    return {"name": pairing.name, "base": pairing.base, **crew, "duties": duties}


def _leg_data(leg: Leg) -> dict[str, Any]:
    return {"id": leg.id, "deadhead": leg.deadhead} | ({"week": leg.week} if leg.week else {})
