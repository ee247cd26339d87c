"""The rule on two legs in a row in a duty."""

from crewdesk.model.portable import portable
from crewdesk.model.rules.limits import Limits
from crewdesk.model.rules.rule import Breach, Kind, Measured, rule
from crewdesk.model.rules.trip import Sector
from crewdesk.model.settings.settings import changes_aircraft


@portable
def changes_tail(before: Sector, after: Sector) -> bool:
    return before.tail != after.tail and before.tail != 0 and after.tail != 0


def _says(breach: Breach) -> str:
    why = " with a change of aircraft" if changes_aircraft(breach.first, breach.last) else ""
    return f"The sit before {breach.last.id}{why} is {breach.fault}."


@rule(Kind.SIT, "Sit", says=_says, remedy="Widen the minimum or maximum sit.")
def sit(limits: Limits, before: Sector, after: Sector) -> Measured:
    least = after.min_sit
    if changes_tail(before, after):
        least = max(least, limits.aircraft_change_sit)
    return after.departs - before.arrives, least, limits.max_sit
