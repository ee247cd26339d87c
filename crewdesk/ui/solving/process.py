"""The window's end of the solver's process. CBC can't be interrupted, but a process can."""

import multiprocessing
import pickle
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from crewdesk.model.errors import InputError
from crewdesk.model.evaluation.plan import Plan
from crewdesk.solver.progress import Progress, StopRule
from crewdesk.ui.solving import child

PATIENCE = 1.5  # seconds from asking the solver to stop to ending its process
# If it has heard, it is making a plan of its work so far, which a slow computer must not lose.
PATIENCE_ONCE_HEARD = 10.0
_POLL = 0.05


class SolverLost(InputError):
    """The process ended by itself, or something outside Crewdesk ended it."""


class SolverProcess:
    """One process, kept between jobs so that its kernels are loaded once."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(
            target=child.serve, args=(theirs,), name="Crewdesk solver", daemon=True
        )
        self._process.start()
        self._reaping = threading.Lock()
        self._sending: threading.Thread | None = None
        theirs.close()

    @property
    def pid(self) -> int | None:
        return self._process.pid

    @property
    def alive(self) -> bool:
        with self._reaping:
            return self._process.is_alive()

    def kill(self) -> None:
        with self._reaping:
            self._process.kill()
            self._process.join()

    def run(self, job: child.Job, should_stop: StopRule) -> Iterator[Progress | Plan]:
        """Progress and plans as they come. If the process ends early, its best plans follow."""
        best: dict[int, Plan] = {}
        finished = 0
        try:
            for item in self._exchange(job, should_stop):
                if isinstance(item, Plan):
                    best.pop(finished, None)
                    finished += 1
                elif item.plan is not None:
                    best[item.variant] = item.plan
                    item = replace(item, plan=None)
                yield item
        except (EOFError, OSError):
            self.kill()
            yield from (best[variant] for variant in sorted(best))
            if not should_stop():
                kept = " The best plan that it had found was kept." if best else ""
                raise SolverLost(
                    f"The solver's process ended unexpectedly (code {self._process.exitcode}). "
                    f"Your schedule, settings and scenarios are unharmed.{kept} Solve again; if "
                    "the computer is short of memory, close other programs first."
                ) from None

    def _exchange(self, job: child.Job, should_stop: StopRule) -> Iterator[Progress | Plan]:
        self._send(job)
        asked, patience = None, PATIENCE
        while True:
            if asked is None and should_stop():
                asked = time.monotonic()
                self._send(child.STOP)
            elif asked is not None and time.monotonic() > asked + patience:
                self.kill()  # what it had already sent is still read, up to the pipe's end
            # Windows keeps the pipe open if the process dies while starting, so watch it too.
            alive = self.alive
            if not self._pipe.poll(_POLL):
                if alive:
                    continue
                raise EOFError
            kind, value = self._pipe.recv()
            if kind == "done":
                return
            if kind == "refused":
                raise value
            if kind == "crashed":
                raise RuntimeError(f"The solver failed:\n{value}")
            if kind == "heard":
                patience = PATIENCE_ONCE_HEARD
            else:
                yield value

    def _send(self, message: child.Job | str) -> None:
        """In a thread, since a full pipe blocks for as long as nothing reads it."""
        content, earlier = pickle.dumps(message), self._sending

        def send() -> None:
            if earlier:
                earlier.join()
            with suppress(OSError):  # the reader meets the same fault
                self._pipe.send_bytes(content)

        self._sending = threading.Thread(target=send, name="Crewdesk solver's pipe", daemon=True)
        self._sending.start()
