"""A small made-up project that uses everything that a project file holds."""

from dataclasses import replace
from datetime import datetime

from crewdesk.files.project.first_release import FIRST_RISK
from crewdesk.model.evaluation.objective import Ranges
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Overrun, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import (
    Actual,
    DelayFit,
    Delays,
    Estimate,
    FitOptions,
    History,
    HoldOut,
    Score,
)
from crewdesk.planning.project import Project
from tests.support import at, flight, pairing, settings

FIRST_SETTINGS = Settings.checked(
    {
        "bases": ["HKG", "TPE"],
        "rules": {
            "name": "paper",
            "source": "Made up",
            "leaves_out": "Much",
            "min_sit": 35,
            "max_sit": 250,
            "briefing": 55,
            "debriefing": 25,
            "max_flights_in_duty": 2,
            "duty_table": [{"start": "06:00", "limits": [800, 780, 700], "flying": 540}],
            "table_time": "report",
            "limit_includes_debriefing": False,
            "min_rest": 600,
            "max_rest": 2200,
            "min_rest_at_base": 660,
            "long_duty": 700,
            "min_rest_after_long_duty": 800,
            "rest_as_long_as_duty": True,
            "max_duties": 4,
            "max_flights_in_pairing": 10,
            "max_time_away": 7000,
        },
        "practice": {
            "fleets_apart": True,
            "min_sit_at": {"TPE": 40},
            "aircraft_change_sit": 50,
            "no_layover_at": ["MNL"],
            "no_layover_at_base": True,
            "base_shares": {"HKG": {"lowest": 0.25, "highest": 0.9}},
            "carried_in": [
                {
                    "name": "HKG-7",
                    "base": "HKG",
                    "airport": "TPE",
                    "away_since": at(-900),
                    "released": at(-300),
                    "last_duty": 600,
                    "duties": 1,
                    "flights": 2,
                    "fleet": "A321",
                }
            ],
        },
        "costs": {
            "currency": "HKD",
            "fixed": 410.5,
            "waiting": [[0, 0], [60, 30], [240, 500]],
            "rest": [[600, 400], [2200, 800]],
            "guarantee_minutes": 200,
            "guarantee_rate": 4,
            "positioning": 1900,
            "ride": 310,
            "aircraft_change": 20,
            "credit_hour": 90,
            "duty_credit": 0.55,
            "away_credit": 0.29,
            "per_diem": 3.25,
            "hotels": {"TPE": 140},
        },
        "objective": {
            "model": "rcpn",
            "weight": 0.35,
            "scaling": "pairing",
            "extreme_penalty": 900,
            "delay_price": 30,
            "extreme_price": 5e5,
            "budget": 7.5,
            "change_price": 800,
        },
        "solver": {"effort": "thorough", "time_limit": 90, "seed": 7},
        "requests": {
            "locked": [pairing("F2", crew="HKG-7")],
            "forbidden": [["F1", "F2"]],
            "required": [["F3", "F4"]],
        },
    }
).changed(FIRST_RISK)
LATER_SETTINGS = {
    "rules.regulation": "far117",
    "rules.real_deadheads": True,
    "practice.fleets": ["A321"],
    "practice.repeat": "weekly",
    "practice.transfers": [{"between": ["HKG", "MFM"], "minutes": 75, "price": 40}],
    "costs.seats": {"CX": 0},
    "costs.night_rig": 0.6,
    "aircraft.min_turn_at": {"TPE": 35},
    "own_rules": [
        {"name": "Short", "on": "connection", "when": 'airport == "TPE" and minutes < 0:40'},
        {"name": "Long", "on": "duty", "when": "period > 10:00", "price": "2 * (period - 10:00)"},
    ],
    "plan_limits": [{"name": "Crews", "base": "HKG", "most_crews_away": 9}],
    "requests.locked": [Pairing("HKG", ((Leg("F2", week=1),),), name="HKG002")],
}


def whole_project():
    first = first_project()
    out, back, *_ = first.schedule.flights
    week = Schedule(
        (replace(out, pilots=3, rest_facility=2), back, replace(back, id="F9", cancelled=True)),
        bad_days=(0.05, 0.1, 0.2),
        deadheads=(flight("T1", "MFM-HKG", "5:00", "6:15", ground=True),),
    )
    legs = (Leg("T1", deadhead=True), Leg("F1")), (Leg("F2", week=1),)
    plan = Plan(
        (Pairing("HKG", legs, name="HKG003"),),
        settings(LATER_SETTINGS),
        retired_names=frozenset({"HKG001", "HKG002"}),
        pattern=frozenset({"HKG003"}),
    )
    scenarios = *first.scenarios, Scenario("Week", week, plan)
    return replace(first, scenarios=scenarios, published="Week")


def first_project():
    """All that format 1 held."""
    flights = (
        flight(
            "F1", "HKG-TPE", "8:00", "9:45", 50, -0.1, 9, number="=1+1", tail="B-1", fleet="A321"
        ),
        flight("F2", "TPE-HKG", "10:30", "12:20", fleet="A321"),
        replace(flight("F3", "HKG-TPE", "14:00", "15:45"), overrun=Overrun(3.5, 0, 2, "typed")),
        flight("F4", "TPE-HKG", "32:00", "33:50"),
    )
    week = Schedule(flights, "三月 <b>", {"QQQ": "Asia/Kathmandu"}, (-1.0, -0.5, 1.5))
    one_clock = Flight("X", "A", "B", datetime(2027, 3, 1, 8), datetime(2027, 3, 1, 9))
    ranges = Ranges((400.0, 9000.0), (-420.0, 60.0))
    pairings = pairing("F1 F2"), pairing("F3 | F4")
    solved = Plan(pairings, settings(FIRST_RISK), "optimal", 0.5, ranges, seconds=1.5)
    repaired = (pairing("F2", crew="HKG-7"), pairing("F1 (F2)"), pairing("F3 | F4"))
    scenarios = (
        Scenario("RCPT", week, solved),
        Scenario("Repaired", week, Plan(repaired, FIRST_SETTINGS, "time limit", origin="repaired")),
        Scenario(
            "Theirs",
            Schedule((one_clock,), "Plain"),
            Plan((), Settings().changed(FIRST_RISK), origin="imported"),
        ),
    )
    being_edited = replace(week, flights=(*flights, flight("F1", "HKG-TPE", "9:00", "8:00")))
    return Project(
        being_edited,
        FIRST_SETTINGS,
        _delays(),
        scenarios,
        current="Repaired",
        compared=("Repaired", "RCPT"),
        comparisons={"All": ("RCPT", "Repaired", "Theirs")},
        repaired_from={"Repaired": "RCPT"},
    )


def _delays():
    history = History(
        name="Made up",
        notes=("One row",),
        origin=("HKG",),
        destination=("TPE",),
        day=(740000,),
        minute=(480,),
        block=(105,),
        ground=(None,),
        departure_delay=(4,),
        arrival_delay=(9,),
        inherited=(0,),
    )
    score = Score(within_80=0.8, within_95=0.95, mean_error=11, quantile_error=3)
    effects = {"route": {"HKG>TPE": 0.5}}
    fit = DelayFit(
        history=history,
        options=FitOptions(until="2027-02-01", gate_to_gate=True),
        mean=effects,
        log_sd=effects,
        slope=effects,
        usual_block={"HKG>TPE": 105},
        residuals=(-1.0, -0.5, 1.5),
        flights=1,
        outliers=0,
        hold_out=HoldOut(
            first_day="2027-01-20", last_day="2027-02-01", flights=1, fitted=score, network=score
        ),
    )
    return Delays(
        fit=fit,
        estimates=(Estimate(origin="TPE", start=600, end=700, mean=4, slope=0.1, sd=2),),
        actual=Actual(name="Made up", overruns={"F1": 61.0}),
        replaced={"F2": Overrun(1, 0, 1, "file")},
    )
