"""The array types of the kernels, and the few helpers that all of them need."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]
Records = NDArray[Any]

NONE = -1  # pads a list of flights. As an index it reads a spare zero at the end of the duals.
NEVER = np.inf  # the price of what a rule forbids


def record(**fields: str) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


def ranges(firsts: Ints, counts: Ints) -> Ints:
    """Several runs of consecutive numbers, end to end."""
    shifts: Ints = np.repeat(firsts - (np.cumsum(counts) - counts), counts)
    return np.arange(len(shifts)) + shifts


def offsets(owners: Ints, size: int) -> Ints:
    """Where each owner's entries begin, in a list that is in order of owner."""
    return np.searchsorted(owners, np.arange(size + 1, dtype=owners.dtype)).astype(np.uint32)
