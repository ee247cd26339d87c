"""The solver's process, when it dies before it has read anything."""

import os
import time
from multiprocessing import connection

import pytest

from crewdesk.ui.solving import child, process
from tests.support import flight, schedule, settings

# More than a pipe holds.
LARGE_JOB = child.Job(
    schedule(*(flight(f"F{n}", "HKG-TPE", n, n + 100) for n in range(10_000))), (settings(),)
)


@pytest.fixture(autouse=True)
def pipe_stays_open(monkeypatch):
    """As on Windows, where the parent keeps the child's end until the child has started."""
    real, copies = connection.Pipe, []

    def pipe(duplex):
        ours, theirs = real(duplex)
        copies.append((theirs, theirs.close))
        theirs.close = lambda: None
        return ours, theirs

    monkeypatch.setattr(connection, "Pipe", pipe)
    yield
    for _, close in copies:
        close()


class Starting:
    """Stands for child.serve, and does something else as the new process unpickles it."""

    def __init__(self, function, argument):
        self.call = function, (argument,)

    def __reduce__(self):
        return self.call


def test_a_process_that_dies_while_starting_is_reported(monkeypatch):
    monkeypatch.setattr(child, "serve", Starting(os._exit, 7))
    with pytest.raises(process.SolverLost, match=r"ended unexpectedly \(code 7\)"):
        list(process.SolverProcess().run(LARGE_JOB, lambda: False))


def test_stop_ends_a_process_that_hangs_while_starting(monkeypatch):
    monkeypatch.setattr(child, "serve", Starting(time.sleep, 600))
    monkeypatch.setattr(process, "PATIENCE", 0.1)
    solver = process.SolverProcess()
    assert list(solver.run(LARGE_JOB, lambda: True)) == []
    assert not solver.alive
