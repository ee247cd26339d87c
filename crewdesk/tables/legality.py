"""Whether a plan is legal, under what, and all that must be said wherever it is called so."""

from collections.abc import Sequence

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.words import listing
from crewdesk.tables.paper_comparison import plan_names


def legality(evaluation: Evaluation) -> str:
    """As in "Legal under FAR 117. 3 open ends at the edges of the period: ..."."""
    under = f"under {rules_in_words(evaluation.settings.rules)}"
    if not evaluation.legal:
        return f"{evaluation.warning}, {under}."
    verdict = (
        f"Legal {under}, but with {evaluation.warning}."
        if evaluation.warning
        else f"Legal {under}."
    )
    return " ".join([verdict, *evaluation.caveats])


def caveats_of(scenarios: Sequence[Scenario]) -> tuple[str, ...]:
    """Each once, after the names of its plans unless it holds for all."""
    whose: dict[str, list[str]] = {}
    for name, scenario in zip(plan_names(scenarios), scenarios, strict=True):
        for caveat in scenario.evaluation.caveats:
            whose.setdefault(caveat, []).append(name)
    return tuple(
        caveat if len(names) == len(scenarios) else f"{listing(names)}: {caveat}"
        for caveat, names in whose.items()
    )
