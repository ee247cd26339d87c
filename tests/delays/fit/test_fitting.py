from datetime import date

import numpy as np
import pytest
from pytest import approx

from crewdesk.delays.fit.accuracy_tables import cautions, describe, fit_tables
from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.model.errors import InputError
from crewdesk.planning.delay_data import Delays, FitOptions
from crewdesk.tables.period import full_date
from tests.delays.generated import FIRST_DAY, generated, joined
from tests.support import flight, schedule

ROUTES = {"HKG-TPE": (12, 8), "TPE-HKG": (-6, 5), "HKG-ICN": (30, 20), "ICN-HKG": (2, 12)}
# The day wears on: a minute later each hour, and a spread that grows by half.
SERVICES = [
    (route, 60 * hour, mean + hour - 8, sd * (1 + (hour - 8) / 24))
    for route, (mean, sd) in ROUTES.items()
    for hour in range(8, 21, 2)
]


def overruns(fit, services=SERVICES, block=120):
    flights = (flight(str(n), s[0], s[1], s[1] + block) for n, s in enumerate(services))
    return [f.overrun for f in apply_delays(schedule(*flights), Delays(fit=fit))[0].flights]


def assert_recovered(fit, services=SERVICES, within=0.2):
    for overrun, (_, _, mean, sd) in zip(overruns(fit, services), services, strict=True):
        assert overrun.mean == approx(mean, abs=within * sd)
        assert overrun.sd == approx(sd, rel=within)


@pytest.mark.parametrize("slope", [-0.2, 0, 0.15])
def test_recovers_known_parameters(slope):
    fit = fit_history(generated(SERVICES, days=200, slope=slope))
    assert_recovered(fit, within=0.25)
    assert [overrun.slope for overrun in overruns(fit)] == approx([slope] * 28, abs=0.05)


def test_recovers_a_spread_that_grows_with_inherited_lateness():
    fit = fit_history(generated(SERVICES, days=200, widening=0.4))
    assert fit.log_sd["held"]["all"] == approx(0.4, abs=0.1)


def test_a_long_right_tail_keeps_its_shape_and_an_honest_mean():
    history = generated(SERVICES, days=300, score=lambda draw, n: draw.exponential(size=n) - 1)
    fit = fit_history(history)
    assert_recovered(fit, within=0.25)
    misses = [o.mean - service[2] for o, service in zip(overruns(fit), SERVICES, strict=True)]
    assert np.mean(misses) == approx(0, abs=0.5)
    shape = np.array(fit.residuals)
    assert (shape.mean(), shape.std()) == approx((0, 1), abs=0.001)
    assert np.quantile(shape, [0.5, 0.99]) == approx([np.log(2) - 1, np.log(100) - 1], rel=0.12)


def test_outliers_are_set_aside_and_counted():
    wild = generated([("HKG-TPE", 480, 900, 100), ("TPE-HKG", 600, -700, 0)], days=15)
    fit = fit_history(joined(generated(SERVICES, days=200), wild))
    assert_recovered(fit, within=0.25)
    assert fit.outliers == 30
    assert "outliers: 30 flights" in " ".join(describe(fit))


def test_a_flight_that_is_always_hours_late_is_no_outlier():
    very_late = ("HKG-TPE", 675, 280, 30)
    fit = fit_history(joined(generated(SERVICES), generated([very_late], days=25)))
    assert overruns(fit, [very_late])[0].mean == approx(280, abs=20)
    assert_recovered(fit, within=0.4)


def test_thin_and_unseen_routes_lean_on_their_airports():
    cities = "TPE", "ICN", "KIX", "SIN"
    busy = [(f"HKG-{city}", 600, 25, 10) for city in cities]
    busy += [(f"{city}-HKG", 600, 0, 10) for city in cities]
    thin = generated([("HKG-GUM", 600, 45, 0)], days=1)
    fit = fit_history(joined(generated(busy), thin))
    once, out, back = overruns(fit, [("HKG-GUM", 600), ("HKG-OKA", 600), ("OKA-HKG", 600)])
    assert out.mean < once.mean < 32
    assert out.mean > back.mean + 15
    assert out.sd == approx(10, rel=0.25)


def test_a_longer_block_time_leaves_less_overrun():
    def with_block(block, mean, seed):
        history = generated([("HKG-TPE", 480, mean, 8)], days=200, seed=seed)
        return history.model_copy(update={"block": (block,) * history.flights})

    fit = fit_history(joined(with_block(110, 20, 1), with_block(130, 0, 2)))
    means = [overruns(fit, [("HKG-TPE", 480)], block)[0].mean for block in (110, 130)]
    assert means == approx([20, 0], abs=2.5)


def test_gate_to_gate_leaves_the_departure_delay_out():
    history = generated(SERVICES, days=40)
    whole, flying = (fit_history(history, FitOptions(gate_to_gate=on)) for on in (False, True))
    for one, other in zip(overruns(whole), overruns(flying), strict=True):
        assert one.mean - other.mean == approx(4, abs=0.3)


def test_days_after_the_last_one_change_nothing():
    early = generated(SERVICES, days=30)
    late = generated([("HKG-TPE", 480, 90, 5)], days=30)
    late = late.model_copy(update={"day": tuple(day + 30 for day in late.day)})
    cut = fit_history(joined(early, late), FitOptions(until=date(2026, 11, 30)))
    alone = fit_history(early)
    assert (cut.mean, cut.residuals, cut.hold_out) == (alone.mean, alone.residuals, alone.hold_out)
    assert "Not used: 30 flights after the last day." in describe(cut)


def test_the_check_finds_honest_bands_and_a_gain_over_one_distribution():
    check = fit_history(generated(SERVICES * 3)).hold_out
    assert (check.flights, check.last_day) == (14 * 84, date(2027, 2, 28))
    assert check.fitted.within_80 == approx(0.8, abs=0.04)
    assert check.fitted.within_95 == approx(0.95, abs=0.02)
    assert check.fitted.quantile_error < 0.8 * check.network.quantile_error


def test_the_check_is_not_fitted_on_its_own_weeks():
    history = generated(SERVICES)
    worse = np.array(history.arrival_delay) + 60 * (np.array(history.day) > max(history.day) - 14)
    check = fit_history(history.model_copy(update={"arrival_delay": worse.tolist()})).hold_out
    assert check.fitted.within_80 < 0.1
    assert check.fitted.mean_error == approx(62, abs=3)


@pytest.mark.parametrize("days", [3, 300])
def test_a_history_with_no_spread_at_all(days):
    fit = fit_history(generated([("HKG-TPE", 480, 7, 0)], days=days, inherits=0))
    (overrun,) = overruns(fit, [("HKG-TPE", 480)])
    assert (overrun.mean, overrun.slope, overrun.sd) == approx((7, 0, 0), abs=0.1)
    assert len(fit_tables(fit)) == 3


def test_too_little_to_fit_names_the_dates():
    with pytest.raises(InputError, match=f"0 flights up to 2020-01-01.* from {FIRST_DAY}"):
        fit_history(generated(SERVICES, days=5), FitOptions(until=date(2020, 1, 1)))


def test_tables_rank_routes_and_hours():
    _, routes, hours = fit_tables(fit_history(generated(SERVICES)))
    assert [row[0].text for row in routes.rows] == ["HKG-ICN", "HKG-TPE", "ICN-HKG", "TPE-HKG"]
    assert hours.rows[0][0].text == "20:00-20:59"


def test_dates_are_iso_for_the_command_line_and_spelled_out_in_tables():
    fit = fit_history(generated(SERVICES))
    assert f"from {FIRST_DAY.isoformat()} to" in next(describe(fit))
    assert f"to {full_date(fit.hold_out.last_day)}," in fit_tables(fit)[0].notes[0]


def test_cautions_on_unseen_routes_and_on_days_already_seen():
    flights = schedule(flight("A", "HKG-TPE", 480, 600), flight("B", "HKG-GUM", 480, 600))
    history = generated(SERVICES, days=125)
    unseen, seen = cautions(fit_history(history), flights)
    assert "HKG-GUM" in unseen and "until 2027-02-28" in seen
    fair = fit_history(history, FitOptions(until=date(2027, 2, 28)))
    assert list(cautions(fair, flights)) == [unseen]


def test_a_stored_fit_comes_back_whole():
    delays = Delays(fit=fit_history(generated(SERVICES, days=20)))
    assert Delays.model_validate_json(delays.model_dump_json()) == delays
