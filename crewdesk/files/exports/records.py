"""A record for each leg and each pairing, of plain values. The CSV and the workbook write them."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime, timedelta

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.evaluation.timed_pairing import State, TimedDuty, TimedLeg
from crewdesk.model.pairing import Pairing
from crewdesk.model.words import amount
from crewdesk.planning.positioning import Positioner
from crewdesk.tables.explanations import route
from crewdesk.tables.scope import WHOLE_PLAN, Scope

Value = str | bool | int | float | date | datetime | timedelta
Record = dict[str, Value]  # by column. What does not apply is left out.

# Other programs may read these by position, so a further column goes last.
LEG_COLUMNS = (
    *("plan", "pairing", "base", "crew", "duty", "leg", "id", "flight", "origin", "destination"),
    *("departure", "arrival", "deadhead", "tail", "fleet", "report", "release", "block", "sit"),
    *("state", "buffer", "delay", "broken_rules", "plan_warning"),
    *("name", "week", "carrier", "ground", "pilots", "open_start", "open_end", "plan_caveats"),
)
PAIRING_COLUMNS = (
    *("plan", "pairing", "base", "crew", "locked", "report", "release", "duties", "flights"),
    *("rides", "aircraft_changes", "flying", "on_duty", "time_away", "affected", "extreme"),
    *("buffer", "delay", "cost", "currency", "route", "positioning", "broken_rules"),
    *("plan_warning", "name", "days", "layovers", "credit", "credit_term"),
    *("open_start", "open_end", "own_rules_paid"),
)


def leg_records(scenario: Scenario, scope: Scope = WHOLE_PLAN) -> Iterator[Record]:
    """Times are local. A leg that the schedule lacks keeps its row, with no times."""
    evaluation = scenario.evaluation
    pilots_on, caveats = evaluation.settings.practice.pilots_on, " ".join(evaluation.caveats)
    for number, judged in scope.of(evaluation):
        whose = _whose(scenario, number, judged) | {"plan_caveats": caveats}
        timed = [(duty, leg) for duty in judged.timed.duties for leg in duty.legs]
        for duty_number, duty in enumerate(judged.pairing.duties, 1):
            for leg_number, leg in enumerate(duty, 1):
                faults = (each.message for each in judged.violations if each.flight == leg.id)
                record: Record = whose | {
                    "duty": duty_number,
                    "leg": leg_number,
                    "id": leg.id,
                    "deadhead": leg.deadhead,
                    "week": leg.week,
                    "broken_rules": " ".join(faults),
                }
                if timed and (flight := timed[0][1].flight).id == leg.id:
                    record |= _flown(*timed.pop(0))
                    if not leg.deadhead:
                        record["pilots"] = pilots_on(flight)
                yield record


def pairing_records(
    scenario: Scenario, locked: Collection[Pairing] = (), scope: Scope = WHOLE_PLAN
) -> Iterator[Record]:
    evaluation = scenario.evaluation
    positioner = Positioner(evaluation.schedule, evaluation.settings)
    locks = locked_pairings(evaluation, locked)
    for number, judged in scope.of(evaluation):
        timed, tally = judged.timed, judged.tally
        record: Record = {
            **_whose(scenario, number, judged),
            "locked": judged.pairing in locks,
            "broken_rules": " ".join(each.message for each in judged.violations),
        }
        if timed.duties:
            record |= {
                "report": timed.duties[0].report_time,
                "release": timed.duties[-1].release_time,
                "duties": tally.duties,
                "flights": len(timed.legs),
                "rides": tally.rides,
                "aircraft_changes": tally.aircraft_changes,
                "flying": timedelta(minutes=tally.block_minutes),
                "on_duty": timedelta(minutes=sum(duty.period for duty in timed.duties)),
                "time_away": timedelta(minutes=timed.away),
                "affected": tally.affected_flights,
                "extreme": tally.extreme_flights,
                "buffer": tally.buffer_minutes,
                "delay": tally.delay_minutes,
                "cost": judged.bill.total,
                "currency": evaluation.settings.costs.currency,
                "route": route(timed),
                "positioning": " ".join(each.words for each in positioner.of(timed)),
                "days": timed.days,
                "layovers": tally.layovers,
                "credit": timedelta(minutes=judged.credit.minutes),
                "credit_term": judged.credit.term,
                "own_rules_paid": "; ".join(
                    f"{name}: {amount(price)}" for name, price in judged.own.prices
                ),
            }
        yield record


def plan_warning(scenario: Scenario, remarks: Sequence[str]) -> str:
    """For a file that has one field for all that is wrong with a plan."""
    return ". ".join(filter(None, [scenario.evaluation.warning, *remarks]))


def locked_pairings(evaluation: Evaluation, since: Collection[Pairing]) -> frozenset[Pairing]:
    """Those locked when the plan was solved, and those locked in the project since."""
    return frozenset((*evaluation.settings.requests.locked, *since))


def _whose(scenario: Scenario, number: int, judged: JudgedPairing) -> Record:
    timed = judged.timed
    return {
        "plan": scenario.name,
        "pairing": number,
        "name": judged.pairing.name,
        "open_start": bool(timed.duties) and timed.open_start,
        "open_end": bool(timed.duties) and timed.open_end,
        "base": judged.pairing.base,
        "crew": judged.pairing.crew,
        "plan_warning": scenario.evaluation.warning,
    }


def _flown(duty: TimedDuty, leg: TimedLeg) -> Record:
    flight = leg.flight
    connection: Record = {"sit": timedelta(minutes=leg.sit), "buffer": leg.buffer}
    return {
        "flight": flight.number,
        "origin": flight.origin,
        "destination": flight.destination,
        "departure": flight.departure,
        "arrival": flight.arrival,
        "carrier": flight.carrier,
        "ground": flight.ground,
        "tail": flight.tail,
        "fleet": flight.fleet,
        "report": duty.report_time,
        "release": duty.release_time,
        "block": timedelta(minutes=flight.block),
        "state": leg.state.value,
        **({} if leg.state is State.FIRST else connection | {"delay": leg.delay}),
    }
