"""Whether any legal pairing can cover a flight: by example, and against listing every pairing."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from random import Random

import pytest

from crewdesk.model.evaluation.coverability import reasons
from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.evaluation.impossible_requests import conflicts_under
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.presets import PRESETS
from tests.model.trips import dated, moment, on_clock, under

NO_EDGES = {"rules.edge": 0}


def leg(id, route, time, block, **fields):
    return dated(id, route, moment(route[:3], time), block, **fields)


def why_not(flights, settings, deadheads=()):
    coverability = Evaluator(Schedule(tuple(flights), deadheads=deadheads), settings).coverability
    return {f.id: reason for f in flights if (reason := coverability.why_not(f))}


OUT, BACK = leg("OUT", "ORD-DEN", "8:00", 150), leg("BACK", "DEN-ORD", "34:00", 140)


def test_a_flight_that_is_legal_only_behind_another_is_coverable():
    south = leg("SOUTH", "MIA-GRU", "21:15", "8:10")
    flights = leg("HOP", "TPA-MIA", "20:00", 40), south, leg("HOME", "GRU-TPA", "58:00", "8:30")
    coverability = Evaluator(Schedule(flights), under("far117", "TPA")).coverability
    assert "flies 8:10; the limit is 8:00" in coverability.why_not_alone(south)
    assert coverability.why_not_at_a_glance(south) is None
    assert [each.id for each in coverability.find(south).pairing.duties[0]] == ["HOP", "SOUTH"]


def test_a_flight_too_long_for_any_clock_is_seen_at_a_glance():
    flights = [leg(f"F{block}", "ORD-HNL", "23:00", block) for block in (540, 541)]
    coverability = Evaluator(Schedule(tuple(flights)), under("far117", "ORD")).coverability
    assert coverability.why_not_at_a_glance(flights[0]) is None
    assert "three or four pilots" in coverability.why_not_at_a_glance(flights[1])


def test_under_the_paper_rules_an_earlier_start_can_earn_the_longer_limit():
    long = leg("LONG", "ORD-HNL", "22:00", "9:35")
    paper = under("paper", "ORD")
    assert "lasts 11:05; the limit for 1 flight at" in why_not([long], paper)["LONG"]
    assert Evaluator(Schedule((long,)), paper).coverability.why_not_at_a_glance(long)
    hop = leg("HOP", "MKE-ORD", "21:50", 10)  # from 18:00, two flights may take 11:15
    assert why_not([hop, long], paper).keys() == {"LONG"}
    assert not why_not([hop, long], paper.changed({"rules.min_sit": 0}))


def test_it_says_which_way_is_missing_and_a_deadhead_flight_mends_it():
    settings = under("far117", "ORD", NO_EDGES)
    assert "No leg takes a crew from DEN back to a base" in why_not([OUT], settings)["OUT"]
    assert "No leg brings a crew to DEN from a base" in why_not([BACK], settings)["BACK"]
    assert not why_not([OUT], settings, deadheads=(BACK,))
    assert not why_not([OUT], under("far117", "ORD"))


def test_a_ground_transfer_brings_a_crew_home():
    flights = [OUT, leg("BACK", "DEN-MDW", "34:00", 140)]
    settings = under("far117", "ORD", NO_EDGES)
    assert why_not(flights, settings).keys() == {"OUT", "BACK"}
    transfer = {"between": ["ORD", "MDW"], "minutes": 60}
    assert not why_not(flights, settings.changed({"practice.transfers": [transfer]}))


def test_a_repeating_week_brings_a_crew_home_after_its_end():
    flights = [leg("BACK", "DEN-ORD", "10:00", 140), leg("OUT", "ORD-DEN", "156:00", 150)]
    assert why_not(flights, under("far117", "ORD", NO_EDGES)).keys() == {"OUT", "BACK"}
    assert not why_not(flights, under("far117", "ORD", {"practice.repeat": "weekly"}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"practice.no_layover_at": ["DEN"]}, "at DEN, before BACK. Allow a layover there."),
        ({"rules.max_duties": 1}, "It has 2 duties; the most is 1. Allow more duties"),
        ({"requests.forbidden": [("OUT", "BACK")]}, "BACK is forbidden. Remove the request."),
        ({"rules.max_time_away": 1440}, "within the limits on sits, rests and time away"),
    ],
)
def test_the_reason_names_the_rule_and_its_remedy(changes, words):
    assert words in why_not([OUT, BACK], under("far117", "ORD", NO_EDGES | changes))["OUT"]


@pytest.mark.parametrize(
    ("on", "when"),
    [("connection", 'is_rest and airport == "DEN"'), ("duty", "is_last"), ("pairing", "days > 1")],
)
def test_the_reason_names_an_own_rule(on, when):
    own = {"own_rules": [{"name": "Ours", "on": on, "when": when}]}
    assert "own rule “Ours”" in why_not([OUT, BACK], under("far117", "ORD", NO_EDGES | own))["OUT"]


def test_a_search_that_gives_up_says_so(monkeypatch):
    settings = under("far117", "ORD", NO_EDGES | {"rules.max_duties": 1})
    assert why_not([OUT, BACK], settings)["OUT"].startswith("Every pairing that takes it breaks")
    monkeypatch.setattr(reasons, "MOST_DRAFTS", 2)
    assert "not all could be tried" in why_not([OUT, BACK], settings)["OUT"]


def test_a_required_connection_may_be_made_from_a_deadhead():
    flights = leg("LONG", "ORD-HNL", "8:00", "9:30"), leg("BACK", "HNL-ORD", "34:00", "7:30")
    required = {"requests.required": [("LONG", "BACK")]}
    assert not conflicts_under(Evaluator(Schedule(flights), under("far117", "ORD", required)))
    no_deadheads = under("far117", "ORD", required | {"practice.max_deadheads_in_duty": 0})
    assert "no crew can fly LONG" in conflicts_under(Evaluator(Schedule(flights), no_deadheads))[0]


def made_up(random):
    """A few days of one aircraft's wanderings, with a stray flight or two."""
    airports = random.choice([["ORD", "DEN", "MDW"], ["ORD", "LHR", "JFK"], ["ORD", "HNL", "YYZ"]])
    flights, airport, time = [], "ORD", moment("ORD", random.randrange(0, 1440, 5))
    for number in range(5):
        to = random.choice([other for other in airports if other != airport])
        block = random.choice([10, 40, 90, 200, 300, 470, 490, 530, 600, 700])
        crew = {"pilots": random.choice([0, 0, 3, 4]), "fleet": random.choice("AAB")}
        flights.append(dated(f"F{number}", f"{airport}-{to}", time, block, **crew))
        gap = random.choice([30, 45, 60, 200, 240, 690, 720, 830, 1000, 1500, 2200])
        airport, time = to, time + timedelta(minutes=block + gap)
        if random.random() < 0.15:
            airport, time = random.choice(airports), flights[0].departure + timedelta(minutes=gap)
    random.shuffle(flights)
    kept = random.choice([4, 5])
    schedule = Schedule(tuple(flights[:kept]), deadheads=tuple(flights[kept:]))
    connections = [(a.id, b.id) for a in flights for b in flights if a.destination == b.origin]
    first = min(flights, key=lambda flight: flight.departs)
    crew = {
        "name": "In",
        "base": "ORD",
        "airport": flights[0].origin.replace("ORD", airports[1]),
        "away_since": on_clock("ORD", first.departure - timedelta(hours=20)),
        "released": on_clock("ORD", first.departure - timedelta(hours=13)),
        "last_duty": 420,
        "duties": 1,
        "flights": 1,
        "fleet": "A",
    }
    options = [
        {"rules.real_deadheads": True},
        {"rules.real_deadheads": False},
        {"rules.edge": 600},
        {"rules.max_duties": 2},
        {"rules.max_time_away": 2500},
        {"rules.split_duty": True, "rules.planned_extension": True},
        {"rules.max_flights_in_duty": 2},
        {"practice.max_deadheads_in_duty": random.choice([0, 1])},
        {"practice.later_briefing": 20, "practice.deadhead_briefing": 5},
        {"practice.international_debriefing": random.choice([0, 120])},
        {"practice.duty_margin": 45, "practice.flying_margin": 20},
        {"practice.longest_duty": 620},
        {"practice.red_eye_alone": True},
        {"practice.max_days": 2, "practice.day_ends": 120},
        {"practice.no_layover_at_base": True},
        {"practice.fleets_apart": True},
        {"own_rules": [{"name": "Short", "on": "duty", "when": "flying < 2:00 and is_first"}]},
        {"own_rules": [{"name": "Odd", "on": "pairing", "when": "flights == 2"}]},
        {"practice.min_sit_at": {"ORD": 50}},
        random.choice([{"practice.repeat": "weekly"}, {"practice.carried_in": [crew]}]),
        {"requests.forbidden": random.sample(connections, min(1, len(connections)))},
        {"requests.required": random.sample(connections, min(1, len(connections)))},
    ]
    changes = {"rules.edge": 0, "bases": sorted({"ORD", random.choice(flights).origin})}
    for option in random.sample(options, 4):
        changes |= option
    if changes.get("practice.repeat"):  # so that the week's end falls among the flights
        back = -timedelta(days=6)
        late = [f.departure.date() > first.departure.date() for f in schedule.flights]
        moved = (
            replace(f, departure=f.departure + back, arrival=f.arrival + back) if is_late else f
            for f, is_late in zip(schedule.flights, late, strict=True)
        )
        schedule = Schedule(tuple(moved))
    return schedule, changes


def every_legal_pairing(evaluator):
    """Each chain of legs, cut into duties in each way, in each seat, for each crew."""
    schedule, settings = evaluator.schedule, evaluator.settings
    weeks = (0, 1) if settings.practice.repeat == "weekly" else (0,)
    seats = [Leg(id, True, week) for id in schedule.any_by_id for week in weeks]
    seats += [Leg(id, False, week) for id in schedule.by_id for week in weeks]
    flights = {seat: schedule.leg(seat) for seat in seats}
    owners = [(base, "") for base in settings.bases]
    owners += [(crew.base, crew.name) for crew in settings.practice.carried_in]

    def chains(duties):
        yield duties
        last = flights[duties[-1][-1]]
        for seat, flight in flights.items():
            gap = flight.departs - last.arrives
            if flight.origin == last.destination and 0 <= gap <= 2 * 1440:
                if gap <= settings.rules.max_sit:
                    yield from chains((*duties[:-1], (*duties[-1], seat)))
                if gap >= settings.rules.min_rest:
                    yield from chains((*duties, (seat,)))

    for first in (seat for seat in seats if seat.week == 0):
        for duties in chains(((first,),)):
            for base, crew in owners:
                if not evaluator.judge_afresh(pairing := Pairing(base, duties, crew)).violations:
                    yield pairing


@pytest.mark.parametrize("rules", PRESETS)
def test_it_agrees_with_listing_every_pairing(rules, seeds=range(14)):
    verdicts = set()
    for seed in seeds:
        schedule, changes = made_up(Random(f"{rules} {seed}"))
        changes["bases"] = [base for base in changes["bases"] if base in schedule.airports]
        if "ORD" not in changes["bases"]:
            continue
        evaluator = Evaluator(schedule, under(rules, "ORD", changes))
        coverability, legal = evaluator.coverability, list(every_legal_pairing(evaluator))
        required = evaluator.settings.requests.required
        made = {pair for each in legal for pair in pairwise(leg.id for leg in each.legs)}
        if all(name in evaluator.schedule.any_by_id for pair in required for name in pair):
            assert bool(conflicts_under(evaluator)) != made.issuperset(required), seed
        operated = {name for each in legal for name in each.operated}
        for flight in schedule.flights:
            finding = coverability.find(flight)
            verdicts.add(finding.reason is None)
            assert finding.is_sure
            if finding.pairing:
                assert finding.pairing in legal and flight.id in finding.pairing.operated, seed
                assert coverability.why_not_at_a_glance(flight) is None, seed
            elif finding.reason:
                assert flight.id not in operated, (seed, finding.reason)
            else:
                assert coverability.duties_stand_alone and flight.id in required[0], seed
    assert verdicts == {True, False}
