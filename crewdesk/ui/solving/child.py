"""What runs in the solver's own process. It knows no Qt."""

import multiprocessing
import os
import queue
import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Literal

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.settings.settings import Settings
from crewdesk.solver.progress import Listener, Progress, StopRule

# The child sends (kind, value): a Progress, a Plan, an InputError, a traceback, or None.
Kind = Literal["progress", "plan", "heard", "refused", "crashed", "done"]
STOP = "stop"


@dataclass(frozen=True)
class Job:
    schedule: Schedule
    variants: tuple[Settings, ...]
    old: Plan | None = None  # to be repaired


def serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C in a terminal is the window's to hear
    jobs: queue.Queue[tuple[Job, threading.Event]] = queue.Queue()
    threading.Thread(target=_listen, args=(pipe, jobs), daemon=True).start()
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(Exception):  # the first job will meet the same fault, and report it
        _warm_up()
    sending = threading.Lock()

    def send(kind: Kind, value: object = None) -> None:
        with sending, suppress(OSError):
            pipe.send((kind, value))

    def should_stop() -> bool:
        if asked := stop.is_set():
            send("heard")
        return asked

    while True:
        job, stop = jobs.get()
        try:
            for plan in _plans(job, lambda progress: send("progress", progress), should_stop):
                send("plan", plan)
        except InputError as error:
            send("refused", error)
        except MemoryError:
            send("refused", InputError("The solver ran out of memory. Plan fewer days at once."))
        except Exception:
            send("crashed", traceback.format_exc())
        else:
            send("done")


def _warm_up() -> None:
    """In the background, so that a first start compiles while the planner imports a schedule."""
    from crewdesk.solver.api import warm_up  # here, since two threads must not share the import
    from crewdesk.solver.warming import METHODS

    def in_turn() -> None:
        with suppress(Exception):
            for method in METHODS:
                warm_up(method)

    threading.Thread(target=in_turn, daemon=True).start()


def _finish_compiling(job: Job, on_progress: Listener) -> None:
    """Beside the search, it would use up part of a time limit."""
    from crewdesk.solver.api import COMPILING, is_compiled, warm_up
    from crewdesk.solver.warming import METHODS

    for method in METHODS:
        if not is_compiled(method):
            on_progress(Progress(0, job.variants[0].objective.model, COMPILING, 0.0, 0.0))
            warm_up(method)


def _plans(job: Job, on_progress: Listener, should_stop: StopRule) -> Iterator[Plan]:
    from crewdesk.solver import repair, solve_each

    if job.variants and job.variants[0].solver.time_limit:
        _finish_compiling(job, on_progress)
    if job.old is None:
        yield from solve_each(
            job.schedule, job.variants, on_progress=on_progress, should_stop=should_stop
        )
    else:
        yield repair(
            job.schedule, job.old, job.variants[0], on_progress=on_progress, should_stop=should_stop
        )


def _listen(pipe: Connection, jobs: "queue.Queue[tuple[Job, threading.Event]]") -> None:
    stop = threading.Event()
    with suppress(EOFError, OSError):
        while True:
            message = pipe.recv()
            if message == STOP:
                stop.set()
            else:
                stop = threading.Event()
                jobs.put((message, stop))
    os._exit(0)


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
