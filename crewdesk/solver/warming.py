"""Compiling a method's kernels, or loading them from the cache, before they are needed."""

import threading
from datetime import datetime
from functools import cache
from importlib import import_module

from crewdesk.model.evaluation.evaluator import Evaluator
from crewdesk.model.schedule.flights import Flight, Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.compiling import CACHE, is_compiled

METHODS = "covering", "partitioning"
_WARMING = {method: threading.Lock() for method in METHODS}


def warm_up(method: str = "covering") -> None:
    with _WARMING[method]:
        _run_every_kernel(method)


@cache
def _run_every_kernel(method: str) -> None:
    flight = Flight("1", "A", "B", datetime(2000, 1, 1, 9), datetime(2000, 1, 1, 10))
    evaluator = Evaluator(Schedule((flight,)), Settings(bases=("A",)))
    compiles = not is_compiled(method)
    import_module(f"crewdesk.solver.{method}.rehearsal").rehearse(evaluator, compiles)
    if compiles:
        CACHE.mark_complete(method)
