"""Rows and judged pairings hold no cycles, and looking for some takes a quarter of their time."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    was_running = gc.isenabled()  # the window keeps it off, and collects on its own thread
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
