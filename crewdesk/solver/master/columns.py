"""Pairings as the columns of the master problem."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from crewdesk.solver.arrays import NONE, Flags, Floats, Ints


@dataclass(frozen=True)
class Columns:
    legs: Ints  # [column, duty, position], padded with NONE
    base: Ints
    crew: Ints  # the carried-in crew, or NONE
    keeps: Ints  # in a repair, the old pairing that this is, or NONE
    cost: Floats  # under covering, without deadhead seats
    value: Floats  # what it adds to the objective

    def __len__(self) -> int:
        return len(self.value)

    def __getitem__(self, which: Ints | Flags) -> Self:
        index = np.flatnonzero(which) if which.dtype == bool else which
        return type(self)(*(array.take(index, axis=0) for array in vars(self).values()))

    def __add__(self, other: Self) -> Self:
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return type(self)(*map(np.concatenate, pairs))

    @property
    def flights(self) -> Ints:
        """[column, leg], with NONE here and there."""
        return self.legs.reshape(len(self), self.legs.shape[1] * self.legs.shape[2])

    @property
    def sizes(self) -> Ints:
        return np.asarray(np.count_nonzero(self.flights != NONE, axis=1))

    def none(self) -> Self:
        return self[np.arange(0)]

    def crews_on(self, flights: int) -> Ints:
        """How many of these columns take each flight."""
        return np.bincount(self.legs.ravel() + 1, minlength=flights + 1)[1:]

    def touching(self, marked: Flags) -> Flags:
        """Which columns take any of the marked flights."""
        return np.asarray(np.append(marked, False)[self.flights].any(axis=1))

    def renumbered(self, number: Ints) -> Self:
        return replace(self, legs=np.append(number, NONE).astype(np.int32)[self.legs])

    def fingerprints(self) -> NDArray[Any]:
        """Equal for equal columns. Two others would have to meet in 64 bits."""
        salt = _salt(self.flights.shape[1] + 3)
        tags = self.base * salt[0] + self.crew * salt[1] + self.keeps * salt[2]
        return np.asarray(self.flights @ salt[3:] + tags)

    def distinct(self) -> Self:
        return self[np.sort(np.unique(self.fingerprints(), return_index=True)[1])]


@cache
def _salt(size: int) -> NDArray[np.int64]:
    return np.random.default_rng(0).integers(2**63, size=size)
