"""Seeded random schedules and settings."""

from dataclasses import replace
from itertools import pairwise
from random import Random

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.schedule.zones import in_zone, zone_of
from crewdesk.model.settings.presets import preset
from tests.solver.brute_force import legal_pairings
from tests.solver.made_up_own_rules import random_own_rules, random_plan_limits
from tests.support import at, flight, settings

REGIONS = (
    ["HKG", "TPE", "KIX"],
    ["LAX", "JFK", "DEN"],  # their clocks go forward on the third day
    ["JFK", "HNL", "LAX"],
    ["LHR", "JFK", "DXB"],
    ["HKG", "LHR", "DXB"],
)
FIRST_DAY = 11 * 1440  # 12 March 2027


def random_schedule(random, size, long_haul=False):
    """Aircraft that shuttle on for a few days across time zones, so that many flights connect."""
    airports, flights = random.choice(REGIONS), []
    blocks = [35, 50, 60, 80, 110, 150, 240, 300] * 4 + [700]
    gaps = [30, 35, 45, 60, 120, 240, 690, 810, 900, 930, 1200, 2250]
    if long_haul:
        blocks, gaps = [60, 150, 240, 300, 470, 530, 560, 700], [*gaps, 1500, 2250, 2900]
    start = FIRST_DAY + random.randrange(0, 1440, 5)
    while len(flights) < size:
        airport = random.choice([airports[0], *airports]) if flights else airports[0]
        time = start + random.randrange(0, 700, 5)
        tail, fleet = random.choice(["", "A", "B", "C"]), random.choice(["320", "320", "330"])
        for _ in range(min(random.randint(2, 6), size - len(flights))):
            destination = random.choice(
                [other for other in (airports[0], *airports) if other != airport]
            )
            block, mean = random.choice(blocks), random.choice([0, -8, 5, 12.5, 25, 60, 230])
            overrun = mean, random.choice([0, -0.2, 0.1]), random.choice([0, 8, 30])
            route, name = f"{airport}-{destination}", f"F{len(flights)}"
            made = flight(
                name,
                route,
                time,
                time + block,
                *overrun,
                tail=tail,
                fleet=fleet,
                number=f"{random.choice(['XA', 'XB'])}{len(flights)}",
            )
            flights.append(
                replace(
                    made,
                    departure=in_zone(made.departure, zone_of(airport, {})),
                    arrival=in_zone(made.arrival, zone_of(destination, {})),
                    pilots=random.choice([0, 3, 4]) if long_haul and block > 240 else 0,
                    rest_facility=random.randint(0, 3) if long_haul else 0,
                )
            )
            airport, time = destination, time + block + random.choice(gaps)
    residuals = random.choice([(), (-1.0, -0.8, -0.5, -0.3, 0.0, 0.3, 2.3)])
    return Schedule(tuple(flights), "Made up", residuals=residuals)


def with_deadhead_flights(random, schedule):
    """Some of its flights need no crew."""
    flights = list(schedule.flights)
    others = [flights.pop(random.randrange(1, len(flights))) for _ in range(len(flights) // 3)]
    return replace(schedule, flights=tuple(flights), deadheads=tuple(others))


def random_settings(random, schedule, rules="paper", options=()):
    bases = random.sample(schedule.airports, random.randint(1, 2))
    changes = {
        "bases": bases,
        "rules": preset(rules),
        "objective.model": random.choice(["base", "rcpn", "rcpt", "risk"]),
        "objective.weight": random.choice([0, 0.2, 0.5, 0.9, 1]),
        "objective.scaling": random.choice(["plan", "pairing"]),
        "objective.extreme_penalty": random.choice([1000, 0.2]),
        "objective.delay_price": random.choice([25, 200]),
        "objective.time_out_minutes": 0,
        "aircraft.counted": False,
        "costs.fixed": random.choice([0, 400, 1500]),
        "costs.positioning": random.choice([0, 300, 2000]),
        "costs.ride": random.choice([0, 300]),
        "costs.guarantee_rate": random.choice([0, 5]),
        "costs.waiting": random.choice([[(0, 0), (240, 480)], [(30, 90), (60, 10), (200, 700)]]),
        "rules.min_sit": random.choice([0, 30, 45]),
        "rules.max_sit": random.choice([120, 240, 900]),
        "rules.briefing": random.choice([0, 60]),
        "rules.max_duties": random.choice([1, 2, 3, 5]),
        "rules.max_time_away": random.choice([1800, 3000, 7200]),
    }
    if rules == "paper":
        changes["rules.max_flights_in_duty"] = random.choice([1, 2, 3, 3])
        changes["rules.max_flights_in_pairing"] = random.choice([2, 4, 12])
        changes["rules.long_duty"] = random.choice([300, 720])
    else:
        changes["rules.max_duties"] = random.choice([2, 3, 5])
        changes["rules.max_time_away"] = random.choice([3000, 7200, 12000])
        changes["rules.max_rest"] = random.choice([2160, 4000])
        changes["rules.edge"] = random.choice([0, 600, 2160, 2160])
        changes["rules.split_duty"] = random.random() < 0.3
        changes["rules.planned_extension"] = random.random() < 0.3
    chosen = settings(changes)
    for option in options:
        chosen = chosen.changed(OPTIONS[option](random, schedule, chosen))
    return chosen


def _shares(random, schedule, settings):
    lowest, highest = random.choice([(0.4, 0.6), (0, 0.3), (0.6, 1), (0.49, 0.51)])
    bases = list(schedule.airports[:2])
    share = {random.choice(bases): {"lowest": lowest, "highest": highest}}
    return {"bases": bases, "practice.base_shares": share}


def _carried_in(random, schedule, settings):
    first = min(flight.departs for flight in schedule.flights) - flight("", "-", 0, 1).departs
    crews = [
        {
            "name": f"Crew {number}",
            "base": base,
            "airport": random.choice([airport for airport in schedule.airports if airport != base]),
            "away_since": at(first - random.choice([1900, 6500])),
            "released": at(first - random.choice([1200, 900])),
            "last_duty": random.choice([400, 740]),
            "duties": random.randint(1, 2),
            "flights": random.choice([1, 10]),
            "fleet": "320",
            "clock": random.choice([None, *schedule.airports]),
            "nights": random.choice([None, 0, 3]),
            "worked": random.choice([None, 3200]),
        }
        for number, base in enumerate(random.choices(settings.bases, k=2))
    ]
    return {"practice.carried_in": crews}


def _some_pairings(random, schedule, settings):
    pairings = [judged.pairing for judged in legal_pairings(Evaluator(schedule, settings))]
    random.shuffle(pairings)
    return pairings


def _connections(name):
    def option(random, schedule, settings):
        pairings = _some_pairings(random, schedule, settings)
        made = [pair for p in pairings for pair in pairwise(leg.id for leg in p.legs)]
        made = [pair for pair in made if schedule.by_id.keys() >= set(pair)]
        return {f"requests.{name}": random.sample(made, min(2, len(made)))}

    return option


def _locks(random, schedule, settings):
    locked = _some_pairings(random, schedule, settings)[:1]
    if locked and random.random() < 0.5:
        (first, *others), *later = locked[0].duties
        locked = [replace(locked[0], duties=((replace(first, deadhead=True), *others), *later))]
    return {"requests.locked": locked}


def _pay(random, schedule, settings):
    return {
        "costs.credit_hour": random.choice([60, 550]),
        "costs.per_diem": random.choice([0, 6]),
        "costs.duty_credit": random.choice([0, 0.5]),
        "costs.away_credit": random.choice([0, 0.1, 1 / 3.5]),
        "costs.duty_rig": random.choice([0, 0.5, 0.7]),
        "costs.night_rig": random.choice([None, 0.9]),
        "costs.least_duty_credit": random.choice([0, 120, 300]),
        "costs.least_day_credit": random.choice([0, 150, 400]),
        "costs.average_day_credit": random.choice([0, 200, 315]),
        "costs.deadhead_credit": random.choice([0, 0.5, 1]),
        "costs.seats": {"XA": random.choice([0, 900])},
        "practice.day_ends": random.choice([0, 120, 600]),
    }


def _airline_limits(random, schedule, settings):
    return {
        "practice.later_briefing": random.choice([None, 20, 90]),
        "practice.deadhead_briefing": random.choice([None, 0, 30]),
        "practice.international_debriefing": random.choice([None, 10, 60]),
        "practice.duty_margin": random.choice([0, 75]),
        "practice.flying_margin": random.choice([0, 60]),
        "practice.longest_duty": random.choice([0, 660]),
        "practice.red_eye_alone": random.random() < 0.5,
        "practice.max_deadheads_in_duty": random.choice([None, 0, 1, 1]),
        "practice.max_days": random.choice([0, 2, 3]),
        "practice.day_ends": random.choice([0, 120]),
        "practice.three_pilots_over": random.choice([0, 200]),
    }


def _transfers(random, schedule, settings):
    """To a base that no flight uses."""
    transfer = {"between": (schedule.airports[-1], "MFM"), "minutes": 70, "price": 40}
    return {
        "practice.transfers": [transfer],
        "bases": ["MFM", *settings.bases[:1]],
        "rules.max_duties": 2,
    }


OPTIONS = {
    "fleets": lambda *_: {"practice.fleets_apart": True},
    "sits by airport": lambda _, schedule, __: {
        "practice.min_sit_at": dict(zip(schedule.airports, (50, 20), strict=False))
    },
    "aircraft changes": lambda *_: {
        "practice.aircraft_change_sit": 60,
        "costs.aircraft_change": 250,
    },
    "credit": lambda random, *_: {
        "costs.credit_hour": 200,
        "costs.duty_credit": random.choice([0.5, 0.8]),
        "costs.away_credit": random.choice([0.1, 0.25]),
        "costs.per_diem": 8,
    },
    "hotels": lambda _, schedule, __: {
        "costs.hotels": dict(zip(schedule.airports, (900, 150, 2500), strict=False))
    },
    "no layover": lambda _, schedule, __: {
        "practice.no_layover_at": schedule.airports[2:],
        "practice.no_layover_at_base": True,
    },
    "shares": _shares,
    "carried in": _carried_in,
    "forbidden": _connections("forbidden"),
    "required": _connections("required"),
    "locks": _locks,
}
RELEASED = [name for name in OPTIONS if name != "credit"]  # what the covering method knows
OPTIONS = {
    "pay": _pay,
    "airline's limits": _airline_limits,
    "real deadheads": lambda random, *_: {
        "rules.real_deadheads": True,
        "rules.edge": random.choice([0, 900, 2160]),
    },
    "transfers": _transfers,
    "one fleet": lambda _, schedule, __: {"practice.fleets": [schedule.flights[0].fleet]},
    "aircraft": lambda *_: {
        "objective.model": "risk",
        "aircraft.counted": True,
        "objective.time_out_minutes": 120,
    },
    "own rules": lambda random, schedule, _: {"own_rules": random_own_rules(random, schedule)},
    "plan limits": lambda random, schedule, settings: {
        "plan_limits": random_plan_limits(random, schedule, settings.bases)
    },
    **OPTIONS,
    "weekly": lambda *_: {
        "practice.repeat": "weekly",
        "rules.max_rest": 9000,
        "rules.max_time_away": 10000,
    },
}


def timetable(days, seed=1, aircraft=14, bases=("HKG", "TPE")):
    """Round trips from the bases, the same each day: large enough for the first-order method."""
    random, flights = Random(seed), []
    spokes = ["KIX", "ICN", "OKA", "SIN", "GUM", *bases]
    for tail in range(aircraft):
        base, time = bases[tail % len(bases)], random.randrange(360, 600, 5)
        while time < 1140:
            spoke = random.choice([airport for airport in spokes if airport != base])
            block = random.randrange(60, 200, 5)
            for route in (f"{base}-{spoke}", f"{spoke}-{base}"):
                overrun = random.choice([-5, 0, 5, 10, 25, 60]), 0.05, random.choice([8, 15, 40])
                for start in range(time, time + days * 1440, 1440):
                    name = f"F{len(flights)}"
                    flights.append(
                        flight(name, route, start, start + block, *overrun, tail=str(tail))
                    )
                time += block + random.randrange(35, 90, 5)
    return Schedule(tuple(flights), "Made up")
