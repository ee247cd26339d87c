"""Additive effects, each pulled toward zero until its own flights show otherwise."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crewdesk.model.delays.scores import Floats
from crewdesk.planning.delay_data import Effects

Indices = NDArray[np.intp]

# Effects have a Student's t prior: most are small, yet a route that is really far out stays there.
PRIOR_DEGREES = 3
_MOST_STEPS = 80
_TOLERANCE = 1e-5


@dataclass(frozen=True)
class Term:
    """One kind of effect. A row takes `shares` of the effects of the `members` that it names."""

    name: str
    labels: Sequence[str]
    members: Indices  # indices into labels: a line for each member that a row has
    shares: Floats


def predict(terms: Sequence[Term], effects: Effects) -> Floats:
    total = np.zeros(terms[0].members.shape[1])
    for term in terms:
        if known := effects.get(term.name):
            values = np.array([known.get(label, 0.0) for label in term.labels])
            total += (values[term.members] * term.shares).sum(axis=0)
    return total


class Regression:
    """Penalised least squares. Each `refine` starts from the last, so reweighting is cheap."""

    def __init__(
        self, terms: Sequence[Term], usual_sizes: Mapping[str, float], rows: Indices | None = None
    ) -> None:
        """`rows` gives each observation's row of the terms, where several share one."""
        self._rows = np.arange(terms[0].members.shape[1]) if rows is None else rows
        self._terms = [term for term in terms if term.name in usual_sizes]
        counts = [len(term.labels) for term in self._terms]
        self._starts = np.cumsum([0, *counts])[:-1]
        placed = zip(self._terms, self._starts, strict=True)
        self._members = np.vstack([term.members + start for term, start in placed])
        self._shares = np.vstack([term.shares for term in self._terms])
        self._usual = np.repeat([usual_sizes[term.name] for term in self._terms], counts)
        self._values = np.zeros(sum(counts))

    def refine(self, targets: Floats, weights: Floats, pull: float = 1) -> Floats:
        """The fitted value of each observation. A weight is 1 / variance."""
        weighted_targets = np.bincount(self._rows, weights * targets).astype(float)
        weights = np.bincount(self._rows, weights).astype(float)
        penalty = pull * (PRIOR_DEGREES + 1) / (PRIOR_DEGREES * self._usual**2 + self._values**2)
        self._values = _conjugate_gradients(
            lambda values: self._gather(weights * self._spread(values)) + penalty * values,
            wanted=self._gather(weighted_targets),
            diagonal=self._gather(weights * self._shares) + penalty,
            start=self._values,
        )
        return self._spread(self._values)[self._rows]

    @property
    def effects(self) -> dict[str, dict[str, float]]:
        values = self._values.round(4).tolist()
        return {
            term.name: {
                label: values[index]
                for index, label in enumerate(term.labels, start)
                if values[index]
            }
            for term, start in zip(self._terms, self._starts, strict=True)
        }

    def _spread(self, values: Floats) -> Floats:
        return np.asarray(np.einsum("ij,ij->j", values[self._members], self._shares))

    def _gather(self, by_row: Floats) -> Floats:
        weighted = (self._shares * by_row).ravel()
        sums = np.bincount(self._members.ravel(), weighted, len(self._values))
        return np.asarray(sums, dtype=float)


def _conjugate_gradients(
    multiply: Callable[[Floats], Floats], wanted: Floats, diagonal: Floats, start: Floats
) -> Floats:
    values, residual = start, wanted - multiply(start)
    direction = residual / diagonal
    size = (residual * direction).sum()
    for _ in range(_MOST_STEPS):
        if size <= _TOLERANCE * len(values):
            break
        image = multiply(direction)
        step = size / (direction * image).sum()
        values, residual = values + step * direction, residual - step * image
        size, previous = (residual**2 / diagonal).sum(), size
        direction = residual / diagonal + size / previous * direction
    return values
