"""A planner's edits to a plan. An edit may break a rule: the evaluator says so afterwards."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from crewdesk.model.errors import InputError
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing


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
        result = list(self.replaced.get(0, ()))
        for number, pairing in enumerate(pairings, 1):
            result += self.replaced.get(number, (pairing,))
        return tuple(result)


class PlanEditor:
    """Works out edits of one plan, and changes nothing. The settings' bases are filled in."""

    def __init__(
        self,
        schedule: Schedule,
        settings: Settings,
        pairings: Sequence[Pairing],
        locked: Collection[Pairing] = (),
    ) -> None:
        self._flights, self._settings = schedule.by_id, settings
        self._pairings, self._locked = pairings, locked

    def move(self, piece: Piece, target: int | None) -> Edit:
        """To the pairing with that number, or to a new one. Flights fall into place by time."""
        legs, left = self._lift(piece)
        number = piece.pairing or 0
        if target == number:
            raise InputError(f"{piece.name} is already in pairing {target}.")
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
        label = f"Move {piece.name} to pairing {target}"
        return self._edit(label, {**left, target: (grown,)}, grown)

    def add_ride(self, piece: Piece, target: int) -> Edit:
        """The target's crew rides these flights, which stay where they are."""
        if set(piece.flights) <= {leg.id for leg in self._pairing(target).legs}:
            raise InputError(f"{piece.name} is already in pairing {target}.")
        grown = self._with(target, [Leg(id, deadhead=True) for id in piece.flights], piece.pairing)
        return self._edit(f"Ride {piece.name} in pairing {target}", {target: (grown,)}, grown)

    def take_out(self, piece: Piece) -> Edit:
        if piece.pairing is None:
            raise InputError(f"{piece.name} is in no pairing.")
        return self._edit(f"Take out {piece.name}", self._lift(piece)[1])

    def split(self, number: int, flight: str) -> Edit:
        """Before this flight."""
        ids = [leg.id for leg in self._known(number)]
        if flight == ids[0]:
            raise InputError(f"{flight} opens pairing {number}. Split it before a later flight.")
        edit = self.move(Piece(number, tuple(ids[ids.index(flight) :])), None)
        return self._edit(f"Split pairing {number} before {flight}", edit.replaced, edit.focus)

    def join(self, number: int, target: int) -> Edit:
        """The crew of the earlier one flies both, from whichever of their bases suits."""
        if number == target:
            raise InputError(f"Pairing {number} can't be joined to itself. Choose another.")
        joined = self._with(target, self._known(number), number)
        earlier = self._pairing(min(target, number, key=self._starts))
        bases = joined.base, self._pairing(number).base
        base = earlier.base if earlier.crew else self._best_base(joined.legs, bases)
        joined = replace(joined, base=base, crew=earlier.crew)
        label = f"Join pairings {number} and {target}"
        return self._edit(label, {number: (), target: (joined,)}, joined)

    def swap(self, number: int, flight: str, other: int, other_flight: str) -> Edit:
        """Two crews exchange all that they have left to fly, from these flights on."""
        mine, theirs = self._known(number), self._known(other)
        cut = [leg.id for leg in mine].index(flight)
        other_cut = [leg.id for leg in theirs].index(other_flight)
        one, two = self._pairing(number), self._pairing(other)
        gives = self._arranged(one, [*mine[:cut], *theirs[other_cut:]], two)
        takes = self._arranged(two, [*theirs[:other_cut], *mine[cut:]], one)
        label = f"Swap pairings {number} and {other} from {flight} on"
        return self._edit(label, {number: (gives,), other: (takes,)}, takes)

    def set_ride(self, number: int, flight: str, *, ride: bool) -> Edit:
        """Another crew on the flight takes the opposite part, so that it keeps one operator."""
        changed = _riding(self._pairing(number), flight, ride)
        others = {
            other: leg.deadhead
            for other, pairing in enumerate(self._pairings, 1)
            for leg in pairing.legs
            if leg.id == flight and other != number
        }
        operators = [other for other, rides in others.items() if not rides]
        heirs = [] if operators else list(others)[:1]
        replaced = {
            other: (_riding(self._pairing(other), flight, not ride),)
            for other in (heirs if ride else operators)
        }
        label = f"{'Ride' if ride else 'Operate'} {flight} in pairing {number}"
        return self._edit(label, {**replaced, number: (changed,)}, changed)

    def set_base(self, number: int, base: str, crew: str = "") -> Edit:
        """To a fresh crew of that base, or to a carried-in crew, which leaves its old pairing."""
        changed = replace(self._pairing(number), base=base, crew=crew)
        replaced = {
            other: (replace(pairing, crew=""),)
            for other, pairing in enumerate(self._pairings, 1)
            if crew and pairing.crew == crew
        }
        label = f"Give pairing {number} to {f'crew {crew}' if crew else base}"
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
                raise InputError(f"Pairing {number} is locked. Unlock it to change it.")
        kept = {leg.id for new in replaced.values() for pairing in new for leg in pairing.legs}
        ids = (leg.id for pairing in before.values() for leg in pairing.legs)
        if lost := [id for id in ids if id not in self._flights and id not in kept]:
            label += f", dropping {listing(lost)} (not in the schedule)"
        return Edit(label, replaced, focus)

    def _pairing(self, number: int) -> Pairing:
        return self._pairings[number - 1]

    def _known(self, number: int) -> list[Leg]:
        return [leg for leg in self._pairing(number).legs if leg.id in self._flights]

    def _starts(self, number: int) -> int:
        return min((self._flights[leg.id].departs for leg in self._known(number)), default=0)

    def _lift(self, piece: Piece) -> tuple[list[Leg], dict[int, tuple[Pairing, ...]]]:
        """The piece's legs, and what is left where they were."""
        if piece.pairing is None:
            return [Leg(id) for id in piece.flights], {}
        legs = self._known(piece.pairing)
        stay = [leg for leg in legs if leg.id not in piece.flights]
        left = (self._arranged(self._pairing(piece.pairing), stay),) if stay else ()
        return [leg for leg in legs if leg.id in piece.flights], {piece.pairing: left}

    def _with(self, number: int, legs: Iterable[Leg], source: int | None) -> Pairing:
        other = self._pairing(source) if source else None
        return self._arranged(self._pairing(number), [*self._known(number), *legs], other)

    def _arranged(self, pairing: Pairing, legs: list[Leg], other: Pairing | None = None) -> Pairing:
        """The pairing with these legs instead, in duties. Old neighbours keep their sit or rest."""
        rests = {**(_rests(other) if other else {}), **_rests(pairing)}
        operated = {leg.id for leg in legs if not leg.deadhead}
        ids = sorted(dict.fromkeys(leg.id for leg in legs), key=lambda i: self._flights[i].departs)
        duties: list[list[Leg]] = []
        for before, id in pairwise(["", *ids]):
            if not before or rests.get((before, id), self._is_rest(before, id)):
                duties.append([])
            duties[-1].append(Leg(id, deadhead=id not in operated))
        return replace(pairing, duties=tuple(map(tuple, duties)))

    def _is_rest(self, before: str, after: str) -> bool:
        """A gap too long for a sit and too short for a rest is taken for the nearer one."""
        rules = self._settings.rules
        gap = self._flights[after].departs - self._flights[before].arrives
        shortest_rest = rules.debriefing + rules.min_rest + rules.briefing
        return gap > rules.max_sit and gap - rules.max_sit > shortest_rest - gap

    def _best_base(self, legs: Sequence[Leg], bases: Sequence[str]) -> str:
        """The first of those that need least positioning."""
        ends = self._flights[legs[0].id].origin, self._flights[legs[-1].id].destination
        return max(bases, key=ends.count)


def _rests(pairing: Pairing) -> dict[tuple[str, str], bool]:
    """For each two flights in a row, whether a rest lies between them."""
    opening = {duty[0].id for duty in pairing.duties if duty}
    return {(one.id, two.id): two.id in opening for one, two in pairwise(pairing.legs)}


def _riding(pairing: Pairing, flight: str, ride: bool) -> Pairing:
    duties = (
        tuple(Leg(flight, ride) if leg.id == flight else leg for leg in duty)
        for duty in pairing.duties
    )
    return replace(pairing, duties=tuple(duties))
