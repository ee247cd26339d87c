"""A plan written as JSON."""

import json
from dataclasses import asdict
from typing import Any

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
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
        "extra_cost": evaluation.extra_cost,
        "extra_gap": evaluation.extra_gap,
        "credit_over_block": evaluation.credit_over_block,
        "legal": evaluation.legal,
        "warning": evaluation.warning,
        "caveats": list(evaluation.caveats),
        "figures": evaluation.figures,
        "own_rule_costs": evaluation.own_prices,
        "pairings": list(map(_pairing_data, plan.pairings, evaluation.pairings)),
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


def _pairing_data(pairing: Pairing, judged: JudgedPairing) -> dict[str, Any]:
    timed = judged.timed
    return {
        "name": pairing.name,
        "base": pairing.base,
        **({"crew": pairing.crew} if pairing.crew else {}),
        "open_start": bool(timed.duties) and timed.open_start,
        "open_end": bool(timed.duties) and timed.open_end,
        "cost": judged.bill.total,
        "credit_minutes": judged.credit.minutes,
        "credit_term": judged.credit.term,
        "duties": [list(map(_leg_data, duty)) for duty in pairing.duties],
    }


def _leg_data(leg: Leg) -> dict[str, Any]:
    return {"id": leg.id, "deadhead": leg.deadhead} | ({"week": leg.week} if leg.week else {})
