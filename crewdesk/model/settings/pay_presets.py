"""Starting points for the costs. But for the paper's, their prices are made up."""

from typing import NamedTuple

from crewdesk.model.settings.costs import Costs


class _StartingPoint(NamedTuple):
    title: str
    about: str
    changes: dict[str, object]  # to the paper's costs


_WORKING_DAY, _HOTEL = 600, 260
_NO_PENALTIES = {"fixed": 0, "waiting": ((0, 0), (240, 0)), "guarantee_rate": 0}
_STARTING_POINTS = {
    "paper": _StartingPoint(
        "The paper's costs",
        "A fixed cost for each pairing, and prices on sits, rests and short duties.",
        {},
    ),
    "credit": _StartingPoint(
        "A US-style credit agreement",
        "Crews are paid by the hour of credit, with rigs and daily guarantees, plus per diem and "
        "hotels. The prices are made up: enter your own.",
        {
            **_NO_PENALTIES,
            "rest": ((720, _HOTEL), (2160, _HOTEL)),
            "ride": 100,
            "per_diem": 6,
            "credit_hour": 550,
            "duty_credit": 0,
            "duty_rig": 1 / 2,
            "night_rig": 1 / 1.75,
            "least_duty_credit": 120,
            "average_day_credit": 315,
            "away_credit": 1 / 3.5,
        },
    ),
    "salaried": _StartingPoint(
        "Salaried crews with allowances",
        "Flying costs nothing extra. Each duty takes a working day, at 600, and the rest is "
        "allowances, hotels and seats. The prices are made up: enter your own.",
        {
            **_NO_PENALTIES,
            "fixed": _WORKING_DAY,
            "rest": ((720, _WORKING_DAY + _HOTEL), (2160, _WORKING_DAY + _HOTEL)),
            "ride": 150,
            "per_diem": 10,
        },
    ),
}
PAY_PRESETS = {name: point.title for name, point in _STARTING_POINTS.items()}


def pay_preset(name: str) -> Costs:
    return Costs.checked(_STARTING_POINTS[name].changes)


def pay_about(name: str) -> str:
    return _STARTING_POINTS[name].about
