"""Pairings in the making, tried against the rules one leg at a time."""

from itertools import pairwise
from math import inf
from typing import NamedTuple

from crewdesk.model.evaluation.coverability.glance import debriefings
from crewdesk.model.evaluation.coverability.network import Network
from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.own_rules.running.charges import duty_charge
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.rules.limits import NO_REGULATION, UNLIMITED
from crewdesk.model.rules.rule import Kind, is_kept
from crewdesk.model.rules.rulebook import add_duty
from crewdesk.model.rules.trip import DutyState, Sector, Trip
from crewdesk.model.settings.carried_crew import CarriedCrew

OWN_RULE = ""  # stands for whichever own rule is broken
# No further leg in the duty mends these. Any rule that is not listed is given the chance.
_FINAL = {
    "flights_in_duty",
    "deadheads_in_duty",
    "red_eye_alone",
    "two_pilot_sector",
    "rest",
    "layover_station",
    "duties_in_pairing",
    "flights_in_pairing",
    "starts_at_base",
}
# Nor these, unless a later leg can bring an earlier release, by its shorter debriefing.
_OF_THE_RELEASE = {"longest_duty", "time_away", "calendar_days"}
# Nor these, unless more sectors or a long sit can earn a longer limit.
_OF_THE_TABLE = {"duty_period", "duty_margin", "flying_time", "flying_margin"}


class Step(NamedTuple):
    leg: int  # in the network
    deadhead: bool
    opens_duty: bool


class Draft(NamedTuple):
    base: str
    crew: CarriedCrew | None
    steps: tuple[Step, ...]
    trip: Trip  # as if its last duty ended here


class Verdict(NamedTuple):
    draft: Draft
    broken: str | None  # a rule that it breaks if its duty ends here
    duty_may_go_on: bool


class Drafter:
    def __init__(self, judge: Judge, network: Network) -> None:
        self._judge, self._network = judge, network
        rulebook, requests = judge.rulebook, judge.settings.requests
        limits = rulebook.limits
        self._on_sits = [rule for rule in rulebook.rules if rule.kind is Kind.SIT]
        self._on_duties = [rule for rule in rulebook.rules if rule.kind not in (Kind.SIT, Kind.END)]
        self._sectors: dict[tuple[int, bool], Sector] = {}
        self._forbidden = set(requests.forbidden)
        self.required_after = dict(requests.required)
        self._required_before = {after: before for before, after in requests.required}
        release_grows = max(debriefings(limits)) - min(debriefings(limits)) <= network.sit[0]
        self._final = _FINAL | _OF_THE_RELEASE if release_grows else _FINAL
        self.deadhead_is_no_worse = (
            limits.regulation == NO_REGULATION
            and limits.max_deadheads_in_duty == UNLIMITED
            and judge.settings.practice.deadhead_briefing is None
            and not judge.own_rules
        )
        rows = [band.limits for band in judge.settings.rules.duty_table]
        self._limit_only_falls = (
            release_grows
            and not (limits.split_duty or limits.planned_extension)
            and all(more <= fewer for row in rows for fewer, more in pairwise(row))
        )

    def begin(self, base: str, crew: CarriedCrew | None) -> Draft:
        return Draft(base, crew, (), self._judge.rulebook.trip(base, crew))

    def extend(self, draft: Draft, step: Step) -> Verdict:
        old, sector = draft.trip, self._sector(step)
        if step.opens_duty:
            trip, legs = old._replace(legs=old.legs[:], duties=old.duties[:]), [sector]
        else:
            first = old.duties[-1].first
            trip = old._replace(legs=old.legs[:first], duties=old.duties[:-1])
            legs = [*old.legs[first:], sector]
        longer = Draft(draft.base, draft.crew, (*draft.steps, step), trip)
        if broken := self._fault_in_connection(draft, step, sector):
            return Verdict(longer, broken, False)
        duty = add_duty(trip, legs)
        names = [rule.name for rule in self._on_duties if not is_kept(rule.measure(trip, duty))]
        if names:
            final = [name for name in names if self._is_final(name, duty)]
            return Verdict(longer, (final or names)[0], not final)
        return Verdict(longer, OWN_RULE if self._breaks_own_rule(trip, duty) else None, True)

    def pairing(self, draft: Draft) -> Pairing:
        duties: list[tuple[Leg, ...]] = []
        for leg, deadhead, opens_duty in draft.steps:
            if opens_duty:
                duties.append(())
            week = leg // self._network.in_a_week
            duties[-1] += (Leg(self._network.flights[leg].id, deadhead, week),)
        return Pairing(draft.base, tuple(duties), draft.crew.name if draft.crew else "")

    def _sector(self, step: Step) -> Sector:
        key = step.leg, step.deadhead
        if key not in self._sectors:
            flight = self._network.flights[step.leg]
            self._sectors[key] = self._judge.rulebook.sector(flight, step.deadhead)
        return self._sectors[key]

    def _fault_in_connection(self, draft: Draft, step: Step, sector: Sector) -> str | None:
        flights, trip = self._network.flights, draft.trip
        flight = flights[step.leg]
        before = flights[draft.steps[-1].leg].id if draft.steps else None
        if self._required_before.get(flight.id, before) != before:
            return "required_connection"
        if (before, flight.id) in self._forbidden:
            return "forbidden_connection"
        if self._judge.settings.practice.fleets_apart and not step.deadhead:
            fleets = {flights[each.leg].fleet for each in draft.steps if not each.deadhead}
            if (fleets | {draft.crew.fleet} if draft.crew else fleets) - {flight.fleet}:
                return "one_fleet"
        for rule in () if step.opens_duty else self._on_sits:
            if not is_kept(rule.measure(trip.limits, trip.legs[-1], sector)):
                return rule.name
        return None

    def _is_final(self, name: str, duty: DutyState) -> bool:
        if name in _OF_THE_TABLE:
            return self._limit_only_falls and duty.pilots == 2
        return name in self._final

    def _breaks_own_rule(self, trip: Trip, duty: DutyState) -> bool:
        if not self._judge.own_rules:
            return False
        program = self._judge.own_rules.program
        return duty_charge(program._replace(stack=program.stack[:]), trip, duty) == inf
