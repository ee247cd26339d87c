from dataclasses import replace
from datetime import date

import pytest

from crewdesk.model.errors import InputError
from crewdesk.tables.crews.book import book
from crewdesk.tables.scope import Scope
from tests.support import at, pairing
from tests.tables.crews.made_up import FLIGHTS, TRIPS, scenario, weekly


def march(*days):
    return [date(2027, 3, day) for day in days]


def test_a_pairing_is_given_once_with_all_its_dates():
    (entry,) = book(scenario().evaluation)
    assert (entry.trip.name, entry.dates, entry.numbers) == ("HKG001", march(1, 2, 4), [1, 2, 3])
    assert (entry.trip.block, entry.trip.credit, entry.trip.away) == (510, 510, 1440)
    first, second = entry.trip.duties
    assert (first.report, first.release, second.layover) == ("17:00", "22:30", ("NRT", 750))
    assert [leg.day for duty in entry.trip.duties for leg in duty.legs] == [1, 2]


def test_a_date_that_differs_has_an_entry_of_its_own_under_the_same_name():
    old = scenario()
    later = [replace(f, arrival=at("64:45")) if f.id == "2-2" else f for f in FLIGHTS.flights]
    entries = book(replace(old, schedule=replace(FLIGHTS, flights=tuple(later))).evaluation)
    assert [(each.trip.name, each.dates) for each in entries] == [
        ("HKG001", march(1, 4)),
        ("HKG001", march(2)),
    ]


def test_one_dates_flight_id_is_not_passed_off_as_every_dates():
    unnumbered = replace(FLIGHTS, flights=tuple(replace(f, number="") for f in FLIGHTS.flights))
    plan = scenario(flights=unnumbered).evaluation
    assert book(plan)[0].labels == ["–", "–"]
    assert book(plan, Scope(pairings=("2",)))[0].labels == ["1-1", "2-2"]


def test_an_open_end_and_a_broken_rule_are_in_the_entry():
    plan = scenario("1-0 | 2-4", "2-1", changes={"rules.real_deadheads": True}).evaluation
    too_long, open_start = (each.trip for each in book(plan))
    assert "the maximum is 36:00" in too_long.broken[0]
    assert open_start.remarks == ("Open start: the journey from HKG is not checked",)


def test_a_pairing_over_the_end_of_a_repeating_week_is_the_same_trip():
    (entry,) = book(weekly().evaluation)
    assert entry.dates == march(1, 7)


@pytest.mark.parametrize(
    ("scope", "numbers"),
    [
        (Scope(), {1, 2, 3}),
        (Scope(bases=("nrt",)), {3}),
        (Scope(first=date(2027, 3, 3)), {2, 3}),
        (Scope(last=date(2027, 3, 1)), {1}),
        (Scope(pairings=("hkg001",), first=date(2027, 3, 3)), {2}),
        (Scope(pairings=("1", "NRT001")), {1, 3}),
    ],
)
def test_a_scope_takes_the_pairings_that_meet_all_of_it(scope, numbers):
    plan = scenario(*TRIPS[:2], pairing(TRIPS[2], base="NRT")).evaluation
    scope.require_known([plan])
    assert scope.numbers(plan) == numbers


def test_mondays_pairings_include_sundays_in_a_repeating_week():
    assert Scope(last=date(2027, 3, 1)).numbers(weekly().evaluation) == {1, 2}


@pytest.mark.parametrize(
    ("scope", "words"),
    [
        (Scope(bases=("HKG", "HGK")), "no base HGK. Choose among HKG"),
        (Scope(pairings=("HKG001", "4")), "no pairing 4. Give a name such as HKG001"),
        (Scope(first=date(2027, 3, 2), last=date(2027, 3, 1)), "2 Mar 2027, is after the last"),
    ],
)
def test_a_scope_that_names_what_is_not_there_is_refused(scope, words):
    with pytest.raises(InputError, match=words):
        scope.require_known([scenario().evaluation])


def test_a_release_after_midnight_is_marked_as_the_next_day():
    late = [replace(f, arrival=at("23:50")) if f.id == "1-0" else f for f in FLIGHTS.flights]
    plan = scenario("1-0", flights=replace(FLIGHTS, flights=tuple(late))).evaluation
    (duty,) = book(plan)[0].trip.duties
    assert (duty.legs[0].arrives, duty.release) == ("23:50", "00:20+1")
