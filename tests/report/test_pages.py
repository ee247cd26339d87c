import re
from dataclasses import replace

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.settings.presets import preset
from crewdesk.planning.delay_data import Actual, Delays
from crewdesk.report.compose import compose
from crewdesk.report.order import SECTIONS
from crewdesk.report.text import BODY, unprintable, width_of, wrapped
from tests.report.made_up import (
    SCHEDULE,
    base,
    broken,
    many,
    order_of,
    pages_of,
    placed_texts,
    robust,
    scenario,
)
from tests.support import at, flight, pairing, schedule

pytestmark = pytest.mark.usefixtures("qapp")


def read(*scenarios, **choices):
    return pages_of(compose(order_of(*scenarios, **choices)))


def prose(pages):
    return " ".join(pages).replace("|", " ")


def test_the_summary_is_one_page_of_the_evaluators_figures():
    (page,) = read(base(), robust(), sections=["summary"])
    assert "Base crews all 4 flights with 2 pairings, at a cost of 1,333." in page
    assert "Legal under the paper's rules." in page
    assert "|Base|Solved|1,333|0.0%|" in page
    assert "|Base|2|12:30|12:30|31:10|1|0|0|" in page
    assert "|Base|0|1|0|0|15|" in page
    assert "and its crew-caused delay is 100.0% less." in page
    assert re.search(r"\|RCPT\|\+[\d,]+\|✗ \+[\d.]+%\|0\|✓ -100.0%\|", page)
    assert "Left out: Cumulative limits" in page


def test_thirty_plans_still_make_one_summary_page():
    plans = [replace(base(), name=f"Plan {n}") for n in range(30)]
    (page,) = read(*plans, sections=["summary"])
    assert "|Plan 29|" in page


def test_the_contents_point_at_the_right_pages():
    pages = read(base(), robust())
    starts = re.findall(r"([A-Z][a-z ]+) p\.\s(\d+)", prose(pages[:1]))
    assert len(starts) == 3 + 2 * 7
    for section, number in starts:
        assert pages[int(number) - 1].split("|")[2].startswith(section)
        assert not pages[int(number) - 2].split("|")[2].startswith(section)
    assert all(f"|Page {n} of {len(pages)}|" in page for n, page in enumerate(pages, 1))


@pytest.mark.parametrize("section", SECTIONS)
def test_each_section_stands_alone_even_for_a_plan_with_no_pairings(section):
    pages = read(scenario("Empty"), sections=[section])
    assert all(page.split("|")[2].startswith(SECTIONS[section]) for page in pages)
    assert all("Empty: Not legal: 4 open flights." in page for page in pages)


def test_nothing_chosen_is_refused():
    with pytest.raises(InputError, match="would be empty"):
        compose(order_of(base(), sections=[]))


def test_a_broken_plan_is_marked_on_every_page_that_shows_it_and_on_no_other():
    report = compose(order_of(base(), broken()))
    for page, text in zip(report.pages, pages_of(report), strict=True):
        assert ("Mine: Not legal: " in text) == (page.plan != "Base")
    assert "F3) leaves from HKG, but the crew is at TPE." in prose(pages_of(report))


def test_a_plan_that_is_out_of_date_is_marked_on_every_page_that_shows_it_and_on_no_other():
    report = compose(order_of(base(), robust(), out_of_date={"RCPT": "The rules changed."}))
    for page, text in zip(report.pages, pages_of(report), strict=True):
        assert ("RCPT is out of date. The rules changed." in text) == (page.plan != "Base")
    both = dict.fromkeys(["Base", "RCPT"], "The rules changed.")
    pages = read(base(), robust(), sections=["comparison"], out_of_date=both)
    assert all("|Out of date: Base and RCPT.|" in page for page in pages)


def test_a_plan_of_another_schedule_is_out_of_date_unless_schedules_are_being_compared():
    april = scenario("April", "F1 F2", "F3 | F4", flights=replace(SCHEDULE, name="April"))
    order = order_of(base(), april, out_of_date={"April": "The schedule changed."})
    assert not order.remarks
    alone = replace(order, scenarios=(april,))
    assert alone.remarks == ["April is out of date. The schedule changed."]


def test_a_delay_of_seconds_is_not_shown_as_none():
    flights = schedule(flight("F1", "HKG-TPE", "8:00", "10:00", mean=10.2), SCHEDULE.flights[1])
    listed, sheet = read(scenario("A", "F1 F2", flights=flights), sections=["flights", "pairings"])
    assert "|0:10|0:40|<0:01|" in listed
    assert "Affected, <0:01 late" in sheet


def test_positioning_that_needs_a_seat_comes_before_trips_that_are_cut_off():
    (page,) = read(scenario("A", "F2", "F1", "F3 | F4"), sections=["bases"])
    kinds = re.findall(r"\d\d:\d\d\|(Positioning|Cut off)\|", page)
    assert kinds == ["Positioning", "Cut off"]
    assert "Travel time for positioning is not checked" in page


def test_a_pairing_sheet_reads_as_a_crew_would():
    (page,) = read(base(), sections=["pairings"])
    for line in (
        "|Pairing 1 · Base HKG · Mon 1 Mar|",
        "|1|Mon 1 Mar|Report|HKG|07:00|",
        "|=1+1|HKG|08:00|TPE|10:00|2:00|B-1|",
        "|<b>x</b>|TPE|10:40|HKG|12:40|2:00|0:40|Affected, 0:15 late · Change to B-2|",
        "|Release|HKG|13:10|On duty 6:10|",
        "|Duty period 6:10 of 13:15|",
        "|Credit 4:00 (flying)|",
        "is expected at 10:25, 0:25 late.",
        "|國泰500|HKG|21:00|NRT|01:00+1|",
        "|Layover at NRT: 13:30 of rest (minimum 12:00)|",
        "|Time away 25:00 of 120:00|·|Duties 2 of 5",
    ):
        assert line in page


def test_no_duty_is_split_even_where_its_pairing_is():
    flights = many(pairings=1).schedule.flights
    long = scenario("Long", " | ".join(["P0D0L0 P0D0L1"] * 25), flights=schedule(*flights))
    for plan, duties in ((many(), 120), (long, 25)):
        pages = read(plan, sections=["pairings"])
        assert len(pages) > 2
        assert all(page.count("|Report|") == page.count("|Release|") for page in pages)
        assert sum(page.count("|Report|") for page in pages) == duties
    assert "|Pairing 1, continued|" in pages[-1]


def test_a_page_for_each_pairing():
    assert len(read(robust(), sections=["pairings"], page_per_pairing=True)) == 3


def test_a_long_table_repeats_its_header_and_loses_no_row():
    pages = read(scenario("Open", flights=many().schedule), sections=["flights"])
    with_rows = [page for page in pages if "No crew operates it." in page]
    assert len(with_rows) > 3
    assert all("|Flight|Route|Departure|Kind|Why|" in page for page in with_rows)
    assert sum(page.count("No crew operates it.") for page in pages) == 240


def test_the_timeline_is_split_by_days_and_rows_and_shows_every_flight():
    plan = many()
    report = compose(order_of(plan, sections=["timeline"]))
    pages = pages_of(report)
    assert all(page.size.width() > page.size.height() for page in report.pages)
    assert len({re.search(r"· ([^(]+)\(HKG time", page)[1] for page in pages}) > 1
    assert any("sheet 2 of" in page for page in pages)
    assert all(f"|{each.id}|" in "".join(pages) for each in plan.schedule.flights)


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_no_text_leaves_the_margins_however_long_the_names(paper):
    names = [f"{n} {word * 25}" for n, word in enumerate(["春季計劃", "خطة ", "W", "a b ", "😀"])]
    report = compose(order_of(*(replace(broken(), name=name) for name in names), paper=paper))
    assert report.pages[0].size.toTuple() == {"a4": (595, 842), "letter": (612, 792)}[paper]
    for index, page in enumerate(report.pages):
        for text, left, right, baseline in placed_texts(report, index):
            assert 34 <= left <= right <= page.size.width() - 33, text
            assert 36 <= baseline <= page.size.height() - 36, text


def test_wrapping_loses_no_letter():
    text = "春季😀計劃" * 20
    lines = wrapped(text, BODY, 100)
    assert "".join(lines) == text
    assert all(width_of(line, BODY) <= 101 for line in lines)


def test_the_airlines_own_practice_is_all_there():
    crew = {"name": "Lee", "base": "HKG", "airport": "NRT", "last_duty": 330, "duties": 1}
    crew |= {"flights": 1, "away_since": at("20:00"), "released": at("25:30")}
    changes = {
        "rules": preset("far117"),
        "costs.currency": "HK$",
        "costs.hotels": {"NRT": 900},
        "practice.carried_in": [crew],
        "requests.locked": [pairing("F1")],
    }
    plan = scenario("Ours", "F1", "F2", "F3", pairing("F4", crew="Lee"), changes=changes)
    text = prose(read(plan, out_of_date={"Ours": "The rules changed."}))
    for words in (
        preset("far117").source[:30],
        "Cost (HK$)",
        "NRT 900 a layover",
        "Locked · Local times",
        "Crew Lee of HKG is carried in",
        "Flies pairing 4",
        "Crews needed each day",
        "The crew is left at TPE",
        "That part of its trip is not checked",
        "Flying time 2:00 of 9:00 [117.11(a)]",
        "Ours is out of date. The rules changed.",
    ):
        assert words in text


def test_simulation_and_replay_join_the_report():
    order = order_of(base(), robust(), sections=["delays"])
    delays = Delays(actual=Actual(name="March", overruns={"F1": 50}))
    text = "".join(pages_of(compose(replace(order, project=replace(order.project, delays=delays)))))
    assert "|Simulated delays|" in text
    assert "|Minutes held, no aircraft|40|0|" in text


def test_an_unflyable_flight_is_listed_with_its_reason():
    flights = schedule(*SCHEDULE.flights, flight("F9", "HKG-JFK", "9:00", "25:00"))
    (page,) = read(scenario("Base", "F1 F2", "F3 | F4", flights=flights), sections=["flights"])
    assert "|Base: 1 unflyable flight.|" in page
    assert "|Unflyable|The duty from F9 lasts 17:30" in page


def test_a_letter_that_no_font_has_is_named():
    assert not compose(order_of(many(pairings=1), sections=["summary"])).cautions
    rare = "\N{NUSHU CHARACTER-1B170}\N{CYPRIOT SYLLABLE A}\N{KHITAN SMALL SCRIPT CHARACTER-18B00}"
    if not (missing := unprintable(rare)):
        pytest.skip("this machine has a font even for the rarest scripts")
    (caution,) = compose(order_of(many(pairings=1, name=rare), sections=["summary"])).cautions
    assert missing[0] in caution
