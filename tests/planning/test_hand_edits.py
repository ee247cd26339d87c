import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.planning.hand_edits import Piece
from crewdesk.planning.placements import Adviser
from tests.support import flight, pairing, plan, schedule

FLIGHTS = schedule(
    flight("A", "HKG-TPE", "8:00", "10:00"),
    flight("B", "TPE-HKG", "11:00", "13:00"),
    flight("C", "HKG-NRT", "33:00", "37:00"),
    flight("D", "NRT-HKG", "38:00", "42:00"),
    flight("E", "HKG-TPE", "9:00", "10:20"),
    flight("F", "TPE-HKG", "12:00", "14:00"),
)
BOTH = {"bases": ("TPE", "HKG")}


def after(edit, *pairings, changes=None, locked=()):
    before = plan(*pairings, changes=changes)
    editor = Adviser(evaluate(FLIGHTS, before), locked).editor
    return edit(editor).applied_to(before.pairings)


def pairings(*texts):
    return plan(*texts).pairings


def test_moved_flights_fall_into_duties_by_time():
    moved = after(lambda e: e.move(Piece(1, ("A", "B")), 2), "A B", "C D")
    assert moved == pairings("A B | C D")


def test_a_new_pairing_goes_under_the_old_one():
    moved = after(lambda e: e.move(Piece(1, ("B",)), None), "A B", "C D")
    assert moved == pairings("A", "B", "C D")


def test_split_and_join_undo_each_other():
    assert after(lambda e: e.split(1, "C"), "A B | C D") == pairings("A B", "C D")
    assert after(lambda e: e.join(1, 2), "C D", "A B") == pairings("A B | C D")


def test_a_new_pairing_takes_the_base_that_needs_least_positioning():
    split = after(lambda e: e.split(1, "C"), pairing("A B | C D", "TPE"), changes=BOTH)
    assert [each.base for each in split] == ["TPE", "HKG"]


def test_a_flight_taken_out_is_open_until_it_is_put_back():
    out = after(lambda e: e.take_out(Piece(1, ("B",))), "A B", "C D", "E F")
    assert evaluate(FLIGHTS, plan(*out)).warning == "Not legal: 1 open flight"
    assert after(lambda e: e.move(Piece(None, ("B",)), 1), *out) == pairings("A B", "C D", "E F")


def test_rests_that_an_edit_does_not_touch_stay_rests():
    assert after(lambda e: e.move(Piece(2, ("C",)), 1), "A | B", "C") == pairings("A | B | C")


def test_a_flight_keeps_one_operator_when_crews_change_parts():
    swapped = pairings("(A) B", "A F")
    assert after(lambda e: e.set_deadhead(1, "A", deadhead=True), "A B", "(A) F") == swapped
    assert after(lambda e: e.set_deadhead(2, "A", deadhead=False), "A B", "(A) F") == swapped
    assert after(lambda e: e.set_deadhead(1, "A", deadhead=True), "A B", "A F") == swapped


def test_a_passenger_that_is_given_the_flight_operates_it():
    assert after(lambda e: e.move(Piece(1, ("A",)), 2), "A B", "(A) F") == pairings("B", "A F")


def test_a_deadhead_is_added_and_the_flight_stays():
    assert after(lambda e: e.add_deadhead(Piece(1, ("A",)), 2), "A B", "F") == pairings(
        "A B", "(A) F"
    )


def test_a_swap_exchanges_all_onward_flights():
    swapped = after(lambda e: e.swap(1, "B", 2, "F"), "A B | C D", "E F")
    assert swapped == pairings("A F", "E B | C D")


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda e: e.move(Piece(2, ("C",)), 1), "Pairing 1 is locked"),
        (lambda e: e.set_base(1, "TPE"), "Pairing 1 is locked"),
        (lambda e: e.split(2, "C"), "C opens Pairing 2"),
        (lambda e: e.move(Piece(2, ("C",)), 2), "already in Pairing 2"),
        (lambda e: e.move(Piece(2, ("C", "D")), None), "already a pairing of its own"),
    ],
)
def test_refusals_say_why(edit, words):
    with pytest.raises(InputError, match=words):
        after(edit, "A B", "C D", locked=pairings("A B"))


def test_a_flight_that_the_schedule_lacks_is_not_dropped_unseen():
    editor = Adviser(evaluate(FLIGHTS, plan("A GONE B | C"))).editor
    assert editor.split(1, "C").label == (
        "Split Pairing 1 before C, dropping GONE (not in the schedule)"
    )


def test_a_move_that_breaks_the_pairing_left_behind_is_not_called_legal():
    adviser = Adviser(evaluate(FLIGHTS, plan("A B | C D", "E")))
    found = adviser.placements(Piece(1, ("B",)))
    outcome = next(each.outcome for each in found if each.target == 2 and not each.swap)
    assert (outcome.legal, outcome.there) == (False, ())
    assert outcome.elsewhere == ("C leaves from HKG, but the crew is at TPE.",)


def test_a_move_that_misses_a_base_share_is_not_called_legal():
    changes = {**BOTH, "practice.base_shares": {"TPE": {"lowest": 0.1}}}
    before = plan(pairing("A B", "TPE"), "C D", changes=changes)
    found = Adviser(evaluate(FLIGHTS, before)).placements(Piece(1, ("A", "B")))
    assert [(each.target, each.outcome.legal) for each in found] == [(2, False)]


def random_legal_plan(chance):
    flights, texts = [], []
    for _ in range(9):
        time, place, text = chance.randrange(400, 2500), "HKG", ""
        for leg in range(chance.choice([1, 2, 3, 4])):
            other = chance.choice(["TPE", "NRT"]) if place == "HKG" else "HKG"
            id = f"F{len(flights)}"
            late = chance.choice([0, 60])
            flights.append(flight(id, f"{place}-{other}", time, time + 100, mean=late))
            text += f"{id} " if leg != 1 else f"{id} |"
            time += 100 + (chance.randrange(30, 200) if leg != 1 else chance.randrange(900, 2000))
            place = other
        texts.append(text.rstrip("|"))
    return evaluate(schedule(*flights), plan(*texts))


@pytest.mark.parametrize("seed", range(8))
def test_placements_are_just_the_edits_that_the_evaluator_finds_legal(seed):
    before = random_legal_plan(random.Random(seed))
    assert before.legal
    adviser, old = Adviser(before), before.plan.pairings

    def result(edit):
        return evaluate(before.schedule, replace(before.plan, pairings=edit.applied_to(old)))

    offered = 0
    for number, source in enumerate(old, 1):
        ids = [leg.id for leg in source.legs]
        for piece in (
            Piece(number, tuple(ids[a:b])) for b in range(5) for a in range(b) if ids[a:b]
        ):
            edits = []
            for target in (None, *range(1, len(old) + 1)):
                with suppress(InputError):
                    edits.append(adviser.editor.move(piece, target))
            legal = {edit.label for edit in edits if result(edit).legal}
            found = adviser.placements(piece)
            moves = [each.outcome for each in found if not each.swap]
            assert {each.edit.label for each in moves if each.legal} == legal
            for outcome in (each.outcome for each in found):
                new = result(outcome.edit)
                assert new.legal == outcome.legal
                assert outcome.cost == pytest.approx(new.cost - before.cost)
                assert (
                    outcome.affected == new.tally.affected_flights - before.tally.affected_flights
                )
                flown = Counter(leg.id for each in new.plan.pairings for leg in each.legs)
                assert flown == Counter(before.schedule.by_id.keys())
            offered += sum(each.swap for each in found)
    assert offered
