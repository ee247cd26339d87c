"""The last few results of slow work on a schedule, which is too large to hash."""

from collections.abc import Callable
from threading import Lock
from typing import Generic, TypeVar

Result = TypeVar("Result")


class Recent(Generic[Result]):
    def __init__(self, most: int) -> None:
        self._most = most
        self._kept: list[tuple[object, Result]] = []  # the latest first
        self._lock = Lock()

    def get(self, key: tuple[object, ...], work: Callable[[], Result]) -> Result:
        """Keys are compared part by part, which takes no time where a part is the same object."""
        with self._lock:
            place = next((n for n, (known, _) in enumerate(self._kept) if known == key), None)
            result = work() if place is None else self._kept.pop(place)[1]
            self._kept = [(key, result), *self._kept[: self._most - 1]]
            return result
