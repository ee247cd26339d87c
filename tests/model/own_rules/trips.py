"""A made-up trip from Boston, on which every word has a figure that can be worked out by hand."""

from datetime import datetime

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings
from tests.support import pairing


def _flight(id, route, departure, arrival, number, tail, fleet="320"):
    times = (datetime.fromisoformat(f"2027-03-{each}") for each in (departure, arrival))
    return Flight(id, *route.split("-"), *times, number, tail, fleet)


# 5 March is a Friday.
SCHEDULE = Schedule(
    (
        _flight("A", "BOS-ORD", "05T06:30-05:00", "05T08:00-06:00", "UA 12", "N1", "737"),
        _flight("B", "ORD-SEA", "05T08:50-06:00", "05T11:20-08:00", "ua345", "N2"),
        _flight("C", "SEA-YVR", "06T19:00-08:00", "06T21:00-07:00", "F90678", "N3"),
        _flight("D", "YVR-BOS", "06T23:00-07:00", "07T06:00-05:00", "B6900", "N3"),
    )
)
TRIP = pairing("(A) B | C D", "BOS")
TERMS = {"bases": ["BOS"], "rules.briefing": 60, "rules.debriefing": 30}


def judged(*rules, changes=None, flown=TRIP):
    own = [{"name": f"Rule {number}"} | rule for number, rule in enumerate(rules, 1)]
    settings = Settings().changed(TERMS | {"own_rules": own} | (changes or {}))
    return Evaluator(SCHEDULE, settings).judge(flown)


def caught(on, when, **options):
    """The flights at which a forbidding rule shows."""
    violations = judged({"on": on, "when": when}, **options).own.violations
    assert not any("zero" in violation.message for violation in violations)
    return "".join(sorted(violation.flight for violation in violations))
