"""Pairings written as a planner would say them, on real airports' clocks."""

from datetime import UTC, datetime, timedelta, timezone
from functools import cache

from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.schedule.zones import zone_of
from crewdesk.model.settings.presets import preset
from crewdesk.model.settings.settings import Settings

MONDAY = datetime(2027, 1, 11)  # no clock changes for weeks around
# Limits that are an airline's and no regulator's, set out of the way.
ROOMY = {
    "rules.min_sit": 0,
    "rules.max_sit": 900,
    "rules.max_rest": 20000,
    "rules.max_duties": 10,
    "rules.max_time_away": 40000,
    "rules.max_flights_in_duty": 12,
}


def minutes(time):
    """From "8:05", or from minutes."""
    if isinstance(time, str):
        hour, minute = time.split(":")
        return 60 * int(hour) + int(minute)
    return time


def moment(airport, time, monday=MONDAY):
    """So long after Monday's midnight, on the airport's clock."""
    wall = monday + timedelta(minutes=minutes(time))
    return wall.replace(tzinfo=zone_of(airport, {})).astimezone(UTC)


def on_clock(airport, when):
    there = when.astimezone(zone_of(airport, {}))
    return there.astimezone(timezone(there.utcoffset()))


def dated(id, route, leaves, block, **fields):
    origin, destination = route.split("-")
    lands = leaves + timedelta(minutes=minutes(block))
    times = on_clock(origin, leaves), on_clock(destination, lands)
    return Flight(id, origin, destination, *times, **fields)


def under(rules, base, changes=None):
    return Settings(bases=(base,), rules=preset(rules)).changed(changes or {})


@cache
def _roomy(rules, base):
    return under(rules, base, {} if rules == "paper" else ROOMY)


def shuttle(sectors, *stops):
    """So many stops, back and forth."""
    return [(stops or ("MSP", "STL"))[n % 2] for n in range(sectors)]


def assert_edge(rule, trip, changes=None):
    """trip(0) is legal, and trip(1) breaks this rule and no other."""
    verdicts = trip(0).broken(changes), trip(1).broken(changes)
    assert verdicts == (set(), {rule}), verdicts


class Trip:
    """Trip("far117", "ORD", "7:00").fly("DEN", "2:00").rest("10:00").deadhead("ORD", "2:00")

    The time is the first report, on the clock of `start`. Briefings take 60 and debriefings 30.
    """

    def __init__(self, rules, base, report, start=None, pilots=0, facility=0, monday=MONDAY):
        self.rules, self.base, self.airport = rules, base, start or base
        self.crew = {"pilots": pilots, "rest_facility": facility}
        self.now = moment(self.airport, report, monday) + timedelta(minutes=60)
        self.flights, self.duties = [], [[]]

    def fly(self, to, block, deadhead=False, **fields):
        name, route = f"F{len(self.flights) + 1}", f"{self.airport}-{to}"
        self.flights.append(dated(name, route, self.now, block, **self.crew | fields))
        self.duties[-1].append(Leg(name, deadhead))
        self.airport = to
        return self.sit(block)

    def deadhead(self, to, block):
        return self.fly(to, block, deadhead=True)

    def sit(self, time):
        self.now += timedelta(minutes=minutes(time))
        return self

    def rest(self, time):
        self.duties.append([])
        return self.sit(minutes(time) + 90)

    def rest_until(self, report, clock=None):
        """The next report, after Monday's midnight on the local clock or another airport's."""
        self.duties.append([])
        self.now = moment(clock or self.airport, report) + timedelta(minutes=60)
        return self

    def fdp(self, length, *stops):
        """Hops of 20 minutes to each stop in turn, with sits that make the FDP so long."""
        spare = minutes(length) - 60 - 20 * len(stops)
        if len(stops) == 1:
            return self.fly(stops[0], 20 + spare)
        sit, odd = divmod(spare, len(stops) - 1)
        self.fly(stops[0], 20).sit(odd)
        for stop in stops[1:]:
            self.sit(sit).fly(stop, 20)
        return self

    def judged(self, changes=None, crew=""):
        settings = _roomy(self.rules, self.base)
        if changes:
            settings = settings.changed(changes)
        # Any pairing's base must be served, and it may end anywhere.
        last = self.flights[-1]
        spare = dated("SPARE", f"{self.base}-{last.destination}", last.departure, 60)
        schedule = Schedule(tuple(self.flights), deadheads=(spare,))
        return Judge(schedule, settings)(Pairing(self.base, tuple(map(tuple, self.duties)), crew))

    def broken(self, changes=None, crew=""):
        return {violation.rule for violation in self.judged(changes, crew).violations}

    def limit(self, changes=None, crew=""):
        """Of the last duty's FDP."""
        return self.judged(changes, crew).timed.duties[-1].limit

    def reading(self, rule, changes=None, crew=""):
        """The last of that rule's."""
        return [each for each in self.judged(changes, crew).readings if each.rule.name == rule][-1]
