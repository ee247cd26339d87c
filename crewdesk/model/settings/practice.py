"""The airline's own practice. All of it is off by default."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from crewdesk.model.schedule.flights import Flight
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.declaration import (
    Airport,
    ByAirport,
    Minutes,
    Name,
    Price,
    Section,
    Share,
    Whole,
    contradiction,
    setting,
)
from crewdesk.model.words import listing


class ShareOfFlying(Section):
    lowest: Share = 0.0
    highest: Share = 1.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.lowest > self.highest:
            raise contradiction(
                "lowest",
                f"The lowest share, {self.lowest:.0%}, is more than the highest, "
                f"{self.highest:.0%}. Change one.",
            )
        return self


class Transfer(Section):
    """By road or rail, in both directions."""

    between: tuple[Airport, Airport]
    minutes: Annotated[Minutes, Field(ge=1, le=1440)]
    price: Price = 0.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.between[0] == self.between[1]:
            raise contradiction("between", f"Both ends are {self.between[0]}. Change one.")
        return self


class Practice(Section):
    fleets: tuple[Name, ...] = setting(
        (), "Fleets to crew", "", "With none, all are crewed. The others' flights can be deadheads."
    )
    seats: Literal["operating", "relief"] = setting(
        "operating",
        "Seats to plan",
        "",
        "The captain and first officer, or the third and fourth pilots, one to a pairing.",
    )
    repeat: Literal["none", "weekly"] = setting(
        "none", "Repeats", "", "Weekly: the schedule is one week, and pairings wrap round its end."
    )
    fleets_apart: bool = setting(
        False, "Plan fleets apart", "", "A pairing operates the flights of one fleet only."
    )
    min_sit_at: ByAirport[Minutes] = setting(
        {}, "Minimum sit by airport", "minutes", "Replaces the rules' minimum sit at an airport."
    )
    aircraft_change_sit: Minutes = setting(
        0,
        "Sit to change aircraft",
        "minutes",
        "A longer minimum sit where both tails are known and differ. 0 is none.",
    )
    no_layover_at: tuple[Airport, ...] = setting(
        (), "No layover at", "airports", "Stations where a crew may not rest."
    )
    no_layover_at_base: bool = setting(
        False, "No layover at own base", "", "A pairing ends when its crew would rest at home."
    )
    later_briefing: Minutes | None = setting(
        None,
        "Briefing after a layover",
        "minutes",
        "Replaces the briefing for all but a pairing's first duty.",
    )
    deadhead_briefing: Minutes | None = setting(
        None,
        "Briefing before a deadhead",
        "minutes",
        "Replaces the briefing for any duty that opens with a deadhead.",
    )
    international_debriefing: Minutes | None = setting(
        None,
        "International debriefing",
        "minutes",
        "Replaces the debriefing after a last leg between two countries.",
    )
    duty_margin: Minutes = setting(
        0, "Margin under the FDP limit", "minutes", "Kept spare under the duty table's limit."
    )
    flying_margin: Minutes = setting(
        0,
        "Margin under the flight time limit",
        "minutes",
        "Kept spare under a duty's limit on flying.",
    )
    longest_duty: Minutes = setting(
        0,
        "Longest duty period",
        "minutes",
        "From report to release, whatever the table allows. 0 is no limit.",
    )
    red_eye_alone: bool = setting(
        False,
        "A red-eye is flown alone",
        "",
        "A leg in the air at 03:00, base time, is its duty's only leg.",
    )
    max_deadheads_in_duty: Whole | None = setting(
        None,
        "Deadheads in a duty",
        "legs",
        "The most deadheads in one duty. Not set is no limit.",
        ge=0,
        le=12,
    )
    max_days: Whole = setting(
        0,
        "Calendar days",
        "days",
        "The most days that a pairing touches, on its base's clock. 0 is no limit.",
        ge=0,
        le=30,
    )
    day_ends: Minutes = setting(
        0,
        "A day ends at",
        "minutes",
        "A release this soon after midnight starts no new calendar day.",
        le=720,
    )
    three_pilots_over: Minutes = setting(
        0,
        "Three pilots over",
        "minutes",
        "A longer flight has three pilots, unless the schedule says. 0 is never.",
    )
    four_pilots_over: Minutes = setting(
        0,
        "Four pilots over",
        "minutes",
        "A longer flight has four pilots, unless the schedule says. 0 is never.",
    )
    rest_facility: Whole = setting(
        1,
        "Rest facility",
        "class",
        "Where the schedule gives none: 1 is a bunk, 2 a flat seat, 3 a reclining seat.",
        ge=1,
        le=3,
    )
    transfers: tuple[Transfer, ...] = setting(
        (),
        "Ground transfers",
        "",
        "Deadheads by road between two airports, each with its minutes and price.",
    )
    base_shares: ByAirport[ShareOfFlying] = setting(
        {},
        "Share of flying",
        "share",
        "The lowest and highest share of the block time that a base's crews operate.",
    )
    carried_in: tuple[CarriedCrew, ...] = setting(
        (), "Crews carried in", "", "Crews that start the period away from base."
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (lowest := sum(share.lowest for share in self.base_shares.values())) > 1 + 1e-9:
            raise contradiction(
                "base_shares",
                f"The lowest shares of {listing(self.base_shares)} add up to {lowest:.0%}. "
                "Lower them to 100% or less.",
            )
        names = [crew.name for crew in self.carried_in]
        for name in names:
            if names.count(name) > 1:
                raise contradiction("carried_in", f"Two crews are named {name}. Rename one.")
        ways = [frozenset(transfer.between) for transfer in self.transfers]
        for way in ways:
            if ways.count(way) > 1:
                raise contradiction(
                    "transfers", f"Two transfers join {listing(sorted(way))}. Remove one."
                )
        if self.carried_in and self.repeat == "weekly":
            raise contradiction(
                "carried_in",
                "A repeating week has no start to carry crews into. "
                "Remove these crews, or plan dated flights.",
            )
        return self

    def pilots_on(self, flight: Flight) -> int:
        if flight.pilots:
            return flight.pilots
        if 0 < self.four_pilots_over < flight.block:
            return 4
        return 3 if 0 < self.three_pilots_over < flight.block else 2
