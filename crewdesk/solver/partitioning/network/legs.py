"""Every leg that a crew can take: each flight as operated and as a deadhead, in each week."""

from collections.abc import Sequence

import numpy as np

from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.pairing import Leg
from crewdesk.model.pay.bill import seat_price
from crewdesk.model.rules.trip import Sector
from crewdesk.model.schedule.flights import DAY, WEEK, Flight
from crewdesk.solver.arrays import NONE, Ints, Records
from crewdesk.solver.partitioning.network.layout import LEG
from crewdesk.solver.partitioning.network.records import as_records

ERA = np.int64(2**33)  # keeps the airports apart on one number line


class Legs:
    def __init__(self, judge: Judge, also_via: frozenset[str]) -> None:
        self._judge, self._limits = judge, judge.rulebook.limits
        self.to_crew = sorted(
            judge.schedule.flights, key=lambda flight: (flight.departs, flight.id)
        )
        self.flights = [*self.to_crew, *self._worth_taking(also_via)]  # by identity
        self._identities = {flight.id: number for number, flight in enumerate(self.flights)}
        self.fleets = sorted({flight.fleet for flight in self.to_crew})
        settings = judge.settings
        self.weeks = 1
        if settings.practice.repeat == "weekly":
            self.weeks += -(-settings.rules.max_time_away // WEEK)
        records, self.week = self._in_each_week(self._in_both_roles())
        self._add_times(records)
        order = np.argsort(records["report"], kind="stable")
        self.records, self.week = records[order], self.week[order]
        self.departures = self._link()
        self._numbers = np.full((len(self.flights), 2, self.weeks), NONE)
        places = self.records["identity"], self.records["deadhead"].astype(int), self.week
        self._numbers[places] = np.arange(len(order))

    def number(self, leg: Leg) -> int:
        """NONE if the solver has no such leg."""
        identity = self._identities.get(leg.id)
        if identity is None or not 0 <= leg.week < self.weeks:
            return NONE
        return int(self._numbers[identity, int(leg.deadhead), leg.week])

    def named(self, numbers: Ints) -> list[Leg]:
        legs = self.records[["identity", "deadhead"]][numbers].tolist()
        return [
            Leg(self.flights[identity].id, deadhead, week)
            for (identity, deadhead), week in zip(legs, self.week[numbers].tolist(), strict=True)
        ]

    @property
    def forbidden(self) -> Ints:
        pairs = self._known(self._judge.settings.requests.forbidden)
        return np.sort(np.array([before * ERA + after for before, after in pairs], dtype=np.int64))

    def _known(self, connections: Sequence[tuple[str, str]]) -> list[tuple[int, int]]:
        known = self._identities
        return [(known[a], known[b]) for a, b in connections if a in known and b in known]

    def _worth_taking(self, also_via: frozenset[str]) -> list[Flight]:
        schedule, settings = self._judge.schedule, self._judge.settings
        crews, away = settings.practice.carried_in, settings.rules.max_time_away
        opens = self.to_crew[0].departs - away
        closes = max(flight.arrives for flight in self.to_crew) + away
        flights = [f for f in schedule.deadheads if opens <= f.departs and f.arrives <= closes]
        if settings.solver.deadheads_via == "own airports":
            own = {
                *schedule.airports,
                *settings.bases,
                *also_via,
                *(crew.airport for crew in crews),
            }
            own.update(airport for each in settings.practice.transfers for airport in each.between)
            flights = [f for f in flights if f.origin in own and f.destination in own]
        return sorted(flights, key=lambda flight: (flight.departs, flight.id))

    def _in_both_roles(self) -> Records:
        settings, rulebook, flights = self._judge.settings, self._judge.rulebook, self.flights
        taken = as_records(Sector, [rulebook.sector(flight, True) for flight in flights], LEG)
        taken["identity"] = np.arange(len(flights))
        for name in ("flight", "must_follow", "must_precede", "crew_fleet", "delays"):
            taken[name] = NONE
        for before, after in self._known(settings.requests.required):
            taken["must_follow"][before], taken["must_precede"][after] = after, before
        taken["hotel"] = [settings.costs.hotels.get(flight.destination, 0.0) for flight in flights]
        if settings.practice.fleets_apart:
            number = {fleet: place for place, fleet in enumerate(self.fleets)}
            taken["crew_fleet"] = [number.get(flight.fleet, len(number)) for flight in flights]
        operated = taken[: len(self.to_crew)].copy()
        operated["deadhead"], operated["flight"] = False, operated["identity"]
        taken["seat"] = [seat_price(flight, settings) for flight in flights]
        if settings.takes_any_fleet:
            taken["crew_fleet"] = NONE
        if self._limits.max_deadheads_in_duty == 0:
            return operated
        return np.concatenate([operated, taken])

    def _in_each_week(self, records: Records) -> tuple[Records, Ints]:
        week = np.repeat(np.arange(self.weeks), len(records))
        latest = records["departs"].max() + self._limits.max_time_away + DAY
        records = np.tile(records, self.weeks)
        records["departs"] += WEEK * week
        records["arrives"] += WEEK * week
        in_reach = records["departs"] <= latest
        return records[in_reach], week[in_reach]

    def _add_times(self, legs: Records) -> None:
        limits = self._limits
        briefing = np.where(legs["deadhead"], limits.later_deadhead_briefing, limits.later_briefing)
        debriefing = np.where(
            legs["international"], limits.international_debriefing, limits.debriefing
        )
        legs["report"], legs["release"] = legs["departs"] - briefing, legs["arrives"] + debriefing

    def _link(self) -> Ints:
        legs = self.records
        self._by_report = by_report = np.argsort(legs["origin"], kind="stable")
        self._reports = (legs["origin"] * ERA + legs["report"])[by_report]
        same_airport = np.diff(legs["origin"][by_report]) == 0
        legs["later"][by_report] = np.append(np.where(same_airport, by_report[1:], NONE), NONE)
        leaving = legs["origin"] * ERA + legs["departs"]
        departures = np.argsort(leaving, kind="stable")
        landing = legs["destination"] * ERA + legs["arrives"]
        shortest = legs["min_sit"].min()
        legs["sits_from"] = np.searchsorted(leaving[departures], landing + shortest)
        legs["sits_until"] = np.searchsorted(
            leaving[departures], landing + self._limits.max_sit, "right"
        )
        return departures.astype(np.int32)

    def first_reporting(self, stations: Ints, instants: Ints) -> Ints:
        """The first leg at each station with a report no sooner than each instant, or NONE."""
        place = np.searchsorted(self._reports, stations * ERA + instants)
        leg = np.append(self._by_report, NONE)[place]
        return np.where((leg != NONE) & (self.records["origin"][leg] == stations), leg, NONE)
