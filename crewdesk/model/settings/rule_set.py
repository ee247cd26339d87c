"""The limits on sits, duties, rests and pairings. The defaults are the paper's (section 3.1)."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from crewdesk.model.settings.declaration import Minutes, Section, Whole, contradiction, setting
from crewdesk.model.words import hours

MOST_FLIGHTS_IN_A_DUTY = 12
Regulation = Literal["none", "far117", "easa", "cad371"]


def _time_of_day(text: str) -> str:
    hour, _, minute = text.strip().partition(":")
    if not (hour.isdecimal() and minute.isdecimal() and int(hour) < 24 and int(minute) < 60):
        raise ValueError("Give a time of day from 00:00 to 23:59")
    return f"{int(hour):02d}:{int(minute):02d}"


class Band(Section):
    """A row of the duty table. It lasts until the next row starts, round the clock."""

    start: Annotated[str, AfterValidator(_time_of_day)]
    limits: tuple[Minutes, ...] = Field(min_length=1, max_length=MOST_FLIGHTS_IN_A_DUTY)
    flying: Minutes = 0  # the most block time in a duty; 0 is no limit

    @property
    def minute(self) -> int:
        return 60 * int(self.start[:2]) + int(self.start[3:])


def _in_time_order(table: tuple[Band, ...]) -> tuple[Band, ...]:
    return tuple(sorted(table, key=lambda band: band.start))


_PAPER_TABLE = (
    Band(start="07:00", limits=(780, 735, 690)),
    Band(start="08:00", limits=(840, 795, 750)),
    Band(start="13:00", limits=(780, 735, 690)),
    Band(start="18:00", limits=(720, 675, 630)),
    Band(start="22:00", limits=(660, 615, 570)),
)


class Rules(Section):
    name: str = setting("paper", "Rule set", "", "The name shown with every plan.")
    source: str = setting(
        "Wen, Ma, Chung and Khan (2020), section 3.1. The briefing and debriefing are Crewdesk's.",
        "Source",
        "",
        "Where these figures came from.",
    )
    leaves_out: str = setting(
        "Cumulative limits, augmented crews, acclimatisation, split duties, extensions, "
        "and the time spent positioning.",
        "Leaves out",
        "",
        "What a plan that is legal under these rules has not been checked for.",
    )
    regulation: Regulation = setting(
        "none",
        "Regulation",
        "",
        "Adds all that it asks of one pairing: the acclimatised clock, what a deadhead counts as, "
        "extra pilots, nights in a row, rolling limits and the longer rests.",
    )
    real_deadheads: bool = setting(
        False,
        "Deadheads are real legs",
        "",
        "A pairing leaves its base and returns by legs with times. If not, it may start or end "
        "anywhere at the positioning price, and that journey is not checked.",
    )
    edge: Minutes = setting(
        2160,
        "Open edges",
        "minutes",
        "With real deadheads, a pairing may start away from base only this near the schedule's "
        "first flight, and end away only this near its last. 0 forbids both.",
    )
    min_sit: Minutes = setting(
        30, "Minimum sit", "minutes", "The shortest time between two flights of a duty."
    )
    max_sit: Minutes = setting(
        240, "Maximum sit", "minutes", "The longest time between two flights of a duty."
    )
    briefing: Minutes = setting(
        60, "Briefing", "minutes", "From report to the duty's first departure."
    )
    debriefing: Minutes = setting(
        30, "Debriefing", "minutes", "From the duty's last arrival to release."
    )
    max_flights_in_duty: Whole = setting(
        3,
        "Legs in a duty",
        "legs",
        "The most legs in one duty, deadheads included.",
        ge=1,
        le=MOST_FLIGHTS_IN_A_DUTY,
    )
    duty_table: Annotated[tuple[Band, ...], AfterValidator(_in_time_order)] = setting(
        _PAPER_TABLE,
        "Duty limits",
        "minutes",
        "The longest duty, or under a regulation the longest FDP, by time of day and number of "
        "sectors, and its most flying time.",
    )
    table_time: Literal["departure", "report"] = setting(
        "departure",
        "Table is read at",
        "",
        "What picks the row: the first departure, or the report. It is read in local time, "
        "or under a "
        "regulation on the clock that the crew is acclimatised to.",
    )
    limit_includes_debriefing: bool = setting(
        True,
        "Limit includes debriefing",
        "",
        "If not, the table limits the time from report to the last arrival.",
    )
    min_rest: Minutes = setting(
        720, "Minimum rest", "minutes", "The shortest time from release to the next report."
    )
    max_rest: Minutes = setting(
        2160, "Maximum rest", "minutes", "The longest rest inside a pairing."
    )
    min_rest_at_base: Minutes = setting(
        0, "Minimum rest at base", "minutes", "A longer minimum at the crew's own base. 0 is none."
    )
    long_duty: Minutes = setting(
        720, "Long duty", "minutes", "A duty period over this earns the longer rest."
    )
    min_rest_after_long_duty: Minutes = setting(
        840, "Rest after a long duty", "minutes", "The minimum rest after a long duty. 0 is none."
    )
    rest_as_long_as_duty: bool = setting(
        False, "Rest as long as the duty", "", "A rest is at least the duty period before it."
    )
    max_duties: Whole = setting(
        5, "Duties in a pairing", "duties", "The most duties in one pairing.", ge=1, le=10
    )
    max_flights_in_pairing: Whole = setting(
        12,
        "Flights in a pairing",
        "flights",
        "The most flights in one pairing, deadheads included. 0 is no limit.",
        ge=0,
        le=80,
    )
    max_time_away: Minutes = setting(
        7200, "Time away", "minutes", "The longest pairing, from first report to last release."
    )
    split_duty: bool = setting(
        False,
        "Split duty",
        "",
        "FAR 117 and EASA: a long sit spent in a hotel room lengthens the FDP. "
        "Raise the maximum sit to allow one.",
    )
    planned_extension: bool = setting(
        False,
        "Planned extension",
        "",
        "EASA: an FDP may be up to an hour longer, twice in 7 days, with longer rests around it.",
    )
    cabin_crew: bool = setting(
        False, "Cabin crew", "", "EASA: in-flight rest must also meet the table for cabin crew."
    )
    climb_and_descent: Minutes = setting(
        45,
        "Taxi, climb and descent",
        "minutes",
        "At each end of a flight, the time in which nobody can take in-flight rest.",
    )
    hotel_trip: Minutes = setting(
        30,
        "Trip to the hotel",
        "minutes",
        "One way. It shortens a split duty's break. A layover leaves 8 hours beside it under "
        "FAR 117, and grows by twice what it takes over 30 minutes under EASA.",
    )

    @model_validator(mode="after")
    def _check_pairs(self) -> Self:
        for least, most in (
            ("min_sit", "max_sit"),
            ("min_rest", "max_rest"),
            ("min_rest_at_base", "max_rest"),
            ("min_rest_after_long_duty", "max_rest"),
        ):
            if getattr(self, least) > getattr(self, most):
                raise contradiction(
                    least,
                    f"{self._quote(least)} is more than {self._quote(most)}. "
                    "Lower the first or raise the second.",
                )
        if self.briefing + self.debriefing >= self.max_time_away:
            raise contradiction(
                "max_time_away",
                f"{self._quote('max_time_away')} leaves no time to fly after "
                f"{self._quote('briefing')} and {self._quote('debriefing')}. Raise it.",
            )
        return self

    @model_validator(mode="after")
    def _check_table(self) -> Self:
        if not self.duty_table:
            raise contradiction("duty_table", "The duty table is empty. Give it a row.")
        starts = [band.start for band in self.duty_table]
        for band in self.duty_table:
            if starts.count(band.start) > 1:
                raise contradiction("duty_table", f"Two rows start at {band.start}. Remove one.")
            # A regulation's last column holds for any further sectors.
            if len(band.limits) < self.max_flights_in_duty and self.regulation == "none":
                raise contradiction(
                    "max_flights_in_duty",
                    f"A duty may have {self.max_flights_in_duty} flights, but the duty table's "
                    f"{band.start} row has limits for only {len(band.limits)}. "
                    "Add the limits, or allow fewer flights.",
                )
        return self

    def _quote(self, name: str) -> str:
        value = getattr(self, name)
        return f"{Rules.model_fields[name].title} ({value} minutes, {hours(value)})"
