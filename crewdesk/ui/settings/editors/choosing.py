"""Which editor a setting gets: one of its own, or else the one for its kind of value."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from crewdesk.ui.settings.draft import Draft
from crewdesk.ui.settings.editors import shapes
from crewdesk.ui.settings.editors.carried_in import CarriedInEditor
from crewdesk.ui.settings.editors.fleets import FleetsEditor
from crewdesk.ui.settings.editors.grid import Grid
from crewdesk.ui.settings.editors.requests import LockList
from crewdesk.ui.settings.editors.rule_set import RuleSetChooser
from crewdesk.ui.settings.editors.values import Paragraph, WeightSlider, value_editor

Maker = Callable[[str, Draft], QWidget]


def _curve(name: str, draft: Draft, length: str) -> QWidget:
    from crewdesk.ui.settings.editors.curve import CurveEditor  # pyqtgraph is slow to load

    return CurveEditor(name, draft, length)


# These stand under their title, and the others beside it.
WIDE: dict[str, Maker] = {
    "bases": value_editor,
    "practice.no_layover_at": value_editor,
    "rules.name": lambda _, draft: RuleSetChooser(draft),
    "rules.source": Paragraph,
    "rules.leaves_out": Paragraph,
    "rules.duty_table": partial(Grid, shape=shapes.DUTY_TABLE),
    "practice.min_sit_at": partial(Grid, shape=shapes.MINUTES_BY_AIRPORT),
    "practice.transfers": partial(Grid, shape=shapes.TRANSFERS),
    "practice.base_shares": partial(Grid, shape=shapes.SHARES),
    "practice.carried_in": lambda _, draft: CarriedInEditor(draft),
    "aircraft.min_turn_at": partial(Grid, shape=shapes.MINUTES_BY_AIRPORT),
    "costs.waiting": partial(_curve, length="sit"),
    "costs.rest": partial(_curve, length="rest"),
    "costs.seats": partial(Grid, shape=shapes.SEATS),
    "costs.hotels": partial(Grid, shape=shapes.HOTELS),
    "requests.locked": lambda _, draft: LockList(draft),
    "requests.forbidden": partial(Grid, shape=shapes.CONNECTIONS),
    "requests.required": partial(Grid, shape=shapes.CONNECTIONS),
}
_NARROW: dict[str, Maker] = {"objective.weight": WeightSlider, "practice.fleets": FleetsEditor}


def editor_for(name: str, draft: Draft) -> QWidget:
    return (WIDE | _NARROW).get(name, value_editor)(name, draft)
