"""A planner's edits to a plan. An edit may break a rule: the evaluator says so afterwards."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing
from crewdesk.planning.arranging import Arranger
from crewdesk.planning.names import named_after_edit


@dataclass(frozen=True, slots=True)
class Piece:
    """Flights picked up together, in order: from a pairing, by number, or else open ones."""

    pairing: int | None
    flights: tuple[str, ...]

    @property
    def name(self) -> str:
        first, last = self.flights[0], self.flights[-1]
        return first if first == last else f"{first} to {last}"


@dataclass(frozen=True)
class Edit:
    label: str  # for Undo
    # By number, the pairings that stand in each one's place. Number 0 is before the first.
    replaced: Mapping[int, tuple[Pairing, ...]]
    focus: Pairing | None = None  # where the flights went

    def applied_to(self, pairings: Sequence[Pairing]) -> tuple[Pairing, ...]:
        result = list(pairings)
        for number in sorted(self.replaced, reverse=True):
            result[max(0, number - 1) : number] = self.replaced[number]
        return tuple(result)

    def result(self, plan: Plan, schedule: Schedule) -> Plan:
        """The edited plan, with its names. Give the schedule as planned."""
        before = [plan.pairings[number - 1] for number in self.replaced if number]
        after = [pairing for each in self.replaced.values() for pairing in each]
        return named_after_edit(
            plan.edited(self.applied_to(plan.pairings)), schedule, before, after
        )


class PlanEditor:
    """Works out edits of one plan, and changes nothing. Give it an evaluation's own schedule."""

    def __init__(
        self,
        schedule: Schedule,
        settings: Settings,
        pairings: Sequence[Pairing],
        locked: Collection[Pairing] = (),
    ) -> None:
        self._schedule, self._settings = schedule, settings
        self._pairings, self._locked = pairings, locked
        self._arranger = Arranger(schedule, settings)
        self._arranged = self._arranger.arranged

    def title(self, number: int) -> str:
        return self._pairing(number).name or f"Pairing {number}"

    def move(self, piece: Piece, target: int | None) -> Edit:
        """To the pairing with that number, or to a new one. Flights fall into place by time."""
        legs, left = self._lift(piece)
        number = piece.pairing or 0
        if target == number:
            raise InputError(f"{piece.name} is already in {self.title(number)}.")
        if number and not left[number]:
            if target is None:
                raise InputError(f"{piece.name} is already a pairing of its own.")
            return self.join(number, target)
        if target is None:
            source = self._pairing(number) if number else None
            bases = [source.base] if source and source.base in self._settings.bases else []
            base = self._best_base(legs, [*bases, *self._settings.bases])
            new = self._arranged(Pairing(base, ()), legs, source)
            label = f"Move {piece.name} to a new pairing"
            return self._edit(label, {number: (*left.get(number, ()), new)}, new)
        grown = self._with(target, legs, piece.pairing)
        label = f"Move {piece.name} to {self.title(target)}"
        return self._edit(label, {**left, target: (grown,)}, grown)

    def add_deadhead(self, piece: Piece, target: int, instead_of: str = "") -> Edit:
        """The target's crew takes these flights as passengers. Their own crew keeps them."""
        if set(piece.flights) <= {leg.id for leg in self._pairing(target).legs}:
            raise InputError(f"{piece.name} is already in {self.title(target)}.")
        own = [leg for leg in self._known(target) if leg.id != instead_of]
        for leg in self._lift(piece)[0]:
            own += self._arranger.beside([replace(leg, deadhead=True)], own)
            own.sort(key=self._arranger.departs)
        source = self._pairing(piece.pairing) if piece.pairing else None
        grown = self._arranged(self._pairing(target), own, source)
        label = f"Deadhead {self.title(target)} on {listing(piece.flights)}"
        return self._edit(label, {target: (grown,)}, grown)

    def take_out(self, piece: Piece) -> Edit:
        if piece.pairing is None:
            raise InputError(f"{piece.name} is in no pairing.")
        return self._edit(f"Take out {piece.name}", self._lift(piece)[1])

    def split(self, number: int, flight: str) -> Edit:
        """Before this flight."""
        ids, title = [leg.id for leg in self._known(number)], self.title(number)
        if flight == ids[0]:
            raise InputError(f"{flight} opens {title}. Split it before a later flight.")
        edit = self.move(Piece(number, tuple(ids[ids.index(flight) :])), None)
        return self._edit(f"Split {title} before {flight}", edit.replaced, edit.focus)

    def join(self, number: int, target: int) -> Edit:
        """The crew of the earlier one flies both, from whichever of their bases suits."""
        if number == target:
            raise InputError(f"{self.title(number)} can't be joined to itself. Choose another.")
        joined = self._with(target, self._known(number), number)
        opens = joined.legs[0].id in {leg.id for leg in self._known(target)}
        earlier, later = map(self._pairing, (target, number) if opens else (number, target))
        bases = joined.base, self._pairing(number).base
        base = earlier.base if earlier.crew else self._best_base(joined.legs, bases)
        name = (earlier if earlier.base == base else later).name
        joined = replace(joined, base=base, crew=earlier.crew, name=name)
        label = f"Join {self.title(number)} and {self.title(target)}"
        return self._edit(label, {number: (), target: (joined,)}, joined)

    def swap(self, number: int, flight: str, other: int, other_flight: str) -> Edit:
        """Two crews exchange all that they have left to fly, from these flights on.

        A blank flight is the end of its pairing: that crew has nothing left to give.
        """
        (mine, my_rest), (theirs, their_rest) = (
            self._cut(number, flight),
            self._cut(other, other_flight),
        )
        one, two, beside = self._pairing(number), self._pairing(other), self._arranger.beside
        gives = self._arranged(one, [*mine, *beside(their_rest, mine[-1:] or my_rest[:1])], two)
        takes = self._arranged(two, [*theirs, *beside(my_rest, theirs[-1:] or their_rest[:1])], one)
        label = f"Swap the remainders of {self.title(number)} and {self.title(other)}"
        return self._edit(label, {number: (gives,), other: (takes,)}, takes if my_rest else gives)

    def set_deadhead(self, number: int, flight: str, *, deadhead: bool) -> Edit:
        """Another crew on the flight takes the opposite part, so that it keeps one operator."""
        if not deadhead and flight not in self._schedule.by_id:
            raise InputError(
                f"{flight} is not one of the flights to crew, so it can't be operated."
            )
        changed = _with_part(self._pairing(number), flight, deadhead)
        others = {
            other: leg.deadhead
            for other, pairing in enumerate(self._pairings, 1)
            for duty in pairing.duties
            for leg in duty
            if leg.id == flight and other != number
        }
        operators = [other for other, is_passenger in others.items() if not is_passenger]
        heirs = [] if operators else list(others)[:1]
        replaced = {
            other: (_with_part(self._pairing(other), flight, not deadhead),)
            for other in (heirs if deadhead else operators)
        }
        label = f"{'Deadhead on' if deadhead else 'Operate'} {flight} in {self.title(number)}"
        return self._edit(label, {**replaced, number: (changed,)}, changed)

    def set_base(self, number: int, base: str, crew: str = "") -> Edit:
        """To a fresh crew of that base, or to a carried-in crew, which leaves its old pairing."""
        old = self._pairing(number)
        changed = replace(old, base=base, crew=crew, name=old.name if base == old.base else "")
        replaced = {
            other: (replace(pairing, crew=""),)
            for other, pairing in enumerate(self._pairings, 1)
            if crew and pairing.crew == crew
        }
        label = f"Give {self.title(number)} to {f'crew {crew}' if crew else base}"
        return self._edit(label, {**replaced, number: (changed,)}, changed)

    def drop_unknown(self) -> Edit:
        """Take out every flight that the schedule lacks, as after cancellations."""
        replaced = {
            number: (self._arranged(pairing, known),) if known else ()
            for number, pairing in enumerate(self._pairings, 1)
            if len(known := self._known(number)) < len(pairing.legs) or not all(pairing.duties)
        }
        return self._edit("Tidy the plan", replaced)

    def _edit(
        self, label: str, replaced: Mapping[int, tuple[Pairing, ...]], focus: Pairing | None = None
    ) -> Edit:
        before = {number: self._pairing(number) for number in replaced if number}
        for number, pairing in before.items():
            if pairing in self._locked:
                raise InputError(f"{self.title(number)} is locked. Unlock it to change it.")
        kept = {leg.id for new in replaced.values() for pairing in new for leg in pairing.legs}
        ids = (leg.id for pairing in before.values() for leg in pairing.legs)
        if lost := [id for id in ids if id not in self._schedule.any_by_id and id not in kept]:
            label += f", dropping {listing(lost)} (not in the schedule)"
        return Edit(label, replaced, focus)

    def _pairing(self, number: int) -> Pairing:
        return self._pairings[number - 1]

    def _known(self, number: int) -> list[Leg]:
        return self._arranger.known(self._pairing(number))

    def _cut(self, number: int, flight: str) -> tuple[list[Leg], list[Leg]]:
        legs = self._known(number)
        place = [leg.id for leg in legs].index(flight) if flight else len(legs)
        return legs[:place], legs[place:]

    def _lift(self, piece: Piece) -> tuple[list[Leg], dict[int, tuple[Pairing, ...]]]:
        """The piece's legs, and what is left where they were."""
        if piece.pairing is None:
            return [Leg(id) for id in piece.flights], {}
        legs = self._known(piece.pairing)
        stay = [leg for leg in legs if leg.id not in piece.flights]
        left = (self._arranged(self._pairing(piece.pairing), stay),) if stay else ()
        return [leg for leg in legs if leg.id in piece.flights], {piece.pairing: left}

    def _with(self, number: int, legs: Sequence[Leg], source: int | None) -> Pairing:
        own, other = self._known(number), self._pairing(source) if source else None
        if not own and not legs:
            raise InputError("Neither pairing has a flight that is in the schedule.")
        return self._arranged(
            self._pairing(number), [*own, *self._arranger.beside(legs, own)], other
        )

    def _best_base(self, legs: Sequence[Leg], bases: Sequence[str]) -> str:
        """The first of those that it leaves from or returns to most."""
        flights = self._schedule.any_by_id
        ends = flights[legs[0].id].origin, flights[legs[-1].id].destination
        return max(bases, key=ends.count)


def _with_part(pairing: Pairing, flight: str, deadhead: bool) -> Pairing:
    duties = (
        tuple(replace(leg, deadhead=deadhead) if leg.id == flight else leg for leg in duty)
        for duty in pairing.duties
    )
    return replace(pairing, duties=tuple(duties))
