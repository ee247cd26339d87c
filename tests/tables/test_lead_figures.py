from dataclasses import replace

from crewdesk.tables.lead_figures import NO_OVERRUNS, Outlook, cheapest, lead, lead_table
from tests.report.made_up import SCHEDULE, base, many, robust, scenario
from tests.support import schedule

OUTLOOKS = {"Base": Outlook(200, 0.002), "RCPT": Outlook(50, 1.5)}


def forecast(plan):
    return OUTLOOKS[plan.name]


def said(figures):
    return [(each.text, each.change.text, each.verdict) for each in figures]


def test_each_figure_is_marked_against_the_cheapest_plan():
    dear, cheap = robust(), base()
    answer = lead(dear, forecast, project=[dear, cheap])
    assert answer.cheapest is cheap
    extra = dear.evaluation.cost - 1332.5
    assert answer.figures[0].figure.value == extra
    assert said(answer.figures) == [
        (f"+{extra:,.0f}", f"{extra / 1332.5:+.1%}", "worse"),
        ("50 min", "-75.0%", "better"),
        ("1.5", "more", "worse"),
    ]
    assert said(lead(cheap, forecast, project=[dear]).figures) == [
        ("0", "–", ""),
        ("200 min", "–", ""),
        ("0.0", "–", ""),
    ]


def test_a_difference_too_small_to_show_is_neither_better_nor_worse():
    outlooks = {"Base": Outlook(0.1, 0.01), "RCPT": Outlook(0.3, 0.04)}
    figures = lead(robust(), lambda plan: outlooks[plan.name], [base()]).figures
    assert [each.verdict for each in figures] == ["worse", "", ""]


def test_a_plan_is_not_the_cheapest_by_leaving_flights_open_or_by_being_another_schedules():
    dear, unfinished = robust(), scenario("Open", "F1 F2")
    short = scenario("Short", "F1 F2", flights=schedule(*SCHEDULE.flights[:2]))
    assert short.evaluation.legal
    assert cheapest(dear, [unfinished, short]) is dear


def test_a_plan_is_not_better_for_leaving_flights_open():
    extra = lead(scenario("Open", "F1 F2"), None, [base()]).figures[0]
    assert (extra.text, extra.change.text, extra.verdict) == ("-853", "-64.0%", "")


def test_a_plan_under_other_prices_counts_only_when_it_is_shown():
    dear = robust()
    other = scenario("Free", "F1 F2", "F3 | F4", changes={"costs.fixed": 0})
    assert cheapest(dear, project=[other]) is dear
    assert cheapest(dear, shown=[other]) is other
    assert "differ in their costs" in lead_table([dear, other], None).notes[-1]


def test_with_no_overruns_nothing_is_simulated():
    plan = many(pairings=1)
    table = lead_table([plan, replace(plan, name="Twin")], forecast)
    assert [cell.text for cell in table.rows[1]] == ["Twin", "0", "0.0%", "–", "–", "–", "–"]
    assert NO_OVERRUNS in table.notes
