"""What a history offers beyond its fit: more months added to it, and actual times to replay."""

from collections.abc import Iterator

from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count
from crewdesk.planning.delay_data import Actual, History


def routes_of(history: History) -> set[tuple[str, str]]:
    return set(zip(history.origin, history.destination, strict=True))


def joined(old: History, new: History) -> History:
    """Where both have a flight, the new one's record stands."""
    replaced = set(_departures(new))
    kept = [row for row, key in enumerate(_departures(old)) if key not in replaced]
    added = new.columns
    columns = {
        name: (*(column[row] for row in kept), *added[name]) for name, column in old.columns.items()
    }
    notes = [*old.notes, *new.notes]
    if twice := old.flights - len(kept):
        notes.append(f"In {new.name} too, and so counted once: {count(twice, 'flight')}.")
    name = old.name if new.name in old.name else f"{old.name}, {new.name}"
    return History.model_validate({"name": name, "notes": tuple(dict.fromkeys(notes)), **columns})


def actual_times_in(history: History, schedule: Schedule) -> Actual | None:
    """Of the flights that it has on the same route, day and minute. None if there are none."""
    delays = zip(history.arrival_delay, history.inherited, strict=True)
    own = dict(zip(_departures(history), (late - held for late, held in delays), strict=True))
    keys = {
        f.id: (f.origin, f.destination, f.departure.toordinal(), f.minute_of_day)
        for f in schedule.flights
    }
    overruns = {id: own[key] for id, key in keys.items() if key in own}
    return Actual(name=history.name, overruns=overruns) if overruns else None


def _departures(history: History) -> Iterator[tuple[str, str, int, int]]:
    return zip(history.origin, history.destination, history.day, history.minute, strict=True)
