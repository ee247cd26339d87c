"""Seeded random schedules and settings."""

from dataclasses import replace
from itertools import pairwise
from random import Random

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.presets import preset
from tests.solver.brute_force import legal_pairings
from tests.support import at, flight, settings

AIRPORTS = ["HKG", "TPE", "KIX"]


def random_schedule(random, size):
    """Aircraft that shuttle on for a few days, so that many flights connect."""
    flights = []
    while len(flights) < size:
        airport, time = random.choice(["HKG", *AIRPORTS]), random.randrange(300, 1000, 5)
        if not flights:
            airport = "HKG"
        tail, fleet = random.choice(["", "A", "B", "C"]), random.choice(["320", "320", "330"])
        for _ in range(min(random.randint(2, 6), size - len(flights))):
            destination = random.choice([other for other in AIRPORTS if other != airport])
            block = random.choice([35, 50, 60, 80, 110, 150, 240, 300] * 4 + [700])
            mean = random.choice([0, -8, 5, 12.5, 25, 60, 230])
            overrun = mean, random.choice([0, -0.2, 0.1]), random.choice([0, 8, 30])
            route, name = f"{airport}-{destination}", f"F{len(flights)}"
            flights.append(
                flight(name, route, time, time + block, *overrun, tail=tail, fleet=fleet)
            )
            gap = random.choice([30, 35, 45, 60, 120, 240, 690, 810, 900, 930, 1200, 2250])
            airport, time = destination, time + block + gap
    residuals = random.choice([(), (-1.0, -0.8, -0.5, -0.3, 0.0, 0.3, 2.3)])
    return Schedule(tuple(flights), "Made up", residuals=residuals)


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
    crews = [
        {
            "name": f"Crew {number}",
            "base": base,
            "airport": random.choice([airport for airport in schedule.airports if airport != base]),
            "away_since": at(random.choice([-1400, -6000])),
            "released": at(random.choice([-700, -400])),
            "last_duty": random.choice([400, 740]),
            "duties": random.randint(1, 2),
            "flights": random.choice([1, 10]),
            "fleet": "320",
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
        return {f"requests.{name}": random.sample(made, min(2, len(made)))}

    return option


def _locks(random, schedule, settings):
    locked = _some_pairings(random, schedule, settings)[:1]
    if locked and random.random() < 0.5:
        (first, *others), *later = locked[0].duties
        locked = [replace(locked[0], duties=((replace(first, deadhead=True), *others), *later))]
    return {"requests.locked": locked}


OPTIONS = {
    "fleets": lambda *_: {"practice.fleets_apart": True},
    "sits by airport": lambda *_: {"practice.min_sit_at": {"HKG": 50, "TPE": 20}},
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
    "hotels": lambda *_: {"costs.hotels": {"HKG": 900, "TPE": 150, "KIX": 2500}},
    "no layover": lambda *_: {
        "practice.no_layover_at": ["KIX"],
        "practice.no_layover_at_base": True,
    },
    "shares": _shares,
    "carried in": _carried_in,
    "forbidden": _connections("forbidden"),
    "required": _connections("required"),
    "locks": _locks,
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
