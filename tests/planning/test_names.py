from dataclasses import replace

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.names import named, named_scenario
from crewdesk.planning.project import Project
from tests.support import flight, pairing, plan, schedule


def daily(days=3):
    return schedule(
        *(
            flight(f"{number}{day}", route, 1440 * day + at, 1440 * day + at + 100, number=number)
            for day in range(days)
            for number, route, at in (
                ("A", "HKG-TPE", 480),
                ("B", "TPE-HKG", 660),
                ("C", "HKG-TPE", 540),
                ("D", "TPE-HKG", 720),
            )
        )
    )


DAILY = daily()


def names(made):
    return [each.name for each in made.pairings]


def test_the_same_trip_on_several_dates_has_one_name():
    fresh = named(plan("A0 B0", "C0 D0", "A1 B1", "A2 D2", pairing("C1 D1", "TPE")), DAILY)
    assert names(fresh) == ["HKG001", "HKG002", "HKG001", "HKG003", "TPE001"]


def test_two_crews_on_one_trip_and_date_have_two_names():
    assert names(named(plan("(A0) (B0)", "(A0) (B0)"), DAILY)) == ["HKG001", "HKG002"]


def test_a_base_that_ends_in_a_digit_is_kept_apart_from_the_number():
    assert names(named(plan(pairing("A0", "BASE1")), DAILY)) == ["BASE1-001"]


def test_kept_trips_keep_their_names_and_dropped_names_never_return():
    first = named(plan("A0 B0", "C0 D0", "A1 D1"), DAILY)
    second = named(plan("C0 D0", "A0", "B0"), DAILY, after=first)
    assert names(second) == ["HKG002", "HKG004", "HKG005"]
    assert second.retired_names == {"HKG001", "HKG003"}
    third = named(plan("A0 B0", "C0 D0"), DAILY, after=second)
    assert names(third) == ["HKG006", "HKG002"]


def test_a_retimed_trip_keeps_its_name_and_a_new_date_joins_it():
    first = named(plan("A0 B0", "A1 B1"), DAILY)
    later = flight("A0", "HKG-TPE", 490, 590, number="A")
    second = named(plan("A0 B0", "A1 B1", "A2 B2"), schedule(later, *DAILY.flights[1:]), first)
    assert names(second) == ["HKG001"] * 3


def test_a_lock_from_another_line_cannot_bring_a_name_that_is_taken():
    first = named(plan("A0 B0"), DAILY)
    locks = replace(pairing("C0 D0"), name="HKG001"), replace(pairing("A1 D1"), name="HKG007")
    assert names(named(plan("A0 B0", *locks), DAILY, first)) == ["HKG001", "HKG008", "HKG007"]


def test_naming_a_judged_scenario_names_its_evaluation_too():
    scenario = Scenario("Base", DAILY, plan("A0 B0"))
    cost = scenario.evaluation.cost
    result = named_scenario(scenario)
    assert (result.evaluation.pairings[0].pairing.name, result.evaluation.cost) == ("HKG001", cost)
    assert named_scenario(result) is result


def project_of(*pairings):
    made = plan(*pairings)
    return Project.of([Scenario("Base", DAILY, made)], made.settings)


def test_a_new_plan_takes_its_names_from_the_published_one():
    project = project_of("A0 B0", "C0 D0")
    project = project.publishing(project.scenario("Base"))
    project = project.with_scenario(Scenario("Trial", DAILY, plan("A0 D0", "C0 B0")))
    project = project.with_scenario(Scenario("Again", DAILY, plan("C0 D0", "A0 B0")))
    assert names(project.scenario("Again").plan) == ["HKG002", "HKG001"]


def test_a_plan_of_another_schedule_starts_its_own_names():
    other = replace(schedule(flight("A0", "HKG-NRT", 480, 700)), name="Other")
    project = project_of("A0 B0").with_scenario(Scenario("Other", other, plan("A0")))
    assert names(project.scenario("Other").plan) == ["HKG001"]


def test_an_edit_of_the_published_plan_goes_to_a_copy():
    project = project_of("A0 B0", "C0 D0")
    base = project.scenario("Base")
    edited = replace(base, plan=base.plan.edited(base.plan.pairings[:1]))
    assert project.with_edit(edited).scenarios == (edited,)
    project = project.publishing(base).with_edit(edited)
    assert (project.names, project.current) == (("Base", "Base revised"), "Base revised")
    assert project.starting_point is base
    assert project.repaired_from == {"Base revised": "Base"}


def test_the_published_mark_follows_a_renaming_and_goes_with_its_plan():
    project = project_of("A0 B0")
    project = project.publishing(project.scenario("Base"))
    assert project.renaming(project.scenario("Base"), "March").published == "March"
    assert project.replacing("Base", None).published == ""
