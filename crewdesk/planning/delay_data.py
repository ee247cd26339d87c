"""What a project knows about delays, as plain data: history, its fit, estimates, actual times."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from crewdesk.model.schedule.flights import DAY, LONGEST_OVERRUN, Flight, Overrun

MinuteOfDay = Annotated[int, Field(ge=0, lt=DAY)]


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class History(_Stored):
    """Flights that were flown, in columns of equal length. Delays are minutes; early is below 0."""

    name: str = ""
    notes: tuple[str, ...] = ()  # how the files were read, and which rows were left out
    made_up: bool = False
    origin: tuple[str, ...]
    destination: tuple[str, ...]
    day: tuple[Annotated[int, Field(ge=1, le=date.max.toordinal())], ...]  # local, as an ordinal
    minute: tuple[MinuteOfDay, ...]  # of the scheduled departure, local
    block: tuple[int, ...]  # as scheduled
    ground: tuple[int | None, ...]  # the aircraft's scheduled time at the gate before it
    departure_delay: tuple[int | None, ...]
    arrival_delay: tuple[int, ...]
    inherited: tuple[int, ...]  # how long it was held by its late aircraft

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len({len(column) for column in self.columns.values()}) != 1 or not self.day:
            raise ValueError("The columns of a history must be equally long, and not empty")
        return self

    @property
    def columns(self) -> dict[str, tuple[object, ...]]:
        return {name: value for name, value in self if name not in ("name", "notes", "made_up")}

    @property
    def flights(self) -> int:
        return len(self.day)


class FitOptions(_Stored):
    until: date | None = None  # the last day that is used
    gate_to_gate: bool = False  # leave out the departure delay, as the paper does


class Score(_Stored):
    """How well a forecast did on flights that it had not seen."""

    within_80: float  # the share of flights inside its 80% band
    within_95: float
    mean_error: float  # root mean square, minutes
    quantile_error: float  # the mean pinball loss over its quantiles, minutes


class HoldOut(_Stored):
    """The latest weeks, forecast from the earlier ones alone."""

    first_day: date
    last_day: date
    flights: int
    fitted: Score
    network: Score  # of one distribution for every flight
    days: int = 0  # this and the next two are 0 in a fit from before bad days were shared
    days_within_90: int = 0  # whose total of late minutes lay in the simulated 90% band
    days_within_90_apart: int = 0  # the same, had flights shared no luck


# By term ("route"), then by member ("DEN>ATL"). A member that is not listed has no effect.
Effects = Mapping[str, Mapping[str, float]]


class DelayFit(_Stored):
    history: History
    options: FitOptions = FitOptions()
    mean: Effects
    log_sd: Effects
    slope: Effects
    usual_block: Mapping[str, float]  # by route
    residuals: tuple[float, ...]  # for Schedule.residuals
    bad_days: tuple[float, ...] = ()  # for Schedule.bad_days
    flights: int  # of the history, that were used
    outliers: int  # that were set aside
    hold_out: HoldOut | None = None  # None where the history is too short to spare any


class Estimate(_Stored):
    """The planner's own overrun for some flights. A blank airport matches any."""

    origin: str = ""
    destination: str = ""
    start: MinuteOfDay = 0  # local departure time, both ends included; may run over midnight
    end: MinuteOfDay = DAY - 1
    mean: float = Field(0.0, ge=-LONGEST_OVERRUN, le=LONGEST_OVERRUN)
    slope: float = Field(0.0, ge=-1, le=5)
    sd: float = Field(0.0, ge=0, le=LONGEST_OVERRUN)

    @property
    def span(self) -> int:
        return (self.end - self.start) % DAY

    def matches(self, flight: Flight) -> bool:
        return (
            self.origin in ("", flight.origin)
            and self.destination in ("", flight.destination)
            and (flight.minute_of_day - self.start) % DAY <= self.span
        )


class Actual(_Stored):
    """What really happened to a schedule: each flight's overrun, by id."""

    name: str = ""
    notes: tuple[str, ...] = ()
    overruns: Mapping[str, float]


class Delays(_Stored):
    """All of it, as a project stores it."""

    fit: DelayFit | None = None
    estimates: tuple[Estimate, ...] = ()
    actual: Actual | None = None
    # The schedule file's own overruns, by flight id. They return when the fit is removed.
    replaced: Mapping[str, Overrun] = Field(default_factory=dict)

    def for_another_schedule(self) -> Self:
        """What still holds when other flights take the schedule's place, perhaps under its ids."""
        fit = None if self.fit and self.fit.history.made_up else self.fit
        return type(self)(fit=fit, estimates=self.estimates)
