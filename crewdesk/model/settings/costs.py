"""What a pairing costs (the paper's Eq. 8-20, and the airline's own pay terms)."""

from bisect import bisect_right
from itertools import pairwise
from operator import itemgetter
from typing import Annotated

from pydantic import AfterValidator

from crewdesk.model.settings.declaration import ByAirport, Minutes, Price, Section, Share, setting

Points = tuple[tuple[int, float], ...]


def _check_curve(points: Points) -> Points:
    if len(points) < 2 or any(left[0] >= right[0] for left, right in pairwise(points)):
        raise ValueError("Give two or more [minutes, cost] points, with the minutes rising")
    return points


Curve = Annotated[tuple[tuple[Minutes, Price], ...], AfterValidator(_check_curve)]


_MINUTES = itemgetter(0)


def on_curve(points: Points, minutes: float) -> float:
    """Straight lines between the points, carried on past both ends, and never below zero."""
    right = bisect_right(points, minutes, 1, len(points) - 1, key=_MINUTES)
    (x0, y0), (x1, y1) = points[right - 1], points[right]
    return max(0.0, y0 + (y1 - y0) * (minutes - x0) / (x1 - x0))


class Costs(Section):
    currency: str = setting("", "Currency", "", "A label shown beside amounts.", max_length=8)
    fixed: Price = setting(400.0, "Fixed cost", "a pairing", "Paid once for each pairing.")
    waiting: Curve = setting(
        ((0, 0.0), (240, 480.0)), "Waiting", "minutes, cost", "The cost of a sit, by its length."
    )
    rest: Curve = setting(
        ((720, 430.0), (2160, 790.0)), "Rest", "minutes, cost", "The cost of a rest, by its length."
    )
    guarantee_minutes: Minutes = setting(
        240, "Duty guarantee", "minutes", "A duty is paid for at least this much flying."
    )
    guarantee_rate: Price = setting(
        5.0, "Guarantee rate", "a minute", "Paid for each minute that a duty flies short of that."
    )
    positioning: Price = setting(
        2000.0,
        "Positioning",
        "an end",
        "Paid at each end of a pairing that is away from its base, open ends included.",
    )
    ride: Price = setting(
        300.0, "Deadhead seat", "a flight", "Paid for each crew that takes a flight as passengers."
    )
    seats: ByAirport[Price] = setting(
        {},
        "Deadhead seat by carrier",
        "a flight",
        "Replaces that price where the flight number starts with a carrier's code.",
    )
    aircraft_change: Price = setting(
        0.0, "Aircraft change", "a change", "Paid when the tail changes within a duty."
    )
    credit_hour: Price = setting(
        0.0,
        "Credit pay",
        "an hour",
        "Paid on a pairing's credit: the greatest of its flying time, its rigs and its guarantees.",
    )
    duty_credit: Share = setting(
        0.5,
        "Credit for duty time",
        "share",
        "The share of a whole pairing's duty time that counts as credit.",
    )
    away_credit: Share = setting(
        0.25, "Trip rig", "share", "The share of time away that counts as credit."
    )
    duty_rig: Share = setting(
        0.0, "Duty rig", "share", "Each duty is credited at least this share of its duty period."
    )
    night_rig: Share | None = setting(
        None, "Night duty rig", "share", "Replaces the duty rig from 22:00 to 05:59, base time."
    )
    least_duty_credit: Minutes = setting(
        0, "Least credit for a duty", "minutes", "Each duty is credited at least this."
    )
    least_day_credit: Minutes = setting(
        0, "Least credit for a day", "minutes", "Each calendar day is credited at least this."
    )
    average_day_credit: Minutes = setting(
        0,
        "Average daily credit",
        "minutes",
        "A pairing is credited at least this for each of its calendar days.",
    )
    deadhead_credit: Share = setting(
        1.0,
        "Credit for a deadhead",
        "share",
        "The share of a deadhead's time that counts as flying in credit.",
    )
    per_diem: Price = setting(0.0, "Per diem", "an hour", "Paid for each hour away from base.")
    hotels: ByAirport[Price] = setting(
        {}, "Hotels", "a layover", "Added to the cost of a rest there, except at the crew's base."
    )
