from dataclasses import replace

import pytest

from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.overruns import apply_delays, describe_sources
from crewdesk.model.schedule.flights import Overrun
from crewdesk.planning.delay_data import DelayFit, Delays, Estimate
from tests.delays.generated import generated
from tests.support import flight, schedule

FLIGHTS = schedule(
    flight("file", "HKG-TPE", "8:00", "10:00", mean=99, sd=9),
    flight("none", "TPE-HKG", "23:30", "25:30"),
    replace(flight("typed", "HKG-TPE", "9:00", "11:00"), overrun=Overrun(source="typed")),
)


def sources(flights):
    return [flight.overrun.source for flight in flights.flights]


def test_a_fit_replaces_all_but_typed_values_and_can_be_removed():
    fit = fit_history(generated([("HKG-TPE", 480, 10, 5)], days=250))
    fitted, delays = apply_delays(FLIGHTS, Delays(fit=fit, estimates=(Estimate(mean=1),)))
    assert sources(fitted) == ["history", "history", "typed"]
    assert fitted.residuals == fit.residuals != ()
    assert "columns are replaced on 1 flight" in describe_sources(fitted, delays)
    again = apply_delays(fitted, delays)
    assert again[0] is fitted and again[1] is delays
    assert apply_delays(fitted, Delays(replaced=delays.replaced)) == (FLIGHTS, Delays())


def test_nothing_known_changes_nothing():
    assert apply_delays(FLIGHTS, Delays())[0] is FLIGHTS


@pytest.mark.parametrize(
    ("estimates", "means"),
    [
        ([Estimate(origin="HKG", mean=1), Estimate(mean=2)], [1, 2]),
        (
            [Estimate(origin="HKG", destination="TPE", mean=1), Estimate(origin="HKG", mean=2)],
            [1, 0],
        ),
        ([Estimate(destination="HKG", mean=3)], [99, 3]),
        ([Estimate(start=22 * 60, end=5 * 60, mean=4), Estimate(mean=2)], [2, 4]),
        ([Estimate(start=480, end=480, mean=5)], [5, 0]),
        ([Estimate(mean=1), Estimate(mean=2)], [2, 2]),
    ],
)
def test_the_narrowest_estimate_wins(estimates, means):
    estimated, _ = apply_delays(FLIGHTS, Delays(estimates=estimates))
    assert [flight.overrun.mean for flight in estimated.flights] == [*means, 0]


def test_a_stored_fit_means_for_ever_what_it_meant():
    stored = {
        "history": generated([("HKG-TPE", 480, 0, 0)], days=3).model_dump(),
        "mean": {
            "network": {"all": 1},
            "time": {"all@360": 3, "all@540": 6},  # 5 at 08:00
            "padding": {"all": -0.5},
            "turn": {"unknown": 0.1},
            "origin": {"HKG": 10},
            "origin time": {"HKG@480": 20},
            "destination": {"TPE": 40},
            "destination time": {"TPE@600": 80},
            "route": {"HKG>TPE": 160},
            "route time": {"HKG>TPE@480": 320},
            "flight": {"HKG>TPE@480": 0.2},
            "sd": {"all": 0.5},
        },
        "log_sd": {"network": {"all": 2.302585}},
        "slope": {"network": {"all": 0.1}, "route": {"HKG>TPE": -0.3}},
        "usual_block": {"HKG>TPE": 116},
        "residuals": [],
        "flights": 3,
        "outliers": 0,
    }
    fitted, _ = apply_delays(FLIGHTS, Delays(fit=DelayFit.model_validate(stored)))
    assert fitted.flights[0].overrun == Overrun(639.3, -0.2, 10, "history")
