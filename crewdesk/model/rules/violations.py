"""Why a flight fits no duty by itself."""

from crewdesk.model.rules.readings import read_rules
from crewdesk.model.rules.rulebook import Rulebook
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings


def why_unflyable(flight: Flight, settings: Settings) -> str | None:
    rulebook = Rulebook(Schedule((flight,)), settings)
    trip = rulebook.trip(flight.origin, None, [[rulebook.sector(flight, False)]])
    for reading in read_rules(rulebook.rules, trip, [flight], only_broken=True):
        return reading.violation.message
    return None
