"""What a flight's overrun depends on. Stored fits name these terms and labels: only add to them.

A frame of flights has the columns origin, destination, minute (of the day), block and ground.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from crewdesk.delays.fit.regression import Term
from crewdesk.model.delays.scores import Floats
from crewdesk.model.schedule.flights import DAY, Flight
from crewdesk.model.schedule.movements import ground_times, inbound, movements_of

ALL = "all"
UNKNOWN_TURN = "unknown"
FLIGHT_COLUMNS = ["origin", "destination", "minute", "block", "ground"]
_TURNS = np.array([35, 45, 60, 180])  # the longest ground time of each kind of turn but the last
_MOST_PADDING = 30
_MOST_HELD = 120


def frame_of(flights: Sequence[Flight]) -> pd.DataFrame:
    movements = movements_of(flights)
    return pd.DataFrame(movements).assign(
        minute=[flight.minute_of_day for flight in flights],
        block=[flight.block for flight in flights],
        ground=pd.Series(ground_times(movements, inbound(movements)), dtype=float),
    )


def routes(flights: pd.DataFrame) -> pd.Series:
    return flights["origin"] + ">" + flights["destination"]


def turns(flights: pd.DataFrame) -> pd.Series:
    names = np.array([*(f"to {most}" for most in _TURNS), "longer"])
    known = pd.Series(names[np.searchsorted(_TURNS, flights["ground"])], index=flights.index)
    return known.where(flights["ground"].notna(), UNKNOWN_TURN)


def flight_terms(flights: pd.DataFrame, usual_block: Mapping[str, float]) -> list[Term]:
    """From the whole network down to one flight, so that a thin route leans on its airports."""
    route, everywhere = routes(flights), pd.Series(ALL, index=flights.index)
    minute, block = flights["minute"].to_numpy(), flights["block"].to_numpy()
    padding = np.nan_to_num(block - route.map(dict(usual_block)).to_numpy(dtype=float))
    return [
        level("network", everywhere),
        _curve("time", everywhere, minute, 180),
        level("length", everywhere, np.log(np.maximum(block, 1) / 120)),
        level("padding", everywhere, padding.clip(-_MOST_PADDING, _MOST_PADDING)),
        level("turn", turns(flights)),
        level("origin", flights["origin"]),
        _curve("origin time", flights["origin"], minute, 120),
        level("destination", flights["destination"]),
        _curve("destination time", flights["destination"], minute + block, 120),
        level("route", route),
        _curve("route time", route, minute, 60),
        level("flight", route + "@" + flights["minute"].astype(str)),
    ]


def slope_terms(flights: pd.DataFrame, held: ArrayLike) -> list[Term]:
    everywhere = pd.Series(ALL, index=flights.index)
    return [level("network", everywhere, held), level("route", routes(flights), held)]


def widening_term(held: Floats) -> Term:
    """How the deviation grows with each hour of inherited lateness."""
    return level("held", pd.Series(ALL, index=range(len(held))), np.minimum(held, _MOST_HELD) / 60)


def level(name: str, keys: pd.Series, share: ArrayLike = 1.0) -> Term:
    """One effect for each key."""
    members, labels = pd.factorize(keys)
    shares = np.broadcast_to(np.asarray(share, dtype=float), len(members))
    return Term(name, list(labels), members[None], shares[None])


def _curve(name: str, keys: pd.Series, minute: ArrayLike, step: int) -> Term:
    """For each key, a line round the clock that bends every `step` minutes."""
    key, names = pd.factorize(keys)
    before, past = np.divmod(np.asarray(minute, dtype=int) % DAY, step)
    bends = np.array([before, before + 1]) * step % DAY
    members, used = pd.factorize((key * DAY + bends).ravel())
    listed = list(names)
    labels = [f"{listed[code // DAY]}@{code % DAY}" for code in used.tolist()]
    return Term(name, labels, members.reshape(2, -1), np.array([1 - past / step, past / step]))
