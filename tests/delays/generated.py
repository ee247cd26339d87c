"""Histories drawn from known parameters."""

from datetime import date

import numpy as np

from crewdesk.planning.delay_data import History

FIRST_DAY = date(2026, 11, 1)


def generated(services, days=120, seed=0, score=None, slope=0.0, widening=0.0, inherits=0.4):
    """Each service is (route, minute of day, mean, sd), and flies daily."""
    draw = np.random.default_rng(seed)
    routes, minute, mean, sd = (np.tile(column, days) for column in zip(*services, strict=True))
    size = len(routes)
    inherited = (draw.random(size) < inherits) * draw.integers(1, 90, size)
    scores = score(draw, size) if score else draw.normal(size=size)
    spread = sd * np.exp(widening * inherited / 60)
    overrun = np.rint(mean + slope * inherited + spread * scores).astype(int)
    return History(
        name="Generated",
        origin=[route[:3] for route in routes],
        destination=[route[4:] for route in routes],
        day=np.repeat(FIRST_DAY.toordinal() + np.arange(days), len(services)).tolist(),
        minute=minute.tolist(),
        block=[120] * size,
        ground=[None] * size,
        departure_delay=(inherited + 4).tolist(),
        arrival_delay=(inherited + overrun).tolist(),
        inherited=inherited.tolist(),
    )


def joined(*histories):
    names = histories[0].columns
    columns = {name: [v for each in histories for v in each.columns[name]] for name in names}
    return History(name="Generated", **columns)
