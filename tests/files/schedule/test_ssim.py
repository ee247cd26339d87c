from datetime import date

import pytest

from crewdesk.files.schedule import read_deadheads
from tests.files.schedule.helpers import blocks, days, notes, times

MARCH = {"first": date(2027, 3, 1), "last": date(2027, 3, 31)}


def leg(
    start="HKG08000805+0800",
    end="TPE09500955+0800",
    period="01MAR2707MAR27",
    on="1      ",
    rate=" ",
    flight="CX  400",
    sequence="01",
    variation="  ",
    service="J",
    onward="",
    disclosure=" ",
):
    """Each station has the outer, passengers' time and the inner, aircraft's one."""
    record = f"3 {flight}01{sequence}{service}{period}{on}{rate}{start}1 {end}2 333"
    return f"{record:137}{onward:11}{disclosure:44}{variation}000003"


def ssim(*legs, mode="L", validity="01MAR2731MAR27"):
    carrier = [f"2{mode}CX  0008S27 {validity}", "0" * 200, *legs, "5 CX "]
    return "\n".join(line.ljust(200) for line in ["1AIRLINE STANDARD SCHEDULE DATA SET", *carrier])


def test_the_aircraft_s_times_are_taken_and_its_type_is_the_fleet(read):
    imported = read(ssim(leg(), "4 CX  4000101J              AB010HKGTPEKA 1400"))
    assert times(imported) == ["HKG 2027-03-01T08:05+08:00 TPE 2027-03-01T09:50+08:00"]
    assert [(f.number, f.fleet) for f in imported.schedule.flights] == [("CX400", "333")]


def test_utc_mode_has_its_days_and_period_in_utc(read):
    text = ssim(leg("HKG23302330+0800", "NRT03450345+0900"), mode="U")
    expected = ["HKG 2027-03-02T07:30+08:00 NRT 2027-03-02T12:45+09:00"]
    assert times(read(text)) == expected
    assert times(read(text, first=date(2027, 3, 2), last=date(2027, 3, 2))) == expected
    assert times(read(text, times="local")) == expected


def test_utc_mode_keeps_a_first_day_that_is_the_day_before_locally(read):
    text = ssim(leg("LAX03000300-0800", "SFO04300430-0800", on="1234567"), mode="U")
    assert days(read(text)) == [28, 1, 2, 3, 4, 5, 6]


def test_an_open_end_and_a_fortnightly_rate(read):
    assert days(read(ssim(leg(period="01MAR2700XXX00", on="      7")), **MARCH)) == [7, 14, 21, 28]
    fortnightly = ssim(leg(period="03MAR2731MAR27", on="  3    ", rate="2"))
    assert days(read(fortnightly, **MARCH)) == [3, 17, 31]
    assert days(read(fortnightly, first=date(2027, 3, 8), last=date(2027, 3, 21))) == [17]


def test_date_variation_filled_or_blank(read):
    for start, end, variation, block in (
        ("SFO23302330-0800", "SIN07500750+0800", "02", 980),
        ("GUM06550655+1000", "HNL18101810-1000", "0A", 435),
        ("HKG23002300+0800", "TPE00450045+0800", "01", 105),
    ):
        for written in (variation, "  "):
            assert blocks(read(ssim(leg(start, end, variation=written)))) == [block]


def test_a_later_leg_after_midnight_moves_a_day_once_and_only_once(read):
    first = leg("HKG23002300+0800", "TPE00450045+0800", variation="01")
    onward = {"start": "TPE02000200+0800", "end": "NRT06000600+0900", "sequence": "02"}
    moved = leg(**onward, period="02MAR2708MAR27", on=" 2     ", variation="11")
    for second in (moved, leg(**onward, variation="11")):
        imported = read(ssim(first, second), **MARCH)
        assert (days(imported), blocks(imported)) == ([1, 2], [105, 180])


def test_a_fortnightly_leg_that_is_moved_to_monday_follows_its_first_leg(read):
    first = leg("HKG23002300+0800", "TPE00450045+0800", "06MAR2721MAR27", "     67", "2")
    onward = ("TPE02000200+0800", "NRT06000600+0900", "07MAR2722MAR27", "1     7", "2")
    imported = read(ssim(first, leg(*onward, sequence="02", variation="11")), **MARCH)
    assert days(imported) == [6, 7, 7, 8, 20, 21, 21, 22]


def test_each_carrier_has_its_own_time_mode(read):
    other = ssim(leg(flight="KA 0012"), mode="U").split("\n", 1)[1]
    text = f"{ssim(leg())}\n{other}"
    assert [(f.number, f.departure.hour) for f in read(text).schedule.flights] == [
        ("CX400", 8),
        ("KA12", 16),
    ]
    assert len(read(text, carriers={"KA"}).schedule.flights) == 1


def test_records_without_line_ends_or_trailing_spaces(read):
    text = ssim(leg(), leg(flight="CX  402"))
    trimmed = "\r\n".join(line[:75].rstrip() for line in text.split("\n"))
    assert times(read(text.replace("\n", ""))) == times(read(trimmed)) == times(read(text))


def test_faults_are_named(read, refusal):
    assert "row 4, Aircraft STD: This is blank" in refusal(ssim(leg("HKG0800    +0800")))
    assert "row 4, Period to: “31FEB27”" in refusal(ssim(leg(period="01FEB2731FEB27")))
    assert "no carrier record" in refusal(leg())
    assert "cut short" in notes(read(ssim(leg()).rsplit("\n", 1)[0]))


def test_an_open_end_closes_with_the_carrier_s_period(read):
    sundays = leg(period="01MAR2700XXX00", on="      7")
    assert days(read(ssim(sundays, validity="01MAR2720MAR27"), **MARCH)) == [7, 14]
    assert days(read(ssim(sundays, validity="01MAR2700XXX00"), **MARCH)) == [7, 14, 21, 28]


@pytest.mark.parametrize(
    "mark", [{"service": "U"}, {"service": "V"}, *({"disclosure": each} for each in "LSXZ")]
)
def test_legs_that_need_no_crew_become_deadhead_flights(read, tmp_path, mark):
    imported = read(ssim(leg(), leg(flight="CX 9400", **mark)))
    assert [f.number for f in imported.schedule.flights] == ["CX400"]
    assert [(f.number, f.ground) for f in imported.schedule.deadheads] == [
        ("CX9400", "service" in mark)
    ]
    assert "kept as deadhead flights: 1 leg" in notes(imported)
    assert len(read_deadheads([tmp_path / "flights.csv"]).schedule.flights) == 2


def test_a_file_of_trains_alone_says_what_to_do_with_it(refusal):
    assert "Import it as deadhead flights" in refusal(ssim(leg(service="U")))


def test_onward_flights_give_rotations(read):
    def hop(number, start, end, **more):
        ends = (f"{each}{each[3:]}+0800" for each in (start, end))
        return leg(*ends, on="12     ", flight=f"CX {number:4}", **more)

    text = ssim(
        hop(1, "HKG0800", "TPE0950", onward="CX    4"),
        hop(3, "HKG0830", "TPE1020", onward="CX    2"),
        hop(2, "TPE1100", "HKG1250", onward="CX    31"),  # it then stands for over a day
        hop(4, "TPE1130", "MNL1340"),
        hop(4, "MNL1430", "HKG1650", sequence="02", onward="CX    1"),
        hop(9, "HKG2000", "TPE2150"),
    )
    rotations = {}
    for f in read(text).schedule.flights:
        rotations.setdefault(f.tail, []).append(f"{f.number}/{f.departure.day}")
    assert rotations == {
        "333 #1": ["CX1/1", "CX4/1", "CX4/1", "CX1/2", "CX4/2", "CX4/2"],
        "333 #2": ["CX3/1", "CX2/1"],
        "333 #3": ["CX3/2", "CX2/2"],
        "": ["CX9/1", "CX9/2"],
    }


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("SSM", "SSM\nUTC\n25MAY00144E003\nNEW\nXA544\n12AUG 30SEP 1234567\nJ 320 Y\n"),
        ("ASM", "QU HKGXXCX\n.TPEXXCX 011200\nASM\nLT\nCNL\nXA544/12AUG27\n"),
        (
            "SIR",
            "SIR\n/OURS\nS27\n15JAN\nHKG\nHXA1 XA2 01MAR27MAR 1234567 180320 TPE0950 1100TPE JJ\n",
        ),
        ("SCR", "SCR\nW26\n15JAN\nHKG\nNXA1 XA2 01MAR27MAR 1234567 180320 TPE0950 1100TPE JJ\n"),
    ],
)
def test_a_slot_or_change_message_is_named_for_what_it_is(refusal, kind, text):
    assert f"(IATA {kind}). Ask for the whole schedule" in refusal(text)
