"""Every word of a rule. The checker, the window's lists and the manual are made from this."""

from dataclasses import dataclass
from functools import cache

from crewdesk.model.own_rules.language.kinds import STEPS, Kind, Needs, Scope, Step

TRUTH, NUMBER, MINUTES, CLOCK = Kind.TRUTH, Kind.NUMBER, Kind.MINUTES, Kind.CLOCK


@dataclass(frozen=True)
class Word:
    name: str
    kind: Kind
    meaning: str
    same_as: str = ""  # its definition in other words; one without is read from the pairing
    needs: Needs = Needs.DUTY


_ANYWHERE = (
    Word("base", Kind.AIRPORT, "The crew's base", needs=Needs.BASE),
    Word("base_country", Kind.COUNTRY, "The country of the base", needs=Needs.BASE),
)
_LEG = (
    Word("origin", Kind.AIRPORT, "Where it leaves from"),
    Word("destination", Kind.AIRPORT, "Where it lands"),
    Word("origin_country", Kind.COUNTRY, "The country that it leaves"),
    Word("destination_country", Kind.COUNTRY, "The country where it lands"),
    Word("international", TRUTH, "It is between two countries"),
    Word("flight", Kind.FLIGHT, "Its flight number, as the schedule has it"),
    Word("flight_number", NUMBER, "The digits of its flight number"),
    Word("fleet", Kind.FLEET, "Its fleet"),
    Word("deadhead", TRUTH, "The crew travels as passengers"),
    Word("block", MINUTES, "Its block time"),
    Word("departure", CLOCK, "Its departure, local time"),
    Word("arrival", CLOCK, "Its arrival, local time"),
    Word("base_departure", CLOCK, "Its departure, base time"),
    Word("base_arrival", CLOCK, "Its arrival, base time"),
    Word("weekday", Kind.WEEKDAY, "The local weekday of its departure"),
    Word("date", Kind.DATE, "The local date of its departure"),
    Word("red_eye", TRUTH, "It is in the air at 03:00, base time"),
)
_CONNECTION = (
    Word("sit", MINUTES, "Its length, if it is a sit"),
    Word("layover", MINUTES, "Its length from release to report, if it is a layover"),
    Word("minutes", MINUTES, "Its length, whether a sit or a layover"),
    Word("is_rest", TRUTH, "It is a layover, not a sit"),
    Word("airport", Kind.AIRPORT, "Where it is", "outbound.origin"),
    Word("country", Kind.COUNTRY, "The country where it is", "outbound.origin_country"),
    Word("at_base", TRUTH, "It is at the crew's base", "airport == base"),
    Word("aircraft_change", TRUTH, "It is a sit between two tails that are known and differ"),
)
_DUTY = (
    Word("period", MINUTES, "The duty period, from report to release"),
    Word("flights", NUMBER, "Its legs, deadheads included"),
    Word("sectors", NUMBER, "The legs that the crew operates"),
    Word("deadheads", NUMBER, "Its deadheads"),
    Word("block", MINUTES, "The block time of all its legs"),
    Word("flying", MINUTES, "The block time that the crew operates"),
    Word("credit", MINUTES, "Its credit: the greatest of its flying, duty rig and least credit"),
    Word("report", CLOCK, "Its report, local time"),
    Word("release", CLOCK, "Its release, local time"),
    Word("base_report", CLOCK, "Its report, base time"),
    Word("base_release", CLOCK, "Its release, base time"),
    Word("weekday", Kind.WEEKDAY, "The local weekday of its report"),
    Word("date", Kind.DATE, "The local date of its report"),
    Word("release_weekday", Kind.WEEKDAY, "The local weekday of its release"),
    Word("release_date", Kind.DATE, "The local date of its release"),
    Word("night_minutes", MINUTES, "The part of its period from 22:00 to 06:00, base time"),
    Word("red_eye", TRUTH, "One of its legs is in the air at 03:00, base time"),
    Word("origin", Kind.AIRPORT, "Where it starts", "first_leg.origin"),
    Word("destination", Kind.AIRPORT, "Where it ends", "last_leg.destination"),
    Word("international", TRUTH, "One of its legs is between two countries"),
    Word("fleet", Kind.FLEET, "The fleet of its first sector"),
    Word("aircraft_changes", NUMBER, "Its sits with a change of aircraft"),
    Word("layover_before", MINUTES, "The rest before it", needs=Needs.EARLIER),
    Word("layover_after", MINUTES, "The rest after it", needs=Needs.NEXT),
    Word("duty_number", NUMBER, "Its place in the pairing, from 1", needs=Needs.EARLIER),
    Word("is_first", TRUTH, "It is the pairing's first duty"),
    Word("is_last", TRUTH, "It is the pairing's last duty", needs=Needs.NEXT),
)


def _summed(name: str, kind: Kind, meaning: str) -> Word:
    return Word(name, kind, meaning, f"sum({name} of duties)")


_PAIRING = (
    Word("days", NUMBER, "Its calendar days, base time"),
    Word("duties", NUMBER, "Its duties"),
    Word("layovers", NUMBER, "Its layovers", "duties - 1"),
    Word("time_away", MINUTES, "Time away from base, from first report to last release"),
    Word("flights", NUMBER, "Its legs, deadheads included"),
    _summed("sectors", NUMBER, "The legs that the crew operates"),
    _summed("deadheads", NUMBER, "Its deadheads"),
    _summed("block", MINUTES, "The block time of all its legs"),
    _summed("flying", MINUTES, "The block time that the crew operates"),
    Word("credit", MINUTES, "Its credit, by the pay settings"),
    _summed("night_minutes", MINUTES, "Its time on duty from 22:00 to 06:00, base time"),
    _summed("aircraft_changes", NUMBER, "Its sits with a change of aircraft"),
    Word("report", CLOCK, "Its first report, local time", "first_duty.report"),
    Word("release", CLOCK, "Its last release, local time", "last_duty.release"),
    Word("base_report", CLOCK, "Its first report, base time", "first_duty.base_report"),
    Word("base_release", CLOCK, "Its last release, base time", "last_duty.base_release"),
    Word("weekday", Kind.WEEKDAY, "The local weekday of its first report", "first_duty.weekday"),
    Word("date", Kind.DATE, "The local date of its first report", "first_duty.date"),
    Word(
        "release_weekday",
        Kind.WEEKDAY,
        "The local weekday of its last release",
        "last_duty.release_weekday",
    ),
    Word("release_date", Kind.DATE, "The local date of its last release", "last_duty.release_date"),
    Word("red_eye", TRUTH, "One of its legs is a red-eye", "any(duties where red_eye)"),
    Word(
        "international",
        TRUTH,
        "One of its legs is between two countries",
        "any(duties where international)",
    ),
    Word("fleet", Kind.FLEET, "The fleet of its first sector"),
)

WORDS: dict[Scope, dict[str, Word]] = {
    "connection": {word.name: word for word in (*_CONNECTION, *_ANYWHERE)},
    "duty": {word.name: word for word in (*_DUTY, *_ANYWHERE)},
    "pairing": {word.name: word for word in (*_PAIRING, *_ANYWHERE)},
    "leg": {word.name: word for word in (*_LEG, *_ANYWHERE)},
}
STEP_MEANINGS = {
    Step.INBOUND: "The leg before it",
    Step.OUTBOUND: "The leg after it",
    Step.FIRST_LEG: "Its first leg",
    Step.LAST_LEG: "Its last leg",
    Step.PREVIOUS_DUTY: "The duty before it",
    Step.FIRST_DUTY: "Its first duty",
    Step.LAST_DUTY: "Its last duty",
}
FUNCTIONS = {
    "count": "count(duties where report < 06:00)",
    "any": 'any(legs where destination == "SEA")',
    "all": "all(legs where deadhead)",
    "sum": "sum(block of legs where deadhead)",
    "max": "max(period of duties)",
    "min": "min(minutes of layovers)",
    "minutes_within": "minutes_within(02:00, 05:00)",
}
# What else planners call them, for the "did you mean" of an unknown word.
ALSO_CALLED = {
    "sit": ("turn", "turnaround", "ground_time", "connection"),
    "layover": ("rest",),
    "minutes": ("length", "duration", "time"),
    "is_rest": ("is_layover", "overnight"),
    "airport": ("station", "city"),
    "period": ("fdp", "duty", "duty_time", "duty_period", "length", "duration", "hours"),
    "flights": ("legs", "segments"),
    "sectors": ("landings",),
    "report": ("start", "sign_on", "check_in", "show"),
    "release": ("end", "finish", "sign_off", "check_out"),
    "layover_before": ("rest", "rest_before"),
    "layover_after": ("rest_after",),
    "time_away": ("tafb", "length", "duration"),
    "days": ("calendar_days", "trip_length"),
    "weekday": ("day",),
    "base": ("domicile", "home"),
    "fleet": ("equipment", "aircraft", "type"),
}


@cache
def reachable(scope: Scope) -> dict[str, Word]:
    """The words of a scope, then those that are one step away, such as `inbound.origin`."""
    further = {
        f"{step.value}.{word.name}": word
        for step, there in STEPS[scope].items()
        for word in WORDS[there].values()
        if word not in _ANYWHERE
    }
    return WORDS[scope] | further
