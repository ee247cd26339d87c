"""What a plan's pairings add up to. After an edit, only those that changed are counted again."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.tally import Tally, add_bills, add_tallies
from crewdesk.model.pay.bill import Bill

_PLACES = 7  # taking a figure off again leaves binary noise below this, where there should be 0


@dataclass(frozen=True)
class Totals:
    bill: Bill
    tally: Tally
    block_by_base: Counter[str]
    crews: Mapping[str, int]  # by the id of each flight that any crew operates
    operated_twice: tuple[str, ...]
    open_flights: frozenset[str]

    @classmethod
    def of(cls, pairings: Sequence[JudgedPairing], to_crew: Iterable[str]) -> Self:
        crews = dict(_crews(pairings))
        return cls(
            add_bills(each.bill for each in pairings),
            add_tallies(each.tally for each in pairings),
            block_by_base(pairings),
            crews,
            tuple(flight for flight, number in crews.items() if number > 1),
            frozenset(to_crew).difference(crews),
        )

    def changed(
        self,
        gone: Sequence[JudgedPairing],
        new: Sequence[JudgedPairing],
        to_crew: Mapping[str, object],
    ) -> Self:
        less, more = self.of(gone, ()), self.of(new, ())
        crews, touched = dict(self.crews), {**less.crews, **more.crews}
        for flight in touched:
            crews[flight] = (
                crews.get(flight, 0) - less.crews.get(flight, 0) + more.crews.get(flight, 0)
            )
            if not crews[flight]:
                del crews[flight]
        doubtful = dict.fromkeys([*self.operated_twice, *touched])
        return type(self)(
            Bill._make(map(_revised, self.bill, less.bill, more.bill)),
            Tally._make(map(_revised, self.tally, less.tally, more.tally)),
            self.block_by_base - less.block_by_base + more.block_by_base,
            crews,
            tuple(flight for flight in doubtful if crews.get(flight, 0) > 1),
            frozenset(f for f in (*self.open_flights, *touched) if f in to_crew and f not in crews),
        )


def block_by_base(pairings: Iterable[JudgedPairing]) -> Counter[str]:
    block: Counter[str] = Counter()
    for pairing in pairings:
        block[pairing.timed.base] += pairing.tally.block_minutes
    return block


def _crews(pairings: Iterable[JudgedPairing]) -> Counter[str]:
    return Counter(chain.from_iterable(pairing.operated for pairing in pairings))


def _revised(total: float, less: float, more: float) -> float:
    return total if less == more else round(total - less + more, _PLACES) + 0
