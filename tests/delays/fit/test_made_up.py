import numpy as np

from crewdesk.delays.fit.accuracy_tables import cautions
from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.made_up import made_up_history, sample_delays
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.files.schedule.sample import sample_schedule
from crewdesk.planning.delay_data import Delays
from tests.delays.generated import generated
from tests.support import flight, schedule


def test_the_sample_has_a_past_that_agrees_with_its_overruns():
    sample = sample_schedule()
    fitted, delays = apply_delays(sample, sample_delays(sample))
    given, found = (np.array([f.overrun.mean for f in each.flights]) for each in (sample, fitted))
    assert np.abs(given - found).mean() < 4
    assert list(found > 210) == list(given > 210), "the very late flights stay extreme cases"
    assert max(fitted.residuals) > -2 * min(fitted.residuals)
    assert delays.fit.hold_out and not list(cautions(delays.fit, fitted))
    assert delays.actual.overruns.keys() == sample.by_id.keys()
    assert made_up_history(sample) == delays.fit.history
    assert "Made-up" in delays.fit.history.name


def test_nothing_made_up_reaches_a_planners_own_schedule():
    sample = sample_schedule()
    _, delays = apply_delays(sample, sample_delays(sample))
    own = schedule(flight("F1", "HKG-TPE", "8:00", "10:00"))
    assert apply_delays(own, delays.for_another_schedule()) == (own, Delays())
    real = fit_history(generated([("HKG-TPE", 480, 10, 5)], days=5))
    assert delays.model_copy(update={"fit": real}).for_another_schedule() == Delays(fit=real)
