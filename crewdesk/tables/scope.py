"""The part of a plan that a reader asks for: some bases, some dates, or some pairings."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.words import listing
from crewdesk.tables.period import Period, days_from, full_date


@dataclass(frozen=True)
class Scope:
    """What is left empty restricts nothing. A pairing must meet all the rest."""

    bases: tuple[str, ...] = ()
    first: date | None = None  # local dates, both included
    last: date | None = None
    pairings: tuple[str, ...] = ()  # names, each for all its dates, or numbers

    @property
    def words(self) -> str:
        """What must be said on whatever shows only this part. Empty for the whole plan."""
        parts = []
        if self.bases:
            parts.append(f"based at {listing(self.bases, 12)}")
        if self.first and self.last:
            days = dict.fromkeys(map(full_date, (self.first, self.last)))
            parts.append(f"away {'from' if len(days) > 1 else 'on'} {' to '.join(days)}")
        elif day := self.first or self.last:
            parts.append(f"away on or {'after' if self.first else 'before'} {full_date(day)}")
        if self.pairings:
            parts.append(f"chosen by name or number: {listing(self.pairings)}")
        return f"Only the pairings {', '.join(parts)}." if parts else ""

    def of(self, evaluation: Evaluation) -> list[tuple[int, JudgedPairing]]:
        """Its pairings, each with its number in the whole plan."""
        period = Period.of(evaluation)
        return [
            (number, judged)
            for number, judged in enumerate(evaluation.pairings, 1)
            if self.has_base(judged.pairing.base)
            and self._is_named(str(number), evaluation.plan.pairings[number - 1].name)
            and self._is_away(judged.timed, period)
        ]

    def numbers(self, evaluation: Evaluation) -> set[int]:
        return {number for number, _ in self.of(evaluation)}

    def has_base(self, base: str) -> bool:
        return not self.bases or base.casefold() in map(str.casefold, self.bases)

    def has_day(self, day: date) -> bool:
        return (self.first or date.min) <= day <= (self.last or date.max)

    def require_known(self, plans: Sequence[Evaluation]) -> None:
        """A misspelt base or name would otherwise be left off the pages unseen."""
        if self.first and self.last and self.first > self.last:
            raise InputError(
                f"The first date, {full_date(self.first)}, is after the last, "
                f"{full_date(self.last)}. Change one."
            )
        bases = list(dict.fromkeys(base for plan in plans for base in bases_of(plan)))
        if unknown := [x for x in self.bases if x.casefold() not in map(str.casefold, bases)]:
            raise InputError(
                f"There is no base {listing(unknown)}. Choose among {listing(bases, 30)}."
            )
        names = {pairing.name for plan in plans for pairing in plan.plan.pairings} - {""}
        most = max((len(plan.pairings) for plan in plans), default=0)
        known = {*map(str.casefold, names), *map(str, range(1, most + 1))}
        if unknown := [name for name in self.pairings if name.casefold() not in known]:
            example = f"a name such as {min(names)}, or " if names else ""
            raise InputError(
                f"There is no pairing {listing(unknown)}. Give {example}a number from 1 to {most}."
            )

    @cached_property
    def _names(self) -> set[str]:
        return {name.casefold() for name in self.pairings}

    def _is_named(self, number: str, name: str) -> bool:
        return not self.pairings or number in self._names or name.casefold() in self._names

    def _is_away(self, timed: TimedPairing, period: Period) -> bool:
        if not (self.first or self.last) or not timed.duties:  # one with no times may be any day's
            return True
        ends = timed.duties[0].report_time.date(), timed.duties[-1].release_time.date()
        return any(self.has_day(period.folded(day)) for day in days_from(min(ends), max(ends)))


WHOLE_PLAN = Scope()


def bases_of(evaluation: Evaluation) -> list[str]:
    """An imported plan may use a base that the settings lack."""
    used = (pairing.base for pairing in evaluation.plan.pairings)
    return list(dict.fromkeys([*evaluation.settings.bases, *used]))
