"""A first-order method for the master LP: minimise value·x with matrix·x ≥ need and x ≥ 0.

It is the method of multipliers, with coordinate descent on the augmented Lagrangian. A row's dual
is its anchor, raised by `stiffness` for each unit that the row is short, and kept between its floor
and ceiling. A floor below 0 makes the row an equation. Each column in turn moves to where its
reduced cost is 0, then the anchors follow.
"""

from typing import NamedTuple

from crewdesk.solver.arrays import NONE, Floats, Ints
from crewdesk.solver.compiling import kernel, step

FULL_SWEEP_EVERY = 6


class Matrix(NamedTuple):
    """Sparse, by column: column c has the entries from of[c] up to of[c + 1]."""

    of: Ints
    rows: Ints
    entries: Floats


class Rows(NamedTuple):
    need: Floats
    floor: Floats
    ceiling: Floats
    stiffness: Floats
    anchor: Floats
    pressure: Floats  # the dual before it is clipped
    duals: Floats


@kernel
def pack(legs: Ints, side_rows: Ints, side_entries: Floats, matrix: Matrix) -> None:
    """Each column has a 1 for each of its legs, and its entries in the side rows."""
    used = 0
    for column in range(len(legs)):
        for flight in legs[column]:
            matrix.rows[used], matrix.entries[used] = flight, 1.0
            used += flight != NONE
        for side in range(side_rows.shape[1]):
            matrix.rows[used] = side_rows[column, side]
            matrix.entries[used] = side_entries[column, side]
            used += side_rows[column, side] != NONE
        matrix.of[column + 1] = used


@step
def _reduced_cost(matrix: Matrix, values: Floats, duals: Floats, column: int) -> float:
    value = values[column]
    for entry in range(matrix.of[column], matrix.of[column + 1]):
        value -= matrix.entries[entry] * duals[matrix.rows[entry]]
    return float(value)


@kernel
def fill_reduced_costs(matrix: Matrix, values: Floats, duals: Floats, reduced: Floats) -> None:
    for column in range(len(values)):
        reduced[column] = _reduced_cost(matrix, values, duals, column)


@step
def _add(matrix: Matrix, rows: Rows, column: int, amount: float) -> None:
    for entry in range(matrix.of[column], matrix.of[column + 1]):
        row = matrix.rows[entry]
        rows.pressure[row] -= rows.stiffness[row] * matrix.entries[entry] * amount
        rows.duals[row] = min(max(rows.pressure[row], rows.floor[row]), rows.ceiling[row])


@kernel
def descend(
    matrix: Matrix,
    values: Floats,
    amounts: Floats,
    rows: Rows,
    order: Ints,
    reach: Floats,
    sweeps: int,
    near: float,
    follow: float,
) -> None:
    """Improve `amounts` and `rows.duals`. `order` lists the columns; `reach` is scratch.

    Most sweeps visit only the columns that are in use, or whose reduced cost is under `near`.
    After each the anchors go only `follow` of the way, as one sweep does not reach the minimum.
    """
    for row in range(len(rows.need)):
        rows.pressure[row] = rows.anchor[row] + rows.stiffness[row] * rows.need[row]
        rows.duals[row] = min(max(rows.pressure[row], rows.floor[row]), rows.ceiling[row])
    for column in range(len(values)):
        curvature = 0.0
        for entry in range(matrix.of[column], matrix.of[column + 1]):
            curvature += rows.stiffness[matrix.rows[entry]] * matrix.entries[entry] ** 2
        reach[column] = 1 / curvature
        if amounts[column]:
            _add(matrix, rows, column, amounts[column])
    active = 0
    for sweep in range(sweeps):
        visited = len(order) if sweep % FULL_SWEEP_EVERY == 0 else active
        active = 0
        for place in range(visited):
            column = order[place]
            reduced = _reduced_cost(matrix, values, rows.duals, column)
            change = max(-amounts[column], -reduced * reach[column])
            if change:
                amounts[column] += change
                _add(matrix, rows, column, change)
            if change or reduced < near:
                order[place], order[active] = order[active], column
                active += 1
        for row in range(len(rows.need)):
            moved = follow * (rows.duals[row] - rows.anchor[row])
            rows.anchor[row] += moved
            rows.pressure[row] += moved
            rows.duals[row] = min(max(rows.pressure[row], rows.floor[row]), rows.ceiling[row])
