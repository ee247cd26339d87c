"""Which overrun each flight gets: one typed, else the fit's, else an estimate, else its file's."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from crewdesk.model.schedule.flights import Flight, Overrun, OverrunSource, Schedule
from crewdesk.model.words import count, listing
from crewdesk.planning.delay_data import DelayFit, Delays, Estimate

_SOURCES: dict[OverrunSource, str] = {
    "history": "fitted to the history",
    "estimate": "from estimates",
    "file": "from the schedule's file",
    "typed": "typed in",
    "none": "with none",
}


def apply_delays(schedule: Schedule, delays: Delays) -> tuple[Schedule, Delays]:
    """The schedule under these delays, and the delays with the file's own overruns put by."""
    if delays.fit:
        given: Sequence[Overrun | None] = _fitted(schedule.flights, delays.fit)
    else:
        given = [_estimated(flight, delays.estimates) for flight in schedule.flights]
    flights, replaced = [], {}
    for flight, overrun in zip(schedule.flights, given, strict=True):
        now = flight.overrun
        own = now if now.source == "file" else delays.replaced.get(flight.id, Overrun())
        if now.source == "typed":
            overrun = now
        elif overrun is None:
            overrun = now if now and now.source == "none" else own
        if own.source == "file" and overrun.source != "file":
            replaced[flight.id] = own
        flights.append(flight if overrun == now else replace(flight, overrun=overrun))
    residuals, bad_days = (delays.fit.residuals, delays.fit.bad_days) if delays.fit else ((), ())
    changed = replace(schedule, flights=tuple(flights), residuals=residuals, bad_days=bad_days)
    if changed != schedule:
        schedule = changed
    if replaced != delays.replaced:
        delays = delays.model_copy(update={"replaced": replaced})
    return schedule, delays


def describe_sources(schedule: Schedule, delays: Delays) -> str:
    """Where the schedule's overruns came from, and what they replaced."""
    sources = Counter(flight.overrun.source for flight in schedule.flights)
    parts = (
        f"{count(sources[source], 'flight')} {words}"
        for source, words in _SOURCES.items()
        if sources[source]
    )
    text = f"Overruns: {listing(parts) or 'no flights'}."
    if delays.replaced:
        replaced = count(len(delays.replaced), "flight")
        text += f" The file's own overrun columns are replaced on {replaced}."
    return text


def best_estimate(flight: Flight, estimates: Sequence[Estimate]) -> int | None:
    """The narrowest that matches: a route, an origin, a destination, then the shortest hours."""
    matches = [row for row, estimate in enumerate(estimates) if estimate.matches(flight)]

    def narrowness(row: int) -> tuple[bool, bool, int, int]:
        estimate = estimates[row]
        return bool(estimate.origin), bool(estimate.destination), -estimate.span, row

    return max(matches, key=narrowness, default=None)


def _estimated(flight: Flight, estimates: Sequence[Estimate]) -> Overrun | None:
    row = best_estimate(flight, estimates)
    if row is None:
        return None
    return Overrun(estimates[row].mean, estimates[row].slope, estimates[row].sd, "estimate")


def _fitted(flights: Sequence[Flight], fit: DelayFit) -> list[Overrun]:
    # pandas takes most of a second to load, and a project with no fit never needs it.
    from crewdesk.delays.fit.forecast import forecast
    from crewdesk.delays.fit.terms import frame_of

    if not flights:
        return []
    mean, slope, sd, _ = forecast(fit, frame_of(flights))
    # Adding 0 turns -0.0 into 0.0.
    columns = ((mean.round(1) + 0).tolist(), (slope.round(3) + 0).tolist(), sd.round(1).tolist())
    return [Overrun(m, s, d, "history") for m, s, d in zip(*columns, strict=True)]
