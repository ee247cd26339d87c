"""Reading the airline's current plan: our legs CSV, plan JSON, or a GERAD solution."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from crewdesk.files.plans.plan_file import load_plan
from crewdesk.files.plans.plan_legs import read_legs
from crewdesk.files.text import read_text
from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.evaluation.timetable import as_planned
from crewdesk.model.pairing import Duty, Leg, Pairing
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, hours, listing

FILE_KINDS = "Plans (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.json *.in);;All files (*)"

_GERAD = re.compile(r"\s*(Solution\s*=|Pairing\s+\d+\s*:\s*Base\b)", re.IGNORECASE)
_GERAD_PAIRING = re.compile(r"Pairing\s+\d+\s*:\s*Base\s+([^\s:]+)\s*:([^:]+)", re.IGNORECASE)
_GERAD_DEADHEAD = "TDH_"


@dataclass(frozen=True)
class ImportedPlan:
    plan: Plan
    notes: tuple[str, ...]  # everything that was inferred or assumed


def import_plan(path: Path, schedule: Schedule, settings: Settings) -> ImportedPlan:
    """The file's pairings, to be judged under `settings`. Its own figures are never used."""
    text = read_text(path)
    schedule = as_planned(schedule, settings)  # which has the ground transfers and relief seats
    notes: list[str] = []
    divided, read = True, Plan((), settings, origin="imported")
    if path.suffix.lower() == ".json" or text.lstrip().startswith(("{", "[")):
        read = load_plan(path, settings).plan
        pairings = read.pairings
    elif _GERAD.match(text):
        pairings, divided = tuple(_gerad_pairings(text, path.name)), False
        notes.append(f"Flights marked {_GERAD_DEADHEAD} were taken as deadheads.")
    else:
        pairings, divided, notes = read_legs(path, schedule)
    notes += _unknown_flights(pairings, schedule, path.name)
    if not divided:
        longest = longest_sit(settings.rules)
        pairings = tuple(
            replace(pairing, duties=_duties(pairing.legs, schedule, longest))
            for pairing in pairings
        )
        notes.append(
            f"{path.name} does not mark duties. A gap of over {hours(longest)} between two flights "
            "was taken as a rest, and a shorter one as a sit."
        )
    if not settings.bases and (
        bases := sorted({p.base for p in pairings} & schedule.reachable_airports)
    ):
        settings = settings.changed({"bases": bases})
        notes.append(f"No bases are set, so the plan's own are used: {listing(bases)}.")
    return ImportedPlan(replace(read, pairings=pairings, settings=settings), tuple(notes))


def longest_sit(rules: Rules) -> int:
    """Halfway from the longest legal sit to the shortest legal rest.

    A gap that is neither is thus reported as whichever it comes nearer to being.
    """
    shortest_rest = rules.debriefing + rules.min_rest + rules.briefing
    return max(rules.max_sit, (rules.max_sit + shortest_rest) // 2)


def _duties(legs: Sequence[Leg], schedule: Schedule, longest: int) -> tuple[Duty, ...]:
    known = [(place, schedule.leg(x)) for place, x in enumerate(legs) if x.id in schedule.any_by_id]
    starts = [
        place
        for (_, before), (place, after) in pairwise(known)
        if after.departs - before.arrives > longest
    ]
    return tuple(tuple(legs[start:end]) for start, end in pairwise([0, *starts, len(legs)]))


def _gerad_pairings(text: str, name: str) -> Iterator[Pairing]:
    for statement in re.finditer(r"[^\s;{}][^;{}]*", text):
        words = statement[0].strip()
        if re.fullmatch(r"Solution\s*=", words, re.IGNORECASE):
            continue
        match = _GERAD_PAIRING.fullmatch(words)
        ids = [each.strip() for each in match[2].split(",")] if match else []
        if not match or not all(len(each.split()) == 1 for each in ids):
            line = text.count("\n", 0, statement.start()) + 1
            raise InputError(
                f"{name}, line {line}: “{words[:60]}” is not a pairing. Write one as "
                "“Pairing 1 : Base BASE1 : LEG_01_0 , TDH_LEG_01_1;”."
            )
        legs = (
            Leg(each.removeprefix(_GERAD_DEADHEAD), each.startswith(_GERAD_DEADHEAD))
            for each in ids
        )
        yield Pairing(match[1].upper(), (tuple(legs),))


def _unknown_flights(pairings: Sequence[Pairing], schedule: Schedule, name: str) -> list[str]:
    ids = dict.fromkeys(leg.id for pairing in pairings for leg in pairing.legs)
    unknown = [each for each in ids if each not in schedule.any_by_id]
    if not ids:
        raise InputError(f"{name} has no pairings. Check that it was saved whole.")
    if len(unknown) == len(ids):
        raise InputError(
            f"None of the flights of {name} is in the schedule: it names {listing(unknown, 3)}, "
            f"and the schedule has {listing(schedule.by_id, 3)}. "
            "Use the schedule that the plan was made for."
        )
    lacking = f"The schedule lacks {count(len(unknown), 'flight')} of the plan: {listing(unknown)}."
    return [lacking] if unknown else []
