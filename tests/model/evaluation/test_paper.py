"""The figures that Wen, Ma, Chung and Khan (2020) print in their Tables 3 to 6."""

import pytest

from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.tally import Tally
from crewdesk.model.evaluation.timed_pairing import State
from crewdesk.model.words import amount
from crewdesk.tables.paper_comparison import changes_table
from tests.support import flight, plan, schedule

# By instance, for RCPT, RCPN and Base: cost, buffer, delay, free flights, affected flights.
TABLES_4_AND_5 = [
    [(3.75e6, 2627, 0, 13, 0), (3.95e6, 1411, 0, 11, 0), (3.95e6, 1379, 31, 10, 1)],
    [(3.46e6, 877, 62, 5, 1), (3.91e6, 567, 0, 3, 0), (3.00e6, 718, 1629, 6, 3)],
    [(6.25e6, 1115, 63, 5, 1), (6.60e6, 479, 0, 4, 0), (5.40e6, 829, 414, 7, 3)],
    [(9.76e6, 697, 78, 6, 1), (9.76e6, 656, 78, 6, 1), (8.98e6, 471, 670, 5, 5)],
    [(1.34e7, 339, 39, 4, 1), (1.34e7, 236, 39, 4, 1), (1.26e7, 244, 825, 4, 3)],
    [(1.12e7, 1876, 78, 11, 1), (1.14e7, 1356, 78, 10, 1), (9.56e6, 1169, 1785, 9, 7)],
]
FIGURES = "cost", "buffer_minutes", "delay_minutes", "free_flights", "affected_flights"
TABLE_6 = """
1     -5.0 -5.0  0.0  86.2 90.5   2.3    0.0 -100.0 -100.0 18.2  30.0  10.0    0.0 -100.0 -100.0
2    -11.4 15.2 30.1  54.7 22.1 -21.0 -100.0  -96.2 -100.0 66.7 -16.7 -50.0 -100.0  -66.7 -100.0
3     -5.3 15.8 22.2 132.8 34.5 -42.2 -100.0  -84.8 -100.0 25.0 -28.6 -42.9 -100.0  -66.7 -100.0
4      0.0  8.7  8.7   6.3 48.0  39.3    0.0  -88.4  -88.4  0.0  20.0  20.0    0.0  -80.0  -80.0
5      0.0  5.8  5.8  43.6 38.9  -3.3    0.0  -95.3  -95.3  0.0   0.0   0.0    0.0  -66.7  -66.7
6     -1.0 17.6 18.8  38.3 60.5  16.0    0.0  -95.6  -95.6 10.0  22.2  11.1    0.0  -85.7  -85.7
Mean  -3.8  9.7 14.3  60.3 49.1  -1.5  -33.3  -93.4  -96.5 20.0   4.5  -8.6  -33.3  -77.6  -88.7
"""


def second_leg(*flights):
    return (
        evaluate(schedule(*flights), plan(" ".join(f.id for f in flights)))
        .pairings[0]
        .timed.legs[1]
    )


def test_table_3_an_early_arrival_leaves_a_buffer_of_4():
    early = flight("F7", "HKG-TPE", "5:10", "6:45", mean=-22)
    leg = second_leg(early, flight("F9", "TPE-HKG", "7:19", "9:10"))
    assert (leg.state, leg.buffer, leg.delay) == (State.FREE, 4, 0)


def test_table_3_a_late_arrival_makes_a_delay_of_78():
    late = flight("F37", "HKG-TPE", "0:01", "3:45", mean=128)
    leg = second_leg(late, flight("F38", "TPE-HKG", "5:05", "8:50"))
    assert (leg.state, leg.buffer, leg.delay) == (State.AFFECTED, 0, 78)


def test_table_4_means_follow_from_the_totals():
    means = [
        Tally(buffer_minutes=buffer, free_flights=free, delay_minutes=delay, affected_flights=late)
        for _, buffer, delay, free, late in TABLES_4_AND_5[5]
    ]
    assert [amount(each.mean_buffer) for each in means] == ["171", "136", "130"]
    assert [amount(each.mean_delay) for each in means] == ["78", "78", "255"]


def test_tables_4_and_5_give_back_table_6():
    figures = {
        str(number): {
            model: dict(zip(FIGURES, row, strict=True))
            for model, row in zip(("rcpt", "rcpn", "base"), rows, strict=True)
        }
        for number, rows in enumerate(TABLES_4_AND_5, 1)
    }
    table = changes_table(figures)

    usual, reverse = (f"{first} RCPT/Base RCPN/Base" for first in ("RCPT/RCPN", "RCPN/RCPT"))
    titles = " ".join(column.title for column in table.columns[1:])
    assert titles == f"{usual} {usual} {reverse} {usual} {reverse}"
    for row, line in zip(table.rows, TABLE_6.strip().splitlines(), strict=True):
        name, *printed = line.split()
        assert row[0].text == name
        # Table 5 gives costs to three digits only.
        costs = [100 * cell.value for cell in row[1:4]]
        assert costs == pytest.approx(list(map(float, printed[:3])), abs=0.8)
        assert [cell.text.strip("+%") for cell in row[4:]] == printed[3:]
