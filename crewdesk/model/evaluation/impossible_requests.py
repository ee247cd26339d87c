"""Requests that can't all be met, found before any solve."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.pairing import Duty, Leg, Pairing
from crewdesk.model.rules.readings import Violation
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing


def conflicts(schedule: Schedule, settings: Settings) -> list[str]:
    """One message for each conflict, naming the requests in it."""
    return conflicts_under(Evaluator(schedule, settings))


def conflicts_under(evaluator: Evaluator) -> list[str]:
    found = list(_among_connections(evaluator)) or list(_in_chains(evaluator))
    return [*found, *_in_locks(evaluator), *_in_shares(evaluator)]


def _among_connections(evaluator: Evaluator) -> Iterator[str]:
    schedule, settings = evaluator.schedule, evaluator.settings
    required = list(dict.fromkeys(settings.requests.required))
    for before, after in required:
        request = f"The connection from {before} to {after} is required"
        flights = [schedule.any_by_id.get(before), schedule.any_by_id.get(after)]
        for name, flight in zip((before, after), flights, strict=True):
            if flight is None:
                yield f"{request}, but {name} is not in the schedule. Remove the request."
            elif reason := _why_no_crew_takes(flight, evaluator):
                yield f"{request}, but no crew can fly {name}. {reason} Remove the request."
        if (before, after) in settings.requests.forbidden:
            yield f"{request}, and forbidden too. Remove one of the two requests."
        is_dated = settings.practice.repeat == "none"
        if is_dated and flights[0] and flights[1] and flights[1].departs < flights[0].arrives:
            yield f"{request}, but {after} leaves before {before} lands. Remove the request."
    for end, word in ((0, "to"), (1, "from")):
        others = defaultdict(list)
        for connection in required:
            others[connection[end]].append(connection[1 - end])
        for name, partners in others.items():
            if len(partners) > 1:
                yield f"{name} is required to connect {word} {listing(partners)}. Keep one of them."


def _why_no_crew_takes(flight: Flight, evaluator: Evaluator) -> str | None:
    """A flight that is too long to operate may still carry a crew as a deadhead."""
    coverability = evaluator.coverability
    if flight.id in evaluator.schedule.by_id and (why := coverability.why_not_at_a_glance(flight)):
        return why if coverability.find(flight, operated=False).is_ruled_out else None
    return None


def _in_chains(evaluator: Evaluator) -> Iterator[str]:
    """Required connections that follow on from each other must fit one pairing."""
    settings, coverability = evaluator.settings, evaluator.coverability
    following = dict(settings.requests.required)
    most_legs = settings.rules.max_duties * settings.rules.max_flights_in_duty
    followers = set(following.values())
    for first in (name for name in following if name not in followers):
        chain = [first]
        while chain[-1] in following:
            chain.append(following[chain[-1]])
        reason = None
        if coverability.duties_stand_alone and settings.practice.repeat == "none":
            faults = min((_faults(chain, base, evaluator) for base in settings.bases), key=len)
            if not faults:
                continue
            reason = f"{faults[0].message} Remove a request, or change the rule."
        # It may yet be legal as part of a longer pairing, or with deadheads.
        finding = coverability.find(evaluator.schedule.any_by_id[first], operated=False)
        if finding.is_ruled_out or len(chain) > most_legs:
            requests = listing(f"{before} to {after}" for before, after in pairwise(chain))
            yield (
                f"No legal pairing makes the required connection{'s' if len(chain) > 2 else ''} "
                f"{requests}. {reason or finding.reason}"
            )


def _faults(chain: list[str], base: str, evaluator: Evaluator) -> tuple[Violation, ...]:
    """The rules that these flights break as one pairing, with its rests in the best places."""
    rules, flights = evaluator.settings.rules, evaluator.schedule.any_by_id
    shortest_layover = rules.debriefing + rules.min_rest + rules.briefing

    def broken(duties: tuple[Duty, ...]) -> tuple[Violation, ...]:
        return evaluator.judge(Pairing(base, duties)).violations

    layouts: list[tuple[Duty, ...]] = [((Leg(chain[0]),),)]
    for before, after in pairwise(chain):
        gap = flights[after].departs - flights[before].arrives
        # Only the best of layouts that can go on alike is kept, or they would double at each gap.
        alike = defaultdict(list)
        for duties in layouts:
            count = min(len(duties), rules.max_duties + 1)
            if gap <= rules.max_sit:
                length = min(len(duties[-1]), rules.max_flights_in_duty) + 1
                alike[count, length].append((*duties[:-1], (*duties[-1], Leg(after))))
            if gap > rules.max_sit or gap >= shortest_layover:
                alike[count + 1, 1].append((*duties, (Leg(after),)))
        layouts = [
            min(rivals, key=lambda each: len(broken(each))) if rivals[1:] else rivals[0]
            for rivals in alike.values()
        ]
    return min(map(broken, layouts), key=len)


def _in_locks(evaluator: Evaluator) -> Iterator[str]:
    holders = defaultdict(list)
    for pairing in evaluator.settings.requests.locked:
        name = f"the locked pairing {pairing.title}"
        for violation in evaluator.judge(pairing).violations:
            yield f"There is a conflict with {name}. {violation.message} Unlock it, or mend that."
        for flight in pairing.operated:
            holders[f"Flight {flight} is operated by"].append(name)
        if pairing.crew:
            holders[f"Crew {pairing.crew} flies"].append(name)
    for claim, names in holders.items():
        if len(names) > 1:
            yield f"{claim} {', and also '.join(names)}. Unlock one."


def _in_shares(evaluator: Evaluator) -> Iterator[str]:
    settings = evaluator.settings
    if not (settings.practice.base_shares and settings.requests.locked):
        return
    locked: Counter[str] = Counter()
    for pairing in settings.requests.locked:
        locked[pairing.base] += evaluator.judge(pairing).tally.block_minutes
    flights, unflyable = evaluator.schedule.flights, evaluator.coverability.why_not_at_a_glance
    total = sum(flight.block for flight in flights if not unflyable(flight)) or 1
    for base, share in settings.practice.base_shares.items():
        own, others = locked[base] / total, (locked.total() - locked[base]) / total
        remedy = "Unlock some, or widen the share."
        if own > share.highest + 1e-9:
            yield (
                f"Locked pairings give {base} {own:.1%} of the flying, "
                f"and its highest share is {share.highest:.1%}. {remedy}"
            )
        if 1 - others < share.lowest - 1e-9:
            yield (
                f"Locked pairings of other bases leave {base} {1 - others:.1%} of the flying, "
                f"and its lowest share is {share.lowest:.1%}. {remedy}"
            )
