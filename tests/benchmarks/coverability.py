"""How quickly a legal pairing is found for the flights of an airline's month, which all have one.

python -m tests.benchmarks.coverability united-737 [FLIGHTS]
"""

import sys
from random import Random
from statistics import mean, quantiles
from time import process_time

from crewdesk.model.evaluation.evaluator import Evaluator
from tests.model.airlines import airline_month


def main(name, sample="500"):
    evaluator = Evaluator(*airline_month(name))
    flights, coverability = evaluator.schedule.flights, evaluator.coverability
    started = process_time()
    refused = sum(bool(coverability.why_not_at_a_glance(flight)) for flight in flights)
    print(f"At a glance: {refused} of {len(flights)} refused in {process_time() - started:.3f} s")
    taken = []
    for flight in Random(0).sample(flights, min(int(sample), len(flights))):
        started = process_time()
        if reason := coverability.why_not(flight):
            print(flight.id, reason)
        taken.append(1000 * (process_time() - started))
    first, *later = taken
    marks = quantiles(later, n=100)
    print(
        f"CPU ms: the first, with the index, {first:.0f}; then mean {mean(later):.1f}, "
        f"median {marks[49]:.1f}, 99th percentile {marks[98]:.0f}, longest {max(later):.0f}"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
