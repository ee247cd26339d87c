"""The speed of reading and fitting a history, and of simulating a week.

python -m tests.benchmarks.delays

It needs the Frontier history and week from the shared folder. Exits 1 on a miss.
"""

import sys
import time

from crewdesk.delays.fit.fitting import fit_history
from crewdesk.delays.fit.overruns import apply_delays
from crewdesk.delays.simulation.monte_carlo import Simulation
from crewdesk.files.history.reading import read_history
from crewdesk.files.schedule import read_schedule
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.settings.settings import Settings
from crewdesk.planning.delay_data import Delays
from crewdesk.solver import solve
from tests.support import SHARED

TARGET = 5  # seconds, for each
RUNS = 10_000


def timed(title, step):
    began = time.perf_counter(), time.process_time()
    result = step()
    seconds = time.perf_counter() - began[0]
    print(f"{title:<44}{seconds:6.2f} s ({time.process_time() - began[1]:.2f} s of processor)")
    return result, seconds


def main():
    path = SHARED / "data" / "history" / "frontier-2008.csv"
    if not path.exists():
        return f"This needs {path}."
    history, reading = timed(f"Read {path.name}", lambda: read_history([path]))
    fit, fitting = timed(f"Fit and check {history.flights:,} flights", lambda: fit_history(history))
    week = read_schedule([SHARED / "data" / "schedules" / "frontier-week.csv"]).schedule
    week, _ = apply_delays(week, Delays(fit=fit))
    quickly = Settings().changed({"objective.model": "base", "solver.effort": "quick"})
    evaluation = evaluate(week, solve(week, quickly))
    title = f"Simulate {len(week.flights):,} flights {RUNS:,} times"
    _, simulating = timed(title, lambda: Simulation(evaluation, RUNS).figures)
    return int(max(reading + fitting, simulating) >= TARGET)


if __name__ == "__main__":
    sys.exit(main())
