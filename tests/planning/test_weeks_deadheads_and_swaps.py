"""Hand edits where the week repeats, where deadheads are real legs, and what they do to names."""

from dataclasses import replace

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.planning.deadhead_choices import deadhead_choices
from crewdesk.planning.hand_edits import Piece
from crewdesk.planning.names import named
from crewdesk.planning.placements import Adviser, best_first
from tests.support import flight, plan, schedule

SUNDAY = 6 * 1440
WEEK = schedule(
    flight("MON1", "TPE-HKG", 600, 700),
    flight("MON2", "TPE-HKG", 720, 820),
    flight("SUN1", "HKG-TPE", SUNDAY + 600, SUNDAY + 700),
    flight("SUN2", "HKG-TPE", SUNDAY + 720, SUNDAY + 820),
)
WEEKLY = {"practice.repeat": "weekly"}


def over_the_weekend(out, home):
    return Pairing("HKG", ((Leg(out),), (Leg(home, week=1),)))


def adviser_of(flights, *pairings, changes=None):
    return Adviser(evaluate(flights, named(plan(*pairings, changes=changes), flights)))


def result(adviser, edit):
    before = adviser.evaluation
    return evaluate(before.schedule, edit.result(before.plan, before.schedule))


@pytest.mark.parametrize(("number", "target"), [(1, 2), (2, 1)])
def test_a_join_wraps_round_the_end_of_the_week(number, target):
    adviser = adviser_of(WEEK, "MON1", "SUN1", "MON2", "SUN2", changes=WEEKLY)
    joined = result(adviser, adviser.editor.join(number, target))
    assert joined.plan.pairings[0] == over_the_weekend("SUN1", "MON1")
    assert joined.legal


def test_what_is_split_off_in_the_next_week_returns_to_this_one():
    adviser = adviser_of(WEEK, over_the_weekend("SUN1", "MON1"), changes=WEEKLY)
    split = result(adviser, adviser.editor.split(1, "MON1"))
    assert split.plan.pairings == plan("SUN1", "MON1").pairings


def test_places_and_swaps_are_found_over_the_wrap():
    first, second = over_the_weekend("SUN1", "MON1"), over_the_weekend("SUN2", "MON2")
    adviser = adviser_of(WEEK, first, second, changes=WEEKLY)
    [swap] = filter(None, adviser.swap_trials(1))
    assert result(adviser, swap.outcome.edit).plan.pairings == (
        over_the_weekend("SUN1", "MON2"),
        over_the_weekend("SUN2", "MON1"),
    )
    adviser = adviser_of(WEEK, "SUN1", second, changes=WEEKLY)
    best = adviser.placements(Piece(None, ("MON1",)))[0]
    assert (best.target, best.outcome.edit.focus) == (1, first)


DAY = schedule(
    flight("A", "HKG-TPE", "8:00", "10:00"),
    flight("B", "TPE-HKG", "11:00", "13:00"),
    flight("C", "HKG-NRT", "33:00", "37:00"),
    flight("D", "NRT-HKG", "38:00", "42:00"),
    flight("E", "HKG-TPE", "9:00", "10:20"),
    flight("F", "TPE-HKG", "12:00", "14:00"),
)


def test_swaps_are_listed_wherever_two_pairings_meet_cheapest_first():
    adviser = adviser_of(DAY, "A B | C D", "E F")
    swaps = best_first(filter(None, adviser.swap_trials(1)))
    found = {each.meeting.id: result(adviser, each.outcome.edit) for each in swaps}
    assert {id: each.plan.pairings for id, each in found.items()} == {
        "A": plan("A F", "E B | C D").pairings,
        "B": plan("A B", "E F | C D").pairings,
    }
    costs = [each.cost for each in found.values()]
    assert costs == sorted(costs)


def test_names_go_through_edits_and_a_dropped_one_is_not_given_again():
    adviser = adviser_of(DAY, "A B", "C D", "E F")  # HKG001, HKG003, HKG002
    joined = result(adviser, adviser.editor.join(1, 2))
    assert [each.name for each in joined.plan.pairings] == ["HKG001", "HKG002"]
    adviser = Adviser(joined)
    split = result(adviser, adviser.editor.split(1, "C"))
    assert [each.name for each in split.plan.pairings] == ["HKG001", "HKG004", "HKG002"]


def test_another_base_means_another_name():
    adviser = adviser_of(DAY, "A B", changes={"bases": ("HKG", "TPE")})
    moved = result(adviser, adviser.editor.set_base(1, "TPE")).plan
    assert (moved.pairings[0].name, moved.retired_names) == ("TPE001", {"HKG001"})


def test_an_edit_never_leaves_two_pairings_with_one_name_and_date():
    flights = schedule(
        *(
            flight(f"{id}{day}", route, 1440 * day + at, 1440 * day + at + 100, number=id)
            for day in range(3)
            for id, route, at in (("A", "HKG-TPE", 900), ("B", "TPE-HKG", 600))
        )
    )
    adviser = adviser_of(flights, "A0 | B1", "A1 | B2")
    later = result(adviser, adviser.editor.take_out(Piece(1, ("A0",)))).plan
    assert [each.name for each in later.pairings] == ["HKG002", "HKG001"]


REAL = {"rules.real_deadheads": True, "rules.edge": 0}
OTHERS = replace(
    schedule(DAY.by_id["B"]),
    deadheads=(
        flight("X1", "HKG-TPE", "7:00", "9:00", number="XX1"),
        flight("X2", "HKG-TPE", "8:00", "10:00", number="YY2"),
        flight("X3", "HKG-TPE", "9:00", "10:50"),  # in too late for the minimum sit
        flight("M1", "MFM-KHH", "6:00", "7:00"),
        flight("M2", "KHH-TPE", "8:00", "9:00"),
    ),
)


def test_deadheads_that_close_a_gap_are_offered_legal_and_cheapest_first():
    adviser = adviser_of(OTHERS, "B", changes={**REAL, "costs.seats": {"XX": 0}})
    choices = deadhead_choices(adviser, 1)
    assert [(each.flights[0].id, each.outcome.legal) for each in choices] == [
        ("X1", True),
        ("X2", True),
        ("X3", False),
    ]
    assert result(adviser, choices[0].outcome.edit).plan.pairings == plan("(X1) B").pairings


def test_a_deadhead_is_replaced_and_one_that_needs_no_crew_is_never_operated():
    adviser = adviser_of(OTHERS, "(X1) B", changes=REAL)
    best = deadhead_choices(adviser, 1, instead_of="X1")[0]
    assert result(adviser, best.outcome.edit).plan.pairings == plan("(X2) B").pairings
    with pytest.raises(InputError, match="X1 is not one of the flights to crew"):
        adviser.editor.set_deadhead(1, "X1", deadhead=False)


def test_where_nothing_goes_direct_one_change_is_offered():
    adviser = adviser_of(OTHERS, Pairing("MFM", ((Leg("B"),),)), changes={**REAL, "bases": ["MFM"]})
    [choice] = deadhead_choices(adviser, 1)
    assert [each.id for each in choice.flights] == ["M1", "M2"]


def test_a_ground_transfer_is_offered_like_a_flight():
    transfers = {"practice.transfers": [{"between": ("MFM", "HKG"), "minutes": 70}]}
    trip = Pairing("MFM", ((Leg("X2", deadhead=True), Leg("B")),))
    changes = {**REAL, **transfers, "bases": ["MFM"], "rules.max_flights_in_duty": 3}
    choices = deadhead_choices(adviser_of(OTHERS, trip, changes=changes), 1)
    ways = {(f.origin, f.destination) for each in choices for f in each.flights if f.ground}
    assert ways == {("MFM", "HKG"), ("HKG", "MFM")}
