"""Tables and words on a fit: how far to trust it, and where and when flights run latest."""

from collections.abc import Callable, Iterator
from datetime import date

import pandas as pd

from crewdesk.delays.fit.estimator import FEWEST_FOR_A_SHAPE, OUTLIER
from crewdesk.delays.fit.fitting import FEWEST_TO_CHECK, observations
from crewdesk.delays.fit.forecast import forecast
from crewdesk.delays.fit.terms import frame_of, routes
from crewdesk.delays.simulation.network import LATE
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count, hours, listing
from crewdesk.planning.delay_data import DelayFit
from crewdesk.tables.period import full_date
from crewdesk.tables.table import (
    BLANK,
    Cell,
    Column,
    Row,
    Table,
    change,
    change_cell,
    decimal_cell,
    text_cell,
    whole_cell,
)

# The command line writes a date as --until takes it. The window and the report spell it out.
DateStyle = Callable[[date], str]


def fit_tables(fit: DelayFit, most: int | None = 10) -> list[Table]:
    """The check on the latest weeks, the worst routes and the worst hours."""
    flights = observations(fit.history, fit.options)
    expected = forecast(fit, flights)
    flights = flights.assign(
        mean=expected.mean,
        sd=expected.sd,
        late=100 * (flights["overrun"] >= LATE),
    )
    route = flights["origin"] + "-" + flights["destination"]
    hour = (flights["minute"] // 60).map("{0:02d}:00-{0:02d}:59".format)
    return [
        hold_out_table(fit),
        _worst("Worst routes", "Route", flights, route, most),
        _worst("Worst hours", "Departure", flights, hour, most),
    ]


def describe(fit: DelayFit, written: DateStyle = date.isoformat) -> Iterator[str]:
    """What was fitted, in sentences."""
    first, last = (date.fromordinal(pick(fit.history.day)) for pick in (min, max))
    last = min(last, fit.options.until or last)
    kind = ", gate to gate" if fit.options.gate_to_gate else ""
    yield (
        f"{fit.history.name}: fitted to {count(fit.flights, 'flight')} on "
        f"{count(len(fit.usual_block), 'route')}, from {written(first)} to {written(last)}{kind}."
    )
    if unused := fit.history.flights - fit.flights - fit.outliers:
        reasons = {
            "after the last day": fit.options.until,
            "with no actual departure": fit.options.gate_to_gate,
        }
        why = filter(reasons.get, reasons)
        yield f"Not used: {count(unused, 'flight')} {' or '.join(why)}."
    if fit.outliers:
        yield (
            f"Set aside as outliers: {count(fit.outliers, 'flight')} more than {hours(OUTLIER)} "
            "from the usual overrun."
        )
    if fit.flights < FEWEST_FOR_A_SHAPE:
        yield "That is too few to tell routes apart well, and the spread is taken to be Normal."
    if any(fit.bad_days):
        week, day, airport = fit.bad_days
        yield (
            f"Bad days: a flight shares {week:.0%} of its luck with its week, {day:.0%} with its "
            f"day, and {airport:.0%} with each of its two airports that day."
        )


def cautions(
    fit: DelayFit, schedule: Schedule, written: DateStyle = date.isoformat
) -> Iterator[str]:
    """Reasons to doubt that this fit suits this schedule."""
    if not schedule.flights:
        return
    wanted = set(routes(frame_of(schedule.flights)))
    unseen = sorted(route.replace(">", "-") for route in wanted - fit.usual_block.keys())
    if len(unseen) == len(wanted):
        yield (
            "The history has none of the schedule's routes, so their overruns are little more than "
            "its network's average. Check that it is the right history."
        )
    elif unseen:
        yield (f"No past flights, so judged by their airports and the network: {listing(unseen)}.")
    if flatters := seen_days(fit, schedule, written):
        yield flatters


def seen_days(fit: DelayFit, schedule: Schedule, written: DateStyle) -> str:
    """A warning if the fit used any of the days on which the schedule flies, or else nothing."""
    days = {flight.departure.toordinal() for flight in schedule.flights}
    last = (fit.options.until or date.max).toordinal()
    if not any(day <= last for day in days.intersection(fit.history.day)):
        return ""
    return (
        "The fit has seen the schedule's own days, so a replay of them will flatter it. "
        f"For a fair one, use the history only until {written(date.fromordinal(min(days) - 1))}."
    )


def hold_out_text(fit: DelayFit) -> str:
    check = fit.hold_out
    if check is None:
        return (
            "The history is too short to check. That takes four days or more, with "
            f"{FEWEST_TO_CHECK} flights in the last quarter of them."
        )
    ours, plain = check.fitted, check.network
    days = (
        f" A day's late minutes lay in the 90% band on {check.days_within_90} of "
        f"{count(check.days, 'day')}, and on {check.days_within_90_apart} with no shared bad days."
    )
    return (
        f"Checked on {count(check.flights, 'flight')} from {check.first_day} to {check.last_day}, "
        f"by a fit that left them out: the 80% band held {ours.within_80:.1%} of them and the 95% "
        f"band {ours.within_95:.1%}. The error of the quantiles was {ours.quantile_error:.2f} "
        f"minutes, against {plain.quantile_error:.2f} for one network-wide distribution."
        f"{days if check.days else ''}"
    )


def hold_out_table(fit: DelayFit) -> Table:
    title = "Check on the latest weeks"
    columns = Column("Figure", numeric=False), *map(Column, ("Fit", "Network-wide", "Change"))
    check = fit.hold_out
    if check is None:
        return Table(title, columns, (), notes=(hold_out_text(fit),))

    def band(name: str, *shares: float) -> Row:
        return text_cell(name), *(decimal_cell(100 * share, 1) for share in shares), BLANK

    def error(name: str, ours: float, plain: float) -> Row:
        verdict = change_cell(change(ours, plain), more_is_better=False)
        return text_cell(name), decimal_cell(ours), decimal_cell(plain), verdict

    fitted, network = check.fitted, check.network
    rows = [
        band("Inside the 80% band (%)", fitted.within_80, network.within_80),
        band("Inside the 95% band (%)", fitted.within_95, network.within_95),
        error("Error of the mean (min)", fitted.mean_error, network.mean_error),
        error("Error of the quantiles (min)", fitted.quantile_error, network.quantile_error),
    ]
    if check.days:
        days = Cell(check.days_within_90, f"{check.days_within_90} of {check.days}")
        rows.append((text_cell("Days inside the 90% band"), days, BLANK, BLANK))
    note = (
        f"{count(check.flights, 'flight')} from {full_date(check.first_day)} to "
        f"{full_date(check.last_day)}, forecast by a fit that left them out. "
        "Network-wide is one distribution for every flight."
    )
    return Table(title, columns, tuple(rows), notes=(note,))


def _worst(title: str, what: str, flights: pd.DataFrame, by: pd.Series, most: int | None) -> Table:
    groups = flights.groupby(by)
    figures = groups[["mean", "sd", "late"]].mean()
    figures = figures.assign(p95=groups["overrun"].quantile(0.95), flights=groups.size())
    ranked = figures.sort_values("mean", ascending=False)
    rows = tuple(
        (
            text_cell(name),
            whole_cell(number),
            *(decimal_cell(minutes, 1) for minutes in (mean, sd)),
            *map(whole_cell, (p95, late)),
        )
        for name, mean, sd, late, p95, number in ranked.iloc[:most].itertuples()
    )
    columns = (
        Column(what, numeric=False),
        *map(Column, ("Flights", "Mean", "Deviation", "1 in 20", f"{LATE}+ min (%)")),
    )
    note = (
        "Minutes of overrun. The mean and deviation are fitted. In the history, one flight in 20 "
        "ran later than “1 in 20”."
    )
    return Table(title, columns, rows, notes=(note,))
