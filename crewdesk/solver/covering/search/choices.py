"""The best plan among given columns, and which base operates each flight of it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from crewdesk.solver.arrays import NONE, Ints
from crewdesk.solver.covering.master_problem import Problem
from crewdesk.solver.master import cbc
from crewdesk.solver.master.columns import Columns
from crewdesk.solver.master.integer import IntegerProgramme

ROUGH_GAP = 1e-3


@dataclass(frozen=True)
class Choice:
    columns: Columns
    operators: Ints | None = None  # [flight]: the base that must operate it, where shares decide


@dataclass(frozen=True)
class Verdict:
    choice: Choice | None  # None if no plan was found
    proven: bool  # that the choice is the best, or that there is none


def best_among(
    problem: Problem,
    columns: Columns,
    nodes: int,
    seconds: float,
    cost_limit: float | None = None,
    rough: bool = False,
) -> Verdict:
    """`cost_limit` caps the sum of the columns' `full_cost`.

    A `rough` answer proves nothing: it may be a little off the best, and flights that the same
    columns take are operated by one base.
    """
    import mip

    if (problem.open & (columns.crews_on(problem.flights) == 0)).any():
        return Verdict(None, proven=True)
    with cbc.quietly():
        programme = IntegerProgramme(problem, columns, ROUGH_GAP if rough else 0.0)
        model, taken, shares = programme.model, programme.taken, problem.share_rows
        for row, total in enumerate(programme.row_totals()):
            if total is not None and not shares.start <= row < shares.stop:
                # Only an old pairing's row may fall short.
                total = total + programme.shortfall(row) if row >= shares.stop else total
                model.add_constr(total >= problem.need[row])
        has_shares = len(problem.side.shares) > 0
        operates = _add_shares(model, problem, columns, taken, rough) if has_shares else {}
        if cost_limit is not None:
            costs = problem.valuation.full_cost(columns).tolist()
            model.add_constr(mip.LinExpr(taken, costs) <= cost_limit)
        chosen, proven = programme.solve(nodes, seconds)
        if chosen is None:
            return Verdict(None, proven)
        operators = np.full(problem.flights, NONE)
        for (bundle, base), variable in operates.items():
            if variable.x > 0.5:
                operators[list(bundle)] = base
    return Verdict(Choice(chosen, operators if operates else None), proven)


def _add_shares(
    model: Any, problem: Problem, columns: Columns, taken: list[Any], bundled: bool
) -> dict[tuple[tuple[int, ...], int], Any]:
    """The shares as the rule has them: each flight counts once, for the base that operates it.

    Returns a variable for each bundle of flights and each base that might operate it.
    """
    import mip

    aboard, is_open = defaultdict(list), np.append(problem.open, False)
    for column, flights in enumerate(columns.flights):
        for flight in flights[is_open[flights]].tolist():
            aboard[flight].append(column)
    bundles = defaultdict(list)
    for flight, crews in aboard.items():
        bundles[tuple(crews) if bundled else flight].append(flight)
    operates = {}
    for bundle in map(tuple, bundles.values()):
        by_base = defaultdict(list)
        for column in aboard[bundle[0]]:
            by_base[int(columns.base[column])].append(taken[column])
        for base, variables in by_base.items():
            operates[bundle, base] = model.add_var(var_type=mip.BINARY)
            model.add_constr(operates[bundle, base] <= mip.xsum(variables))
        model.add_constr(mip.xsum(operates[bundle, base] for base in by_base) == 1)
    minutes = np.array([problem.blocks[list(bundle)].sum() for bundle, _ in operates])
    bases = [base for _, base in operates]
    for entries, need in zip(problem.side.shares, problem.need[problem.share_rows], strict=True):
        total = mip.LinExpr(list(operates.values()), (entries[bases] * minutes).tolist())
        # The spare variable, fixed at 0, keeps the row from being empty, on which CBC crashes.
        model.add_constr(total + model.add_var(ub=0) >= need)
    return operates
