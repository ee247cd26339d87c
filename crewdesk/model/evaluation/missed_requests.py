"""Which locks and requests about connections a plan keeps to. It is asked after every edit."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.requests import Connection, Requests


class Unmet(NamedTuple):
    kind: Literal["locked", "forbidden", "required"]
    request: Pairing | Connection

    @property
    def words(self) -> str:
        """It follows "the plan"."""
        if isinstance(self.request, Pairing):
            return f"lacks the locked pairing {self.request.title}"
        verb = "has" if self.kind == "forbidden" else "breaks"
        return f"{verb} the {self.kind} connection {self.request[0]} to {self.request[1]}"


def locked_numbers(plan: Plan, locks: Sequence[Pairing]) -> list[int | None]:
    """The plan's pairing for each lock, found by its first flight: hashing them all is slow."""
    starting: dict[str, list[int]] = defaultdict(list)
    for number, pairing in enumerate(plan.pairings if locks else (), 1):
        starting[_first_flight(pairing)].append(number)

    def number_of(lock: Pairing) -> int | None:
        for number in starting[_first_flight(lock)]:
            if plan.pairings[number - 1] == lock:
                return number
        return None

    return list(map(number_of, locks))


def unmet_requests(plan: Plan, requests: Requests) -> Iterator[Unmet]:
    for lock, number in zip(requests.locked, locked_numbers(plan, requests.locked), strict=True):
        if number is None:
            yield Unmet("locked", lock)
    named = {id for connection in (*requests.forbidden, *requests.required) for id in connection}
    onward: dict[str, set[str]] = defaultdict(set)
    earlier: dict[str, set[str]] = defaultdict(set)
    for pairing in plan.pairings if named else ():
        ids = [leg.id for duty in pairing.duties for leg in duty]
        for first, second in () if named.isdisjoint(ids) else pairwise(["", *ids, ""]):
            onward[first].add(second)
            earlier[second].add(first)
    for first, second in requests.forbidden:
        if second in onward[first]:
            yield Unmet("forbidden", (first, second))
    for first, second in requests.required:
        if onward[first] != {second} or earlier[second] != {first}:
            yield Unmet("required", (first, second))


def _first_flight(pairing: Pairing) -> str:
    return pairing.duties[0][0].id if pairing.duties and pairing.duties[0] else ""
