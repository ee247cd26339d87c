import numpy as np
import pytest

from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.planning.delay_data import Delays
from tests.delays.generated import generated
from tests.support import flight, schedule

AIRPORTS = "HKG", "TPE", "MNL", "ICN", "BKK", "SIN"
ROUTES = [(a, b) for a in range(6) for b in range(6) if a != b]
SERVICES = [(f"{AIRPORTS[a]}-{AIRPORTS[b]}", 480, 5, 20) for a, b in ROUTES]
DAYS = 200


def fitted(day, airport):
    def score(draw, size):
        ends = draw.normal(size=(DAYS, len(AIRPORTS)))[:, ROUTES].sum(axis=2)
        shared = np.sqrt(day) * draw.normal(size=(DAYS, 1)) + np.sqrt(airport) * ends
        return shared.ravel() + np.sqrt(1 - day - 2 * airport) * draw.normal(size=size)

    return fit_history(generated(SERVICES, DAYS, score=score, inherits=0))


@pytest.mark.parametrize(("day", "airport"), [(0, 0), (0.15, 0), (0, 0.1)])
def test_the_shares_of_luck_are_found_again(day, airport):
    # They are set by late minutes, to first order, which overstates a large share a little.
    assert fitted(day, airport).bad_days == pytest.approx((0, day, airport), abs=0.04)


def test_the_check_shows_what_sharing_adds_and_the_schedule_gets_the_shares():
    fit = fitted(0.3, 0.1)
    assert fit.hold_out.days_within_90 >= 11 > fit.hold_out.days_within_90_apart
    flights, _ = apply_delays(schedule(flight("A", "HKG-TPE", "8:00", "10:00")), Delays(fit=fit))
    assert flights.bad_days == fit.bad_days
    assert apply_delays(flights, Delays())[0].bad_days == ()
