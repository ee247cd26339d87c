import re
from dataclasses import replace
from datetime import date, datetime

import pytest

from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.presets import preset
from crewdesk.report.compose import compose
from crewdesk.tables.scope import Scope
from tests.report.made_up import many, order_of, pages_of, placed_texts
from tests.support import pairing, schedule, settings
from tests.tables.crews.made_up import FLIGHTS, TRIPS, daily, scenario, weekly

pytestmark = pytest.mark.usefixtures("qapp")


def read(*scenarios, **choices):
    return pages_of(compose(order_of(*scenarios, **choices)))


def test_the_book_reads_as_a_crew_would():
    (page,) = read(scenario(), sections=["book"])
    assert page.count("|HKG001|") == 1
    assert (
        "|HKG001|Block 8:30 · Credit 8:30 · Away 24:00|Report 17:00 · Release 22:30 · Duty 5:30"
        "|1|CX1|HKG|18:00|NRT|22:00|4:00|Layover NRT 12:30|Report 11:00"
    ) in page
    assert "|Mar 2027|M|T|W|T|F|S|S|1|2|3|4|#1–3 · Credit: flying|" in page


def test_the_book_loses_no_pairing_and_stays_on_the_page():
    order = order_of(many(pairings=24), sections=["book"])
    report = compose(replace(order, scenarios=order.project.scenarios))
    names = re.findall(r"\|(HKG\d+)\|Block", "".join(pages_of(report)))
    assert (names, len(report.pages)) == ([f"HKG{n:03d}" for n in range(1, 25)], 3)
    assert all(y < 790 for n in range(3) for text, *_, y in placed_texts(report, n)[:-2])


def test_each_base_starts_a_page_and_can_be_printed_alone():
    plan = scenario(*TRIPS[:2], pairing(TRIPS[2], base="NRT"))
    assert len(read(plan, sections=["book"])) == 2
    for page in read(plan, sections=["timeline", "book", "pairings"], scope=Scope(bases=("NRT",))):
        assert "|Only the pairings based at NRT.|" in page
        assert ("NRT001" in page, "HKG001" in page) == (True, False)


def test_dates_with_no_pairing_say_so():
    pages = read(
        scenario(), sections=["timeline", "book", "pairings"], scope=Scope(first=date(2028, 1, 1))
    )
    assert ["There are no pairings to show." in page for page in pages] == [True] * 3


def test_a_long_period_shows_only_the_weeks_that_matter():
    flights = replace(FLIGHTS, flights=tuple(daily(1, "HKG-NRT", 600, 800, days=(0, 100))))
    (page,) = read(scenario("1-0", "1-100", flights=flights), sections=["book"])
    assert re.findall(r"\|(\w+ 2027)\|M\|", page) == ["Mar 2027", "Jun 2027"]


def test_a_repeating_week_has_weekdays_and_a_deadhead_is_marked():
    book, sheets = read(weekly(), sections=["book", "pairings"])
    assert "|2|DH CX9|NRT|15:00|HKG|19:30|4:30|Every week|M|T|W|" in book
    assert "|Mon 8 Mar|DH CX9|NRT|15:00|HKG|19:30|4:30|Deadhead|" in sheets


def test_a_long_haul_sheet_gives_the_crews_clock_its_pilots_and_the_sections():
    def leg(id, origin, destination, *times):
        departs, arrives = (datetime.fromisoformat(f"2027-02-{time}") for time in times)
        return Flight(id, origin, destination, departs, arrives, pilots=3)

    flights = schedule(
        leg("OUT", "JFK", "FCO", "01T18:00-05:00", "02T08:30+01:00"),
        leg("HOME", "FCO", "JFK", "03T11:00+01:00", "03T14:30-05:00"),
    )
    changes = {"rules": preset("far117"), "bases": ["JFK"]}
    plan = scenario(pairing("OUT | HOME", "JFK"), flights=flights, changes=changes)
    (page,) = read(plan, sections=["pairings"])
    assert "|Report|FCO|10:00|Crew's clock 04:00, unacclimatised|" in page
    assert "|9:30|3 pilots, class 1 rest|" in page
    assert "|FDP 10:30 of 14:30 [117.17, Table C]|" in page


def test_a_ground_transfer_and_an_open_end_are_on_every_kind_of_page():
    changes = {
        "practice.transfers": [{"between": ["NRT", "TPE"], "minutes": 60}],
        "rules.real_deadheads": True,
    }
    by_road = next(f for f in as_planned(FLIGHTS, settings(changes)).deadheads if f.ground)
    text = "".join(read(scenario(f"1-0 ({by_road.id})", changes=changes)))
    assert "|DH Ground|NRT|22:30|TPE|23:30|1:00|0:30|Ground transfer" in text
    assert "|1|DH Ground|NRT|22:30|TPE|23:30|" in text
    assert "Open end: the journey to HKG is not checked" in text


def test_a_long_section_can_be_cancelled_part_way():
    def progress(share, step):
        if step == "Pairing sheets, page 3":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        compose(order_of(many(), sections=["pairings"]), progress)


def test_a_caveat_is_on_every_page():
    plan = scenario("1-0 | (9-1)", "2-1", *TRIPS[1:], changes={"rules.real_deadheads": True})
    assert plan.evaluation.legal
    assert all("1 open end" in page for page in read(plan))


def test_the_change_notice_lists_and_then_shows_what_is_new():
    published = scenario(name="March")
    order = order_of(published, scenario(*TRIPS[:2], "1-3 | (9-4)", after=published))
    assert not any(page.section == "Change notice" for page in compose(order).pages)
    order = replace(order, project=replace(order.project, published="March"))
    report = compose(order)
    (index,) = (n for n, page in enumerate(report.pages) if page.section == "Change notice")
    page = pages_of(report)[index]
    assert "|HKG001|Thu 4 Mar|HKG|Dropped|" in page
    assert "|As they are now · HKG002|" in page


def test_the_book_names_its_rules_and_tells_a_rest_at_base_from_a_layover():
    (page,) = read(scenario("2-1 | 1-1"), sections=["book"])
    assert "Rules: the paper's rules." in page
    assert "|Rest at base " in page and "Layover" not in page
