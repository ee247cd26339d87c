"""The settings that the rules read, as plain numbers."""

from dataclasses import dataclass

from crewdesk.model.schedule.flights import DAY, Schedule
from crewdesk.model.settings.rule_set import MOST_FLIGHTS_IN_A_DUTY, Regulation, Rules
from crewdesk.model.settings.settings import Settings

NO_REGULATION, FAR117, EASA, CAD371 = range(4)
REGULATIONS: tuple[Regulation, ...] = ("none", "far117", "easa", "cad371")
UNLIMITED = 10**9


@dataclass(slots=True, frozen=True)
class Limits:
    """Each is the setting of the same name, with UNLIMITED for "no limit"."""

    regulation: int
    real_deadheads: bool
    open_starts_from: int  # instants of departure
    open_starts_until: int
    open_ends_from: int  # instants of arrival
    open_ends_until: int
    max_sit: int
    aircraft_change_sit: int
    briefing: int
    later_briefing: int
    first_deadhead_briefing: int
    later_deadhead_briefing: int
    debriefing: int
    international_debriefing: int
    max_flights_in_duty: int
    max_deadheads_in_duty: int
    duty_table: list[list[int]]  # [minute of the day][sectors - 1]
    flying_table: list[int]
    read_at_report: bool
    limit_includes_debriefing: bool
    duty_margin: int
    flying_margin: int
    longest_duty: int
    red_eye_alone: bool
    min_rest: int
    max_rest: int
    min_rest_at_base: int
    long_duty: int
    min_rest_after_long_duty: int
    rest_as_long_as_duty: bool
    no_layover_at_base: bool
    max_duties: int
    max_flights_in_pairing: int
    max_time_away: int
    max_days: int
    day_ends: int
    split_duty: bool
    planned_extension: bool
    cabin_crew: bool
    climb_and_descent: int
    hotel_trip: int


def limits_of(settings: Settings, schedule: Schedule) -> Limits:
    rules, practice = settings.rules, settings.practice
    later_briefing = _unless_set(practice.later_briefing, rules.briefing)
    first = min((flight.departs for flight in schedule.flights), default=0)
    last = max((flight.arrives for flight in schedule.flights), default=0)
    edge = rules.edge if rules.edge and practice.repeat == "none" else -1
    duty_table, flying_table = _by_minute(rules)
    return Limits(
        regulation=REGULATIONS.index(rules.regulation),
        real_deadheads=rules.real_deadheads,
        open_starts_from=first - edge,
        open_starts_until=first + edge,
        open_ends_from=last - edge,
        open_ends_until=last + edge,
        max_sit=rules.max_sit,
        aircraft_change_sit=practice.aircraft_change_sit,
        briefing=rules.briefing,
        later_briefing=later_briefing,
        first_deadhead_briefing=_unless_set(practice.deadhead_briefing, rules.briefing),
        later_deadhead_briefing=_unless_set(practice.deadhead_briefing, later_briefing),
        debriefing=rules.debriefing,
        international_debriefing=_unless_set(practice.international_debriefing, rules.debriefing),
        max_flights_in_duty=rules.max_flights_in_duty,
        max_deadheads_in_duty=_unless_set(practice.max_deadheads_in_duty, UNLIMITED),
        duty_table=duty_table,
        flying_table=flying_table,
        read_at_report=rules.table_time == "report",
        limit_includes_debriefing=rules.limit_includes_debriefing,
        duty_margin=practice.duty_margin,
        flying_margin=practice.flying_margin,
        longest_duty=practice.longest_duty or UNLIMITED,
        red_eye_alone=practice.red_eye_alone,
        min_rest=rules.min_rest,
        max_rest=rules.max_rest,
        min_rest_at_base=rules.min_rest_at_base,
        long_duty=rules.long_duty,
        min_rest_after_long_duty=rules.min_rest_after_long_duty,
        rest_as_long_as_duty=rules.rest_as_long_as_duty or rules.regulation in ("easa", "cad371"),
        no_layover_at_base=practice.no_layover_at_base,
        max_duties=rules.max_duties,
        max_flights_in_pairing=rules.max_flights_in_pairing or UNLIMITED,
        max_time_away=rules.max_time_away,
        max_days=practice.max_days or UNLIMITED,
        day_ends=practice.day_ends,
        split_duty=rules.split_duty and rules.regulation in ("far117", "easa"),
        planned_extension=rules.planned_extension and rules.regulation == "easa",
        cabin_crew=rules.cabin_crew and rules.regulation == "easa",
        climb_and_descent=rules.climb_and_descent,
        hotel_trip=rules.hotel_trip,
    )


def _unless_set(own: int | None, usual: int) -> int:
    return usual if own is None else own


def _by_minute(rules: Rules) -> tuple[list[list[int]], list[int]]:
    """The last row runs on over midnight, and the last column holds for any further sectors."""
    bands = rules.duty_table
    starts = [0, *(band.minute for band in bands), DAY]
    limits: list[list[int]] = []
    flying: list[int] = []
    for band, start, end in zip((bands[-1], *bands), starts, starts[1:], strict=False):
        row = [*band.limits, *band.limits[-1:] * MOST_FLIGHTS_IN_A_DUTY][:MOST_FLIGHTS_IN_A_DUTY]
        limits += [row] * (end - start)
        flying += [band.flying] * (end - start)
    return limits, flying
