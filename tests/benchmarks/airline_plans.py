"""Each airline's own plan under our terms: python -m tests.benchmarks.airline_plans"""

import sys

from tests.model.airlines import about, airline_plan, share_with_printed_credit
from tests.support import SHARED


def main():
    failed = False
    for path in sorted(SHARED.glob("data/airlines/*/airline-plan.json")):
        name = path.parent.name
        evaluation = airline_plan(name)
        apart = evaluation.cost - about(name)["airline"]["cost"]
        printed = share_with_printed_credit(name, evaluation)
        print(
            f"{name}: {len(evaluation.pairings):,} pairings, {evaluation.warning or 'legal'}, "
            f"cost {apart:+.2f} from the checker's, printed credit for {printed:.2%}"
        )
        failed |= bool(evaluation.warning) or abs(apart) > 0.01 or printed < 0.99
    return failed


if __name__ == "__main__":
    sys.exit(main())
