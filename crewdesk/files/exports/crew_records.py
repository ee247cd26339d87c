"""The pairing book, the layovers and the seats to book, as lists that a workbook can filter."""

from collections.abc import Iterator
from datetime import timedelta

from crewdesk.files.exports.records import Record
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.crews.book import Entry, book
from crewdesk.tables.crews.hotels import layovers
from crewdesk.tables.crews.members import members
from crewdesk.tables.crews.seats import bookings
from crewdesk.tables.pairing_names import pairing_name
from crewdesk.tables.period import Period
from crewdesk.tables.scope import Scope

BOOK_COLUMNS = (
    *("plan", "base", "name", "day", "report", "flight", "deadhead", "from", "departs", "to"),
    *("arrives", "block", "sit", "release", "on_duty", "layover", "total_block", "credit"),
    *("credit_term", "time_away", "dates", "numbers", "remarks"),
)
LAYOVER_COLUMNS = (
    *("plan", "station", "first_night", "nights", "rooms", "release", "report", "rest"),
    *("pairing", "base"),
)
SEAT_COLUMNS = (
    *("plan", "date", "flight", "carrier", "from", "departure", "to", "arrival", "kind", "crews"),
    *("seats", "pairings"),
)


def book_records(scenario: Scenario, scope: Scope) -> Iterator[Record]:
    """A row for each leg. A pairing's dates and totals stand on its first."""
    period = Period.of(scenario.evaluation)
    for entry in book(scenario.evaluation, scope):
        trip, rows = entry.trip, _book_legs(entry) or [{}]
        rows[0] |= {
            "total_block": timedelta(minutes=trip.block),
            "credit": timedelta(minutes=trip.credit),
            "credit_term": trip.credit_term,
            "time_away": timedelta(minutes=trip.away),
            "dates": ", ".join(map(period.name, entry.dates)),
            "numbers": ", ".join(map(str, entry.numbers)),
            "remarks": " ".join([*trip.broken, *(f"{remark}." for remark in trip.remarks)]),
        }
        for row in rows:
            yield row | {"plan": scenario.name, "base": trip.base, "name": trip.name}


def _book_legs(entry: Entry) -> list[Record]:
    rows: list[Record] = []
    for duty in entry.trip.duties:
        if duty.layover and rows:
            rows[-1]["layover"] = timedelta(minutes=duty.layover[1])
        for leg in duty.legs:
            row: Record = {
                "day": leg.day,
                "flight": entry.labels[len(rows)],
                "deadhead": leg.deadhead,
                "from": leg.origin,
                "departs": leg.departs,
                "to": leg.destination,
                "arrives": leg.arrives,
                "block": timedelta(minutes=leg.block),
            }
            row |= (
                {"report": duty.report} if leg.sit is None else {"sit": timedelta(minutes=leg.sit)}
            )
            rows.append(row)
        rows[-1] |= {"release": duty.release, "on_duty": timedelta(minutes=duty.period)}
    return rows


def layover_records(scenario: Scenario, scope: Scope) -> Iterator[Record]:
    plan = scenario.evaluation
    period, rooms = Period.of(plan), members(plan)
    for layover in sorted(layovers(plan, scope), key=lambda x: (x.airport, x.nights[0])):
        yield {
            "plan": scenario.name,
            "station": layover.airport,
            "first_night": period.folded(layover.nights[0]),
            "nights": len(layover.nights),
            "rooms": rooms or "",
            "release": layover.released,
            "report": layover.reports,
            "rest": timedelta(minutes=layover.minutes),
            "pairing": pairing_name(plan, layover.pairing),
            "base": plan.pairings[layover.pairing - 1].pairing.base,
        }


def seat_records(scenario: Scenario, scope: Scope) -> Iterator[Record]:
    plan = scenario.evaluation
    for day, flight, kind, pairings, seats in bookings(plan, scope):
        yield {
            "plan": scenario.name,
            "date": day,
            "flight": flight.label,
            "carrier": flight.carrier,
            "from": flight.origin,
            "departure": flight.departure,
            "to": flight.destination,
            "arrival": flight.arrival,
            "kind": kind,
            "crews": len(pairings),
            "seats": seats or "",
            "pairings": ", ".join(pairing_name(plan, number) for number in pairings),
        }
