"""What each plan aimed at, and how hard the solver looked."""

from collections.abc import Sequence

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import MODEL_TITLES, ModelName
from crewdesk.tables.paper_comparison import plan_names
from crewdesk.tables.settings.values import worded_fields
from crewdesk.tables.table import Table, text_columns, text_row

USED_BY: dict[str, tuple[ModelName, ...]] = {
    **dict.fromkeys(("weight", "scaling", "extreme_penalty"), ("rcpn", "rcpt")),
    **dict.fromkeys(("delay_price", "extreme_price", "time_out_minutes"), ("risk",)),
    **dict.fromkeys(("budget", "budget_on"), ("rcpn", "rcpt", "risk")),
}


def models_table(scenarios: Sequence[Scenario]) -> Table:
    rows = (
        text_row(name, *_how_made(scenario))
        for name, scenario in zip(plan_names(scenarios), scenarios, strict=True)
    )
    return Table("Aims", text_columns("Plan", "Aim", "Objective", "Solver"), tuple(rows))


def _how_made(scenario: Scenario) -> tuple[str, str, str]:
    plan = scenario.plan
    if plan.origin == "imported":
        return "Imported", "", ""
    aim, limits = plan.settings.objective, plan.settings.solver
    unused = {"model", *(name for name, models in USED_BY.items() if aim.model not in models)}
    if plan.origin != "repaired":
        unused.add("change_price")
    if aim.budget is None:
        unused.add("budget_on")
    objective, solver = (
        "; ".join(f"{title}: {text}" for title, text in worded_fields(section, unused))
        for section in (aim, limits)
    )
    title = MODEL_TITLES[aim.model]
    return f"{title}, then edited by hand" if plan.origin == "edited" else title, objective, solver
