"""The network of flights: every legal sit, rest, start and end.

A rest joins a duty's last flight to the next duty's first, so it is an arc between flights.
Arcs between duties, of which a hub has billions, are never listed.
"""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from crewdesk.model.rules.rulebook import Rulebook
from crewdesk.model.schedule.flights import DAY, Flight
from crewdesk.model.schedule.stations import offset_at
from crewdesk.model.settings.costs import on_curve
from crewdesk.solver.arrays import NEVER, NONE, Flags, Ints, Records, offsets, ranges
from crewdesk.solver.covering.network.layout import START, Network
from crewdesk.solver.covering.network.terms import most_flights
from crewdesk.solver.refusals import too_many_connections
from crewdesk.solver.robustness.layout import flight_records

MOST_CONNECTIONS = 20_000_000
Arcs = tuple[Ints, Ints]


class NetworkBuilder:
    def __init__(self, flights: Sequence[Flight], rulebook: Rulebook) -> None:
        """`flights` are in order of departure, and each fits a duty alone."""
        settings = rulebook.settings
        self._flights, self._rulebook, self._settings = flights, rulebook, settings
        self._clock = flights[0].departs
        self._records = self._flight_records()
        apart = settings.practice.fleets_apart
        stations = _numbered(
            (airport, flight.fleet if apart else "")
            for flight in flights
            for airport in (flight.origin, flight.destination)
        )
        self._leaves, self._lands = stations[0::2], stations[1::2]
        index = {flight.id: number for number, flight in enumerate(flights)}
        self._forbidden = [
            index[before] * len(flights) + index[after]
            for before, after in settings.requests.forbidden
            if before in index and after in index
        ]
        self._must_follow, self._must_precede = np.full((2, len(flights)), NONE)
        for before, after in settings.requests.required:
            self._must_follow[index[before]] = index[after]
            self._must_precede[index[after]] = index[before]

    def build(self) -> Network:
        rules, practice, costs = self._settings.rules, self._settings.practice, self._settings.costs
        turnaround = rules.debriefing + rules.briefing
        airports = [flight.destination for flight in self._flights]
        at_base = np.array(airports)[:, None] == np.array(self._settings.bases)
        hotel = np.where(at_base, 0.0, [[costs.hotels.get(airport, 0.0)] for airport in airports])
        hotel[np.isin(airports, practice.no_layover_at)] = NEVER
        hotel[at_base & practice.no_layover_at_base] = NEVER
        end_cost = np.where(at_base, 0.0, float(costs.positioning))
        end_cost[self._must_follow != NONE] = NEVER
        rests = self._connections(rules.min_rest + turnaround, rules.max_rest + turnaround)
        return _assembled(
            self._records,
            self._sits(),
            rests,
            self._starts(),
            (end_cost, hotel, (at_base * rules.min_rest_at_base + turnaround).astype(np.int32)),
        )

    def _flight_records(self) -> Records:
        records = flight_records(self._flights, self._settings, self._clock)
        rules, stations = self._settings.rules, self._rulebook.stations
        ahead = rules.briefing if rules.table_time == "report" else 0
        read_at = [
            when + offset_at(stations.all[stations.number(flight.origin)], when)
            for flight in self._flights
            for when in [flight.departs - ahead]
        ]
        starts = [band.minute for band in rules.duty_table]
        # Before the first row starts, it is the last, which runs over midnight.
        records["band"] = (np.searchsorted(starts, np.mod(read_at, DAY), "right") - 1) % len(starts)
        return records

    def _connections(self, shortest: int, longest: int) -> Arcs:
        """Pairs of flights that meet at a station within these gaps, and that no request bars."""
        era = np.int64(2**33)  # keeps the stations apart on one number line
        departures = self._leaves * era + self._records["departs"]
        arrivals = self._lands * era + self._records["arrives"]
        order = np.argsort(departures, kind="stable")
        first = np.searchsorted(departures[order], arrivals + shortest, side="left")
        counts = np.searchsorted(departures[order], arrivals + longest, side="right") - first
        if counts.sum() > MOST_CONNECTIONS:
            raise too_many_connections(int(counts.sum()), MOST_CONNECTIONS)
        before, after = np.repeat(np.arange(len(counts)), counts), order[ranges(first, counts)]
        if not (self._forbidden or self._settings.requests.required):
            return before, after
        allowed = (
            ~np.isin(before * len(counts) + after, self._forbidden)
            & ((self._must_follow[before] == NONE) | (self._must_follow[before] == after))
            & ((self._must_precede[after] == NONE) | (self._must_precede[after] == before))
        )
        return before[allowed], after[allowed]

    def _sits(self) -> Arcs:
        flights, tail = self._records, self._records["tail"]
        before, after = self._connections(flights["min_sit"].min(), self._settings.rules.max_sit)
        sit = flights["departs"][after] - flights["arrives"][before]
        changes = (tail[before] != tail[after]) & (tail[before] != 0) & (tail[after] != 0)
        legal = (sit >= flights["min_sit"][after]) & (
            sit >= changes * self._settings.practice.aircraft_change_sit
        )
        return before[legal], after[legal]

    def _starts(self) -> tuple[Ints, Records]:
        rules, costs, bases = self._settings.rules, self._settings.costs, self._settings.bases
        fresh = np.zeros((len(self._flights), len(bases)), dtype=START)
        away = np.array([flight.origin for flight in self._flights])[:, None] != np.array(bases)
        fresh["cost"] = costs.fixed + costs.positioning * away
        fresh["base"], fresh["crew"] = np.arange(len(bases)), NONE
        fresh["duties"], fresh["flights"] = rules.max_duties, most_flights(rules)
        reports = self._records["departs"][:, None] - rules.briefing
        fresh["lands_by"] = reports + rules.max_time_away - rules.debriefing
        carried = list(self._carried_starts())
        firsts = np.repeat(np.arange(len(fresh)), len(bases))
        firsts = np.append(firsts, np.array([first for first, _ in carried], dtype=int))
        starts = np.empty(len(firsts), dtype=START)
        starts[: fresh.size], starts[fresh.size :] = fresh.ravel(), [start for _, start in carried]
        order = np.argsort(firsts, kind="stable")
        order = order[self._must_precede[firsts[order]] == NONE]
        return firsts[order], starts[order]

    def _carried_starts(self) -> Iterable[tuple[int, tuple[float, ...]]]:
        rules, practice, costs = self._settings.rules, self._settings.practice, self._settings.costs
        for number, crew in enumerate(practice.carried_in):
            duties = rules.max_duties - crew.duties
            flights = most_flights(rules)
            if rules.max_flights_in_pairing:
                flights = min(flights, rules.max_flights_in_pairing - crew.flights)
            if crew.airport in practice.no_layover_at or min(duties, flights) < 1:
                continue
            past = self._rulebook.trip(crew.base, crew).duties[0]
            released, least = past.release, past.rest_owed
            lands_by = past.began + rules.max_time_away - rules.debriefing
            hotel = costs.hotels.get(crew.airport, 0.0)
            who = self._settings.bases.index(crew.base), number, duties, flights
            for first, flight in enumerate(self._flights):
                rest = flight.departs - rules.briefing - released
                if (
                    flight.origin == crew.airport
                    and least <= rest <= rules.max_rest
                    and flight.arrives <= lands_by
                    and (flight.fleet == crew.fleet or not practice.fleets_apart)
                ):
                    cost = on_curve(costs.rest, rest) + hotel + costs.per_diem * rest / 60
                    yield first, (cost, *who, lands_by - self._clock)


def restricted(network: Network, kept: Ints) -> Network:
    """The network among some flights, which are given in order and numbered afresh."""
    number = renumbering(kept, len(network.flights))

    def among_kept(of: Ints, arcs: Ints) -> Arcs:
        before, entries = _entries(of, kept)
        after = number[arcs[entries]]
        inside: Flags = after != NONE
        return before[inside], after[inside]

    firsts, starts = _entries(network.starts_of, kept)
    return _assembled(
        network.flights[kept],
        among_kept(network.sits_of, network.sits),
        among_kept(network.rests_of, network.rests),
        (firsts, network.starts[starts]),
        (network.end_cost[kept], network.hotel_cost[kept], network.least_layover[kept]),
    )


def renumbering(kept: Ints, flights: int) -> Ints:
    """Each flight's number among those kept, or NONE. NONE itself maps to NONE."""
    number = np.full(flights + 1, NONE, dtype=np.int32)
    number[kept] = np.arange(len(kept))
    return number


def _entries(of: Ints, kept: Ints) -> tuple[Ints, Ints]:
    firsts = of[kept].astype(np.int64)
    counts = of[kept + 1] - firsts
    return np.repeat(np.arange(len(kept)), counts), ranges(firsts, counts)


def _assembled(
    flights: Records,
    sits: Arcs,
    rests: Arcs,
    starts: tuple[Ints, Records],
    by_base: tuple[Records, Records, Records],
) -> Network:
    size = len(flights)
    return Network(
        flights,
        offsets(sits[0], size),
        sits[1].astype(np.uint32),
        offsets(rests[0], size),
        rests[1].astype(np.uint32),
        offsets(starts[0], size),
        starts[1],
        *by_base,
    )


def _numbered(names: Iterable[Hashable]) -> Ints:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(name, len(numbers)) for name in names])
