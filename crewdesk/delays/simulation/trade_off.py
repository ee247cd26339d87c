"""Cost against crew-caused delay: which plans to solve for the curve, and how they compare."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from crewdesk.delays.simulation.outlook import outlook
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.settings import MODEL_NAMES, ModelName, Settings
from crewdesk.tables.lead_figures import CREW_DELAY
from crewdesk.tables.paper_comparison import cost_title, warnings_of
from crewdesk.tables.table import BLANK, Column, Table, change, change_cell, text_cell, whole_cell

# From the middle outward, so that a sweep stopped early still shows each curve's shape.
DIALS: dict[ModelName, tuple[str, tuple[float, ...]]] = {
    "rcpn": ("weight", (0.5, 0.1, 0.85, 0.3, 0.7, 0.2)),
    "rcpt": ("weight", (0.2, 0.5, 0.1, 0.3, 0.15, 0.7)),
    "risk": ("delay_price", (25, 4, 150, 10, 60, 400)),
}


@dataclass(frozen=True, eq=False)
class Point:
    scenario: Scenario
    aim: str  # the model's plain name

    @property
    def cost(self) -> float:
        return self.scenario.evaluation.cost

    @property
    def delay(self) -> float:
        """The first reading flies the plan."""
        return outlook(self.scenario).crew_caused_minutes

    @property
    def budget(self) -> float | None:
        return self.scenario.plan.settings.objective.budget

    @property
    def dial(self) -> str:
        """What made it: "weight 0.5", "price 25", or nothing for the cheapest."""
        if self.scenario.model == "base":
            return ""
        name, _ = DIALS[self.scenario.model]
        value = getattr(self.scenario.plan.settings.objective, name)
        return f"{name.removeprefix('delay_')} {value:,g}"

    @property
    def name(self) -> str:
        if self.budget is not None:
            return f"{self.aim} within {self.budget:g}%"
        return ", ".join(filter(None, [self.aim, self.dial]))


def variant(settings: Settings, model: ModelName, **aims: float) -> Settings:
    """The settings under another model, with no budget unless one is given."""
    changes = {"model": model, "budget": None, **aims}
    return settings.changed({f"objective.{name}": value for name, value in changes.items()})


def sweep_variants(settings: Settings, models: Collection[ModelName]) -> list[Settings]:
    """The cheapest, then each model at each of its weights or delay prices."""
    by_model = (
        [variant(settings, model, **{dial: value}) for value in values]
        for model, (dial, values) in DIALS.items()
        if model in models
    )
    in_turn = (each for step in zip(*by_model, strict=True) for each in step)
    return [variant(settings, "base"), *in_turn]


def base_of(points: Sequence[Point]) -> Point | None:
    return next((point for point in points if point.scenario.model == "base"), None)


def ceiling(base: Point, budget: float, settings: Settings) -> float:
    """The most that a plan within the budget costs."""
    cheapest = base.scenario.evaluation
    on_extra = settings.objective.budget_on == "extra cost"
    return cheapest.cost + budget / 100 * (cheapest.extra_cost if on_extra else cheapest.cost)


def in_order(points: Sequence[Point]) -> list[Point]:
    models = list(MODEL_NAMES)
    return sorted(points, key=lambda p: (models.index(p.scenario.model), p.cost, p.name))


def trade_off_table(points: Sequence[Point]) -> Table:
    base, scenarios = base_of(points), [point.scenario for point in points]
    rows = []
    for point in points:
        cost = delay = BLANK
        if base and point is not base:
            cost = change_cell(change(point.cost, base.cost), more_is_better=None)
            delay = change_cell(change(point.delay, base.delay), more_is_better=None)
        name = text_cell(point.name)
        rows.append((name, whole_cell(point.cost), cost, whole_cell(point.delay), delay))
    columns = (
        Column("Plan", numeric=False),
        *(Column(title, cost_title(scenarios)) for title in ("Value", "Change")),
        *(Column(title, CREW_DELAY) for title in ("Minutes", "Change")),
    )
    warnings = tuple(dict.fromkeys(warnings_of(scenarios)))
    return Table("Cost against delay", columns, tuple(rows), warnings)
