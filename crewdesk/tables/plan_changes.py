"""What changed from one plan to another, as after a repair."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.airport_clock import day_and_time
from crewdesk.model.schedule.flights import Flight
from crewdesk.model.words import amount, count, listing, rounded
from crewdesk.tables.explanations import flight_name, flight_summary
from crewdesk.tables.table import BLANK, Cell, Column, Row, Table, text_cell


@dataclass(frozen=True)
class Changes:
    """Pairings are given by number. One is kept if its crew makes the same trip."""

    old: Evaluation
    new: Evaluation
    kept: tuple[tuple[int, int], ...]  # its old number and its new
    dropped: tuple[int, ...]  # of the old plan
    added: tuple[int, ...]  # of the new plan

    @property
    def summary(self) -> str:
        before = len(self.old.pairings)
        share = f" ({rounded(100 * len(self.kept) / before, 1)}%)" if before else ""
        difference = rounded(self.new.cost - self.old.cost)
        size = amount(abs(float(difference)), self.new.settings.costs.currency)
        cost = (
            f"{'rises' if difference > 0 else 'falls'} by {size}" if difference else "is the same"
        )
        return (
            f"Kept {len(self.kept):,} of {count(before, 'pairing')}{share}; "
            f"{len(self.dropped):,} dropped, {len(self.added):,} new. The cost {cost}."
        )

    @cached_property
    def table(self) -> Table:
        """The second cell of a row holds the new plan's pairing number as its value, if any."""
        titles = "Change", "Pairing", "Was", "Details"
        columns = tuple(Column(title, numeric=False) for title in titles)
        rows = (*self._flight_rows(), *self._pairing_rows())
        return Table("What changed", columns, rows, notes=(self.summary,))

    def _flight_rows(self) -> Iterator[Row]:
        before, after = self.old.schedule.by_id, self.new.schedule.by_id
        was, now = _operators(self.old), _operators(self.new)
        for id in {**before, **after}:
            if id not in after:
                yield _row("Flight cancelled", None, was.get(id), flight_summary(before[id]))
            elif id not in before:
                yield _row("Flight added", now.get(id), None, flight_summary(after[id]))
            elif change := _flight_change(before[id], after[id]):
                yield _row(change[0], now.get(id), was.get(id), change[1])
        for left in self.new.uncovered:
            if left.flight.id in was:
                details = f"{flight_summary(left.flight)}. {left.reason}"
                yield _row("Flight uncovered", None, was[left.flight.id], details)

    def _pairing_rows(self) -> Iterator[Row]:
        old, new = self.old.plan.pairings, self.new.plan.pairings
        was, now = _operators(self.old), _operators(self.new)
        for number in self.dropped:
            heirs = _holders(old[number - 1], now)
            fate = f"Its flights are now in {heirs}." if heirs else "None of its flights is flown."
            yield _row("Pairing dropped", None, number, f"{fate} {_legs(old[number - 1])}")
        for number in self.added:
            sources = _holders(new[number - 1], was)
            source = f"Its flights were in old {sources}. " if sources else ""
            yield _row("New pairing", number, None, f"{source}{_legs(new[number - 1])}")
        for before, after in self.kept:
            legs = zip(old[before - 1].legs, new[after - 1].legs, strict=True)
            parts = [
                f"{'rides' if leg.deadhead else 'operates'} {leg.id}"
                for former, leg in legs
                if former != leg
            ]
            if parts:
                yield _row("Rides changed", after, before, f"The crew now {listing(parts)}.")


def changes(old: Evaluation, new: Evaluation) -> Changes:
    unmatched = defaultdict(list)
    for number, pairing in enumerate(old.plan.pairings, 1):
        unmatched[pairing.route].append(number)
    kept, added = [], []
    for number, pairing in enumerate(new.plan.pairings, 1):
        if twins := unmatched[pairing.route]:
            kept.append((twins.pop(0), number))
        else:
            added.append(number)
    dropped = sorted(number for numbers in unmatched.values() for number in numbers)
    return Changes(old, new, tuple(kept), tuple(dropped), tuple(added))


def _flight_change(old: Flight, new: Flight) -> tuple[str, str] | None:
    if (old.origin, old.destination) != (new.origin, new.destination):
        return "Flight rerouted", f"{flight_summary(new)}; was {old.origin}–{old.destination}"
    if (old.departs, old.arrives) != (new.departs, new.arrives):
        was = f"{day_and_time(old.departure)}–{old.arrival:%H:%M}"
        return "Flight retimed", f"{flight_summary(new)}; was {was}"
    if (old.tail, old.fleet) != (new.tail, new.fleet):
        now, was = (f"{each.fleet} {each.tail}".strip() or "none" for each in (new, old))
        return "Aircraft changed", f"{flight_name(new)} has {now}; was {was}"
    return None


def _operators(evaluation: Evaluation) -> dict[str, int]:
    return {
        leg.id: number
        for number, pairing in enumerate(evaluation.plan.pairings, 1)
        for leg in pairing.legs
        if not leg.deadhead
    }


def _holders(pairing: Pairing, operators: dict[str, int]) -> str:
    numbers = sorted({operators[id] for id in pairing.operated if id in operators})
    return f"pairing{'s' * (len(numbers) > 1)} {listing(map(str, numbers))}" if numbers else ""


def _legs(pairing: Pairing) -> str:
    duties = (
        ", ".join(f"{leg.id} (ride)" if leg.deadhead else leg.id for leg in duty)
        for duty in pairing.duties
    )
    return f"{pairing.base}: {' | '.join(duties)}"


def _row(change: str, now: int | None, was: int | None, details: str) -> Row:
    numbers = (Cell(number, str(number), "whole") if number else BLANK for number in (now, was))
    return (text_cell(change), *numbers, text_cell(details))
