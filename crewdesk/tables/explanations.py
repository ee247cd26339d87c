"""A pairing in a planner's words: why a flight is flagged, and how near each limit is."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import pairwise

from crewdesk.model.evaluation.judge import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import (
    STATE_TITLES,
    State,
    TimedDuty,
    TimedLeg,
    TimedPairing,
)
from crewdesk.model.rules.trip import ACCLIMATISED, UNKNOWN
from crewdesk.model.schedule.flights import DAY, HOUR, Flight, Schedule
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import count, day_and_time, hours, lateness, rounded


def flight_name(flight: Flight) -> str:
    """The number recurs daily and broken rules quote the id, so give both: "CX400 (F1)"."""
    if flight.ground:
        return "ground transfer"
    return flight.id if flight.label in flight.id else f"{flight.label} ({flight.id})"


def with_numbers(text: str, schedule: Schedule) -> str:
    """Give each flight id in a message its flight's number too, as the timeline shows it."""

    def named(word: re.Match[str]) -> str:
        flight = schedule.any_by_id.get(word[0])
        return flight_name(flight) if flight else word[0]

    # Only words with a letter and a digit: an id such as 3 or A could be a word of the sentence.
    return re.sub(r"(?=[\w/-]*\d)(?=[\w/-]*[^\W\d])[\w/-]+", named, text)


def flight_summary(flight: Flight) -> str:
    """As in "CX400 (F1) HKG–TPE, Mon 1 Mar 08:05–09:50", in local times."""
    return (
        f"{flight_name(flight)} {flight.origin}–{flight.destination}, "
        f"{day_and_time(flight.departure)}–{flight.arrival:%H:%M}"
    )


def time_of_day(moment: datetime) -> str:
    """Several times as quick as strftime, which tells on a month's legs."""
    return f"{moment.hour:02d}:{moment.minute:02d}"


def time_after(moment: datetime, start: datetime) -> str:
    """As in "00:35+1"."""
    days = (moment.date() - start.date()).days
    return f"{time_of_day(moment)}{days:+d}" if days else time_of_day(moment)


def route(pairing: TimedPairing) -> str:
    """As in "HKG–TPE–HKG | HKG–NRT", where a bar is a rest."""
    return " | ".join(
        "–".join([duty.first.origin, *(leg.flight.destination for leg in duty.legs)])
        for duty in pairing.duties
    )


def expected_arrival(leg: TimedLeg) -> datetime:
    return leg.flight.arrival + timedelta(minutes=int(rounded(leg.late)))


def explain_leg(before: TimedLeg | None, leg: TimedLeg) -> str:
    """Why a flight has its state. `before` is the flight before it in the same duty."""
    name = flight_name(leg.flight)
    if before is None or leg.state is State.FIRST:
        return f"{name} opens its duty, so it leaves on time. {_arrival('It', leg)}"
    arrival = _arrival(flight_name(before.flight), before)
    sit = f"After the {hours(leg.min_sit)} minimum sit"
    if leg.state is State.FREE:
        return f"{arrival} {sit}, {name} leaves on time, with {hours(leg.buffer)} to spare."
    delay = hours(leg.delay) if rounded(leg.delay) else "under a minute"
    words = f"{arrival} {sit}, {name} leaves {delay} late."
    if leg.state is State.EXTREME:
        words += " This is an extreme delay: even the longest legal sit would not absorb it."
    if leg.deadhead:
        words += " This crew only deadheads on it, so the plan's figures leave that delay out."
    return words


def explain_flags(pairing: TimedPairing) -> list[str]:
    """An explanation for each affected flight."""
    return [explain_leg(before, leg) for before, leg in pairwise(pairing.legs) if leg.affected]


def explain_crew(crew: CarriedCrew) -> str:
    return (
        f"Crew {crew.name} of {crew.base} is carried in: released at {crew.airport} on "
        f"{day_and_time(crew.released)}, after {count(crew.duties, 'duty', 'duties')} and "
        f"{count(crew.flights, 'flight')}."
    )


def crews_clock(duty: TimedDuty, settings: Settings) -> str:
    """The time at which a regulation reads its table, where that is not the local report time."""
    state = duty.state
    if settings.rules.regulation == "none" or not state.sectors:
        return ""
    if state.state == UNKNOWN:
        return "Acclimatisation unknown"
    minute = (state.report + state.offset) % DAY
    is_local = minute == HOUR * duty.report_time.hour + duty.report_time.minute
    parts = [] if is_local else [f"crew's clock {hours(minute):0>5}"]
    return ", ".join(
        parts if state.state == ACCLIMATISED else [*parts, "unacclimatised"]
    ).capitalize()


def leg_remarks(leg: TimedLeg, settings: Settings) -> Iterator[str]:
    flight = leg.flight
    if leg.deadhead:
        yield "Ground transfer" if flight.ground else "Deadhead"
    elif (pilots := settings.practice.pilots_on(flight)) > 2:
        facility = flight.rest_facility or settings.practice.rest_facility
        yield f"{pilots} pilots, class {facility} rest"
    if leg.affected:
        yield f"{STATE_TITLES[leg.state]}, {lateness(leg.delay)} late"
    elif leg.state is State.FREE:
        yield f"{hours(leg.buffer)} to spare"
    if aircraft := f"{flight.fleet} {flight.tail}".strip():
        yield f"Change to {aircraft}" if leg.aircraft_change else aircraft


def pairing_remarks(judged: JudgedPairing, settings: Settings) -> Iterator[str]:
    """In brief, what a crew can't see from the legs."""
    timed = judged.timed
    if not timed.duties:
        return
    if timed.crew:
        yield f"Crew {timed.crew.name}, carried in"
    if timed.positions_out:
        kind = "Open start" if timed.open_start else "Positions out"
        yield f"{kind}: the journey from {timed.base} is not checked"
    if timed.positions_home:
        kind = "Open end" if timed.open_end else "Positions home"
        yield f"{kind}: the journey to {timed.base} is not checked"
    operated = (leg.flight for leg in timed.legs if not leg.deadhead)
    if (pilots := max(map(settings.practice.pilots_on, operated), default=2)) > 2:
        yield f"Up to {pilots} pilots"


def _arrival(subject: str, leg: TimedLeg) -> str:
    if not leg.late:
        return f"{subject} is expected on time, at {leg.flight.arrival:%H:%M}."
    late = hours(leg.late) if rounded(leg.late) else "under a minute"
    return f"{subject} is expected at {expected_arrival(leg):%H:%M}, {late} late."
