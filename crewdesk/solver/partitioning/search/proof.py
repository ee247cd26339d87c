"""The best plan among given columns, and the proof that no other column could better it."""

from crewdesk.solver.master import cbc
from crewdesk.solver.master.integer import IntegerProgramme
from crewdesk.solver.master.problem import MET
from crewdesk.solver.partitioning.master_problem import Problem, Trips


def best_among(
    problem: Problem, columns: Trips, nodes: int, seconds: float, may_leave_open: bool
) -> tuple[Trips | None, bool]:
    """The plan, if one was found, and whether it is proven the best, or that there is none."""
    if not len(columns):
        is_plan = problem.keeps_limits(columns) and (may_leave_open or not problem.open.any())
        return columns if is_plan else None, True
    with cbc.quietly():
        programme = IntegerProgramme(problem, columns)
        for row, total in enumerate(programme.row_totals()):
            need, is_flight = problem.need[row], row < problem.flights
            if total is None:
                if need > MET and not (is_flight and may_leave_open):
                    return None, True
            elif is_flight:
                programme.model.add_constr(
                    (total + programme.shortfall(row) if may_leave_open else total) == need
                )
            else:
                programme.model.add_constr(total >= need - MET / 10)
        return programme.solve(nodes, seconds)
