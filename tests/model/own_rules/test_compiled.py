"""Compiled as the solver compiles them, the own rules give exactly what they give in Python."""

import math

from crewdesk.model.own_rules.running import charges
from crewdesk.model.rules.clocks import last_day
from crewdesk.model.rules.trip import DutyState, Sector, Trip
from crewdesk.solver.compiling import kernel
from crewdesk.solver.partitioning.network import records
from tests.model.own_rules.test_charges import random_cases


def every_answer(program, trip, at, ends_on):
    duty = trip.duties[at]
    return (
        charges.duty_charge(program, trip, duty),
        charges.lone_duty_charge(program, trip, duty),
        charges.pairing_charge(program, trip, duty),
        charges.least_pairing_charge(program, trip, duty, ends_on),
        charges.meets(program, trip, duty),
    )


def test_compiled_answers_equal_pythons():
    compiled, answers = kernel(every_answer), set()
    for judge, pairing in random_cases(range(100)):
        program, trip = judge.own_rules.program, pairing.timed.trip
        in_arrays = (
            records.compiled_program(program),
            Trip(
                records.as_record(trip.limits),
                records.station_records(trip.stations),
                records.as_records(Sector, trip.legs),
                records.as_records(DutyState, trip.duties),
            ),
        )
        ends_on = last_day(trip, trip.duties[-1])
        for at in range(1, len(trip.duties)):
            expected = every_answer(program, trip, at, ends_on)
            assert compiled(*in_arrays, at, ends_on) == expected, judge.settings.own_rules
            answers.update(expected)
    assert math.inf in answers and len(answers) > 50
