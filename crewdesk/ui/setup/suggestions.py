"""What a schedule suggests about its airline. Each is only offered, never taken unseen."""

from collections import Counter
from collections.abc import Collection

from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Schedule

_MOST_BASES = 8
_SHARE_OF_BUSIEST = 0.25
_TIMES_THE_MEAN = 2.5
# The member states of EASA: the European Union, Iceland, Liechtenstein, Norway and Switzerland.
_EASA = (
    "AT BE BG CH CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK"
)
_REGULATIONS = {
    **dict.fromkeys(("US", "PR", "GU", "VI", "AS", "MP"), "far117"),
    **dict.fromkeys(_EASA.split(), "easa"),
    "HK": "cad371",
}
_PAY = {"far117": "credit", "easa": "salaried", "cad371": "salaried"}


def departures(schedule: Schedule, fleets: Collection[str]) -> Counter[str]:
    """By airport, of those fleets or of all."""
    return Counter(f.origin for f in schedule.flights if not fleets or f.fleet in fleets)


def likely_bases(departures: Counter[str]) -> tuple[str, ...]:
    """The busiest airport, and any other that is a hub beside it."""
    busiest = departures.most_common(_MOST_BASES)
    if not busiest:
        return ()
    mean = departures.total() / len(departures)
    least = max(_SHARE_OF_BUSIEST * busiest[0][1], _TIMES_THE_MEAN * mean)
    return (busiest[0][0], *(airport for airport, flights in busiest[1:] if flights >= least))


def likely_regulation(schedule: Schedule, base: str) -> str | None:
    """That of the base's country. A schedule on one clock may only borrow real airports' codes."""
    airport = None if schedule.on_one_clock else find_airport(base)
    return _REGULATIONS.get(airport.country) if airport else None


def likely_pay(rules: str) -> str:
    return _PAY.get(rules, "paper")
