"""The airline's own practice, and the planner's requests. All of it is off by default."""

from typing import Self

from pydantic import Field, model_validator

from crewdesk.model.pairing import Pairing
from crewdesk.model.schedule.flights import instant
from crewdesk.model.settings.declaration import (
    Airport,
    ByAirport,
    Minutes,
    Moment,
    Name,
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


class CarriedCrew(Section):
    """A crew that the last plan left away from base. It flies on, or positions home."""

    name: Name
    base: Airport
    airport: Airport
    away_since: Moment  # its pairing's first report
    released: Moment  # the end of its last duty
    last_duty: Minutes  # that duty's period, on which the rest depends
    duties: Whole = Field(ge=1)
    flights: Whole = Field(ge=1)
    fleet: str = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.airport == self.base:
            raise contradiction(
                "airport",
                f"{self.name} is at {self.airport}, its own base, so its pairing is over. "
                "Give the airport where it is, or remove it.",
            )
        if instant(self.released) <= instant(self.away_since):
            raise contradiction(
                "released",
                f"{self.name} is released at {self.released:%Y-%m-%d %H:%M}, which is not after it "
                f"left base, at {self.away_since:%Y-%m-%d %H:%M}. Correct one.",
            )
        return self


class Practice(Section):
    fleets_apart: bool = setting(
        False, "Plan fleets apart", "", "A pairing keeps to the flights of one fleet."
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
        return self


Connection = tuple[Name, Name]


class Requests(Section):
    """A connection is two flights in a row in a pairing, over a sit or a rest."""

    locked: tuple[Pairing, ...] = setting(
        (), "Locked pairings", "", "Kept exactly as they are while the rest is solved."
    )
    forbidden: tuple[Connection, ...] = setting(
        (),
        "Forbidden connections",
        "flight ids",
        "No crew takes the second flight after the first.",
    )
    required: tuple[Connection, ...] = setting(
        (),
        "Required connections",
        "flight ids",
        "Every crew on either flight takes both, the second straight after the first.",
    )
