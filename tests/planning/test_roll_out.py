from dataclasses import replace
from datetime import date, datetime, timedelta, timezone

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.zones import bundled_zone
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.names import named
from crewdesk.planning.roll_out import dated_settings, regular_share, roll_out

MONDAY = date(2027, 3, 1)  # Denver's clocks go forward on Sunday the 14th; Phoenix's never do
ZONES = {"DEN": "America/Denver", "PHX": "America/Phoenix", "SLC": "America/Denver"}
TIMETABLE = (  # number, route, weekday, local departure
    ("F1", "DEN-PHX", 0, "08:00"),
    ("F2", "PHX-DEN", 0, "11:00"),
    ("F3", "DEN-SLC", 5, "16:30"),
    ("F4", "SLC-DEN", 6, "08:00"),
    ("F5", "DEN-SLC", 6, "15:00"),
    ("F6", "SLC-DEN", 0, "14:00"),
)


def flights(weeks, *, numbered=True):
    def local(moment, airport):
        there = moment.astimezone(bundled_zone(ZONES[airport]))
        return there.astimezone(timezone(there.utcoffset()))

    made = []
    for week in range(weeks):
        for number, route, weekday, time in TIMETABLE:
            (origin, to), day = route.split("-"), MONDAY + timedelta(7 * week + weekday)
            leaves = datetime.fromisoformat(f"{day}T{time}").replace(
                tzinfo=bundled_zone(ZONES[origin])
            )
            times = local(leaves, origin), local(leaves + timedelta(minutes=90), to)
            made.append(Flight(f"{number}-{day.day}", origin, to, *times, number * numbered))
    return Schedule(tuple(made), "March")


def week_of(schedule):
    settings = Settings(bases=("DEN",)).changed({"practice.repeat": "weekly"})
    pairings = (
        Pairing("DEN", ((Leg("F1-1"), Leg("F2-1")),)),
        Pairing("DEN", ((Leg("F3-6"),), (Leg("F4-7"),))),
        Pairing("DEN", ((Leg("F5-7"),), (Leg("F6-1", week=1),))),
    )
    return Scenario("Week", schedule, Plan(pairings, settings))


def rolled(week, month):
    return roll_out(week, month, dated_settings(week.plan.settings, month))


@pytest.mark.parametrize("numbered", [True, False])
def test_each_pairing_is_laid_on_every_date_where_it_runs_and_is_legal(numbered):
    month = flights(3, numbered=numbered)
    laid = rolled(week_of(flights(1, numbered=numbered)), month)
    assert [(each.name, each.outline) for each in laid.pairings] == [
        ("DEN001", "F1-1 and F2-1"),
        ("DEN002", "F3-6 and F4-7"),
        ("DEN003", "F5-7 and F6-8"),
        ("DEN001", "F1-8 and F2-8"),
        # The night of the 13th is an hour short, and so is the rest in it.
        ("DEN003", "F5-14 and F6-15"),
        ("DEN001", "F1-15 and F2-15"),
        ("DEN002", "F3-20 and F4-21"),
    ]
    assert not any(each.violations for each in evaluate(month, laid).pairings)


def test_a_cancelled_flight_takes_its_date_out_of_the_pattern():
    month = flights(2)
    changed = tuple(replace(f, cancelled=f.id == "F2-8") for f in month.flights)
    laid = rolled(week_of(flights(1)), replace(month, flights=changed))
    assert [each.outline for each in laid.pairings if each.name == "DEN001"] == ["F1-1 and F2-1"]


def test_the_regular_share_is_of_block_time():
    month = flights(3)
    laid = rolled(week_of(flights(1)), month)
    crewed = {id for each in laid.pairings for id in each.operated}
    rest = [Pairing("DEN", ((Leg(f.id),),)) for f in month.flights if f.id not in crewed]
    whole = named(Plan((*laid.pairings, *rest), laid.settings), month, after=laid)
    assert regular_share(evaluate(month, whole)) == pytest.approx(14 / 18)
    assert regular_share(evaluate(month, Plan(whole.pairings, whole.settings))) is None


def test_a_schedule_with_other_flights_is_refused():
    other = Schedule(flights(1).flights[:1], "April")
    with pytest.raises(InputError, match="No pairing of Week can be flown in April"):
        rolled(week_of(flights(1)), other)
