from dataclasses import replace

import pytest

from crewdesk.files.exports.legs_csv import legs_csv
from crewdesk.files.exports.workbook import workbook
from crewdesk.files.plans.plan_import import import_plan
from crewdesk.files.schedule import read_schedule
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.settings.settings import Settings
from tests.report.made_up import SCHEDULE, base, scenario
from tests.support import flight, pairing, save_plan, schedule, settings, shared

BASE = base().plan.pairings


@pytest.fixture
def read(tmp_path):
    def read(content, name="plan.csv", flights=SCHEDULE, under=None):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return import_plan(path, flights, under or settings())

    return read


@pytest.mark.parametrize(
    ("name", "export"), [("plan.csv", legs_csv), ("plan.xlsx", lambda plan: workbook([plan]))]
)
def test_our_exports_come_back_as_they_were(read, name, export):
    ours = scenario("Ours", "F1 F2", pairing("(F2) | F3 GONE | F4", "TPE", crew="=Lee"))
    imported = read(export(ours), name)
    assert imported.plan.pairings == ours.plan.pairings
    assert imported.plan.origin == "imported"
    assert imported.notes == ("The schedule lacks 1 flight of the plan: GONE.",)


def test_json_is_judged_by_the_settings_given_not_its_own(tmp_path):
    save_plan(tmp_path / "plan.json", base().evaluation)
    strict = settings({"rules.min_sit": 45})
    plan = import_plan(tmp_path / "plan.json", SCHEDULE, strict).plan
    assert plan.pairings == BASE
    assert [each.rule for each in evaluate(SCHEDULE, plan).violations] == ["sit"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_sorted_csv_from_a_german_excel(read, encoding):
    text = (
        "Unser Plan für März;;;;;;\r\n;;;;;;\r\n"
        "Pairing;Base;Duty;Leg;Flight ID;Departure;Deadhead\r\n"
        "2,0;hkg;2;1;F4;02.03.2027 16:00;FALSCH\r\n"
        "1;HKG;1;2;f2;01.03.2027 10:40;FALSCH\r\n"
        "2;HKG;1;1;F3;01.03.2027 21:00;FALSCH\r\n"
        "1;HKG;1;1;F1;01.03.2027 08:00;WAHR\r\n;;;;;;\r\n"
    )
    assert read(text.encode(encoding)).plan.pairings == (pairing("(F1) F2"), pairing("F3 | F4"))


def test_ids_that_excel_spoilt_are_found_again(read):
    ids = "007", "3-1", "1E5", "=X"
    flights = schedule(*(replace(f, id=id) for f, id in zip(SCHEDULE.flights, ids, strict=True)))
    text = legs_csv(scenario("Ours", "007 3-1", "1E5 | =X", flights=flights)).decode()
    for ours, spoilt in (("007", "7"), ("3-1", "01-Mar"), ("1E5", "1.00E+05")):
        text = text.replace(f",{ours},", f",{spoilt},", 1)
    imported = read(text, flights=flights)
    assert imported.plan.pairings == (pairing("007 3-1"), pairing("1E5 | =X"))
    assert "2 flights (01-Mar is 3-1 and 1.00E+05 is 1E5)" in imported.notes[0]


def test_a_retimed_flight_is_said(read):
    text = legs_csv(base()).decode().replace("T10:40", "T10:55")
    imported = read(text)
    assert imported.plan.pairings == BASE
    assert "differ on the departure of F2" in imported.notes[0]


def test_three_columns_are_enough(read):
    imported = read("pairing,base,id\nA10,HKG,F4\nA10,HKG,F3\nA9,HKG,F1\nA9,HKG,F2\n")
    assert imported.plan.pairings == BASE
    assert len(imported.notes) == 3


@pytest.mark.parametrize(("gap", "duties"), [(525, "A B"), (526, "A | B")])
def test_a_gap_is_whichever_it_is_nearer_to_being(read, gap, duties):
    flights = schedule(flight("A", "HKG-TPE", 0, 60), flight("B", "TPE-HKG", 60 + gap, 120 + gap))
    imported = read("Solution = {\nPairing 1 : Base HKG : A , B;\n};", "s.in", flights)
    assert imported.plan.pairings == (pairing(duties),)
    assert "A gap of over 8:45" in imported.notes[1]


def test_gerad_rides_and_bases(read):
    text = "Solution = {\n\nPairing 1 : Base TPE : TDH_F2 ,\n F3 , F4;\n\n};\n"
    imported = read(text, "initialSolution.in", under=Settings())
    assert imported.plan.pairings == (pairing("(F2) F3 | F4", "TPE"),)
    assert imported.plan.settings.bases == ("TPE",)


def test_the_published_gerad_solution_covers_its_schedule():
    flights = read_schedule([shared("data", "schedules", "gerad-1.csv")]).schedule
    path = shared("data", "as-saved", "gerad-1", "initialSolution.in")
    judged = evaluate(flights, import_plan(path, flights, Settings()).plan)
    assert (len(judged.pairings), judged.tally.rides, judged.uncovered) == (172, 40, ())
    assert judged.tally.positionings == 0


HEAD = "pairing,base,id,duty,deadhead,origin,destination,plan,leg\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,origin,destination\nF1,HKG,TPE\n", "no row names the columns pairing, base and id"),
        (HEAD, "has no pairings"),
        (HEAD + "1,HKG,X9,1\n", "None of the flights of plan.csv is in the schedule"),
        (HEAD + "1,,F1,1\n", "row 2: The base is blank"),
        (HEAD + "#REF!,HKG,F1,1\n", "row 2: The pairing is “#REF!”"),
        (HEAD + "1,HKG,F1,one\n", "row 2: “one” is not a number"),
        (HEAD + "1,HKG,F1,1,maybe\n", "row 2: The deadhead is “maybe”"),
        (HEAD + "1,HKG,F1,1\n1,TPE,F2,1\n", "row 3: Pairing 1 has the base “TPE”"),
        (HEAD + "1,HKG,F1,1,no,DEN,LAX\n", "F1 flies DEN-LAX here, but HKG-TPE"),
        (HEAD + "1,HKG,F1,1,,,,A\n1,HKG,F1,1,,,,B\n", "several plans: A and B"),
        (HEAD + "1,HKG,F1,1,,,,,1\n1,HKG,F2,1\n", "numbers only some of its legs"),
        ("Solution = {\nPairing 1 : Base HKG : F1\nPairing 2 : Base HKG : F2;};", "line 2"),
        ("Solution = {\nPairing 1 : Base HKG : F1 , , F2;};", "is not a pairing"),
    ],
)
def test_bad_files_are_explained(read, text, words):
    with pytest.raises(InputError) as error:
        read(text)
    assert words in str(error.value)
