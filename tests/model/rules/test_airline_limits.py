"""The airline's own limits, real deadheads and open edges, each at its last legal value."""

from dataclasses import replace
from datetime import timedelta

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Schedule
from tests.model.trips import Trip, assert_edge, dated, moment, shuttle, under
from tests.support import pairing


def crew(report="7:00"):
    return Trip("far117", "ORD", report)


def leg(id, route, time, block=120, **fields):
    return dated(id, route, moment(route[:3], time), block, **fields)


def judged(flights, trips, changes=None, rules="far117", deadheads=()):
    pairings = tuple(pairing(each, "ORD") if isinstance(each, str) else each for each in trips)
    schedule = Schedule(tuple(flights), deadheads=tuple(deadheads))
    return evaluate(schedule, Plan(pairings, under(rules, "ORD", changes)))


def broken(*arguments, **options):
    return {violation.rule for violation in judged(*arguments, **options).violations}


def test_briefing_and_debriefing_go_by_the_case():
    trip = crew().fly("DEN", 60).rest("20:00").fly("YYZ", 60).rest("20:00").deadhead("ORD", 60)
    times = {"later_briefing": 45, "deadhead_briefing": 20, "international_debriefing": 40}
    duties = trip.judged({f"practice.{name}": time for name, time in times.items()}).timed.duties
    ends = [(d.first.departs - d.reports, d.released - d.last.arrives) for d in duties]
    assert ends == [(60, 30), (45, 40), (20, 40)]


def test_duty_margin():
    margin = {"practice.duty_margin": 75}
    assert_edge("duty_margin", lambda n: crew().fdp(765 + n, *shuttle(2)), margin)
    assert crew().fdp(841, *shuttle(2)).broken(margin) == {"duty_period"}


def test_flying_margin():
    margin = {"practice.flying_margin": 60}
    assert_edge("flying_margin", lambda n: crew().fly("ANC", 480 + n), margin)
    assert not Trip("far117", "ORD", "7:00", pilots=3).fly("ANC", 481).broken(margin)


def test_longest_duty_counts_a_last_deadhead():
    def trip(over):
        return crew().fly("DEN", 120).sit(60).deadhead("ANC", 390 + over)

    assert_edge("longest_duty", trip, {"practice.longest_duty": 660})


def test_red_eye_alone_is_on_base_time():
    def trip(leaves, block):  # from Los Angeles, two hours behind the base
        west = crew().fly("LAX", 240).rest_until(leaves - 60, "ORD")
        return west.fly("DEN", block).sit(60).deadhead("ORD", 120)

    alone = {"practice.red_eye_alone": True}
    assert_edge("red_eye_alone", lambda n: trip(1500, 120 + n), alone)
    assert_edge("red_eye_alone", lambda n: trip(1621 - n, 120), alone)
    assert not crew("1:00").fly("DEN", 120).broken(alone)


def test_deadheads_in_duty():
    def trip(more):
        return crew().deadhead("MSP", 60).sit(60).fly("DEN", 60).sit(60).fly("ORD", 60, bool(more))

    assert_edge("deadheads_in_duty", trip, {"practice.max_deadheads_in_duty": 1})


@pytest.mark.parametrize("day_ends", [0, 120])
def test_calendar_days(day_ends):
    def trip(over):
        return crew().fly("MSP", 60).rest_until("44:00").fly("ORD", 149 + day_ends + over)

    assert_edge("calendar_days", trip, {"practice.max_days": 2, "practice.day_ends": day_ends})


def test_starts_at_base_or_near_the_first_flight():
    def faults(later, edge=2160):
        flights = leg("A", "DEN-ORD", "8:00"), leg("B", "DEN-ORD", 480 + later)
        return broken(flights, ["A", "B"], {"rules.edge": edge})

    assert (faults(2160), faults(2161)) == (set(), {"starts_at_base"})
    assert faults(0, edge=0) == {"starts_at_base"}


def test_ends_at_base_or_near_the_last_flight():
    def faults(later, edge=2160):
        flights = leg("A", "ORD-DEN", "8:00"), leg("B", "ORD-DEN", 480 + later)
        return broken(flights, ["A", "B"], {"rules.edge": edge})

    assert (faults(2160), faults(2161)) == (set(), {"ends_at_base"})
    assert faults(0, edge=0) == {"ends_at_base"}


def test_an_open_end_is_priced_and_said():
    evaluation = judged([leg("A", "DEN-ORD", "8:00"), leg("B", "ORD-MSP", "12:00")], ["A B"])
    assert (evaluation.bill.open_end, evaluation.bill.positioning) == (4000, 0)
    assert evaluation.legal
    assert evaluation.caveats[0].startswith("2 open ends")


def test_a_deadhead_flight_carries_a_crew_and_needs_none():
    out, back, shut = leg("A", "ORD-DEN", "8:00"), leg("B", "DEN-ORD", "10:00"), {"rules.edge": 0}
    assert broken([out], ["A (B)"], shut, deadheads=[back]) == set()
    assert broken([out], ["A B"], shut, deadheads=[back]) == {"needs_no_crew"}
    assert broken([out], [], shut, deadheads=[back]) == {"covered"}


def test_another_fleet_carries_a_crew():
    flights = leg("A", "ORD-DEN", "8:00", fleet="737"), leg("B", "DEN-ORD", "10:00", fleet="320")
    apart = {"practice.fleets_apart": True, "rules.edge": 0}
    assert broken(flights, ["A (B)", "(A) B"], apart) == set()
    assert broken(flights, ["A B"], apart) == {"one_fleet"}
    assert broken(flights, ["A (B)"], {"practice.fleets": ["737"]}) == set()


def test_a_ground_transfer_is_duty_and_has_its_own_price():
    flights = [leg("A", "MDW-ORD", "10:00")]
    changes = {"practice.transfers": [{"between": ["ORD", "MDW"], "minutes": 50, "price": 35}]}
    planned = as_planned(Schedule(tuple(flights)), under("far117", "ORD", changes))
    (van,) = (f for f in planned.deadheads if f.origin == "ORD" and f.arrives < flights[0].departs)
    evaluation = judged(flights, [f"({van.id}) A"], changes | {"rules.edge": 0})
    (duty,) = evaluation.pairings[0].timed.duties
    assert evaluation.legal
    assert (duty.counted, duty.state.sectors, evaluation.bill.ride) == (60 + 50 + 30 + 120, 1, 35)


def test_a_repeating_week_wraps_and_has_no_open_ends():
    flights = leg("BACK", "DEN-ORD", "10:00"), leg("OUT", "ORD-DEN", "156:00")
    wrapped = Pairing("ORD", ((Leg("OUT"),), (Leg("BACK", week=1),)))
    weekly = {"practice.repeat": "weekly"}
    assert broken(flights, [wrapped], weekly) == set()
    assert broken(flights, ["OUT", "BACK"], weekly) == {"starts_at_base", "ends_at_base"}
    assert "known_flight" in broken(flights, [wrapped])


def test_a_repeating_week_keeps_the_rest_over_its_end():
    def faults(short):
        out = leg("OUT", "ORD-MSP", "164:00")
        back = leg("BACK", "MSP-ORD", "0:00")
        gap = timedelta(minutes=690 - short) - timedelta(weeks=1) + out.arrival - back.departure
        back = replace(back, departure=back.departure + gap, arrival=back.arrival + gap)
        wrapped = Pairing("ORD", ((Leg("OUT"),), (Leg("BACK", week=1),)))
        return broken([out, back], [wrapped], {"practice.repeat": "weekly"})

    assert (faults(0), faults(1)) == (set(), {"rest"})
