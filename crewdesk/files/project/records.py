"""What the parts of a project file share: strict records, and values that are stored once."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, ConfigDict

Data = dict[str, Any]
T = TypeVar("T")


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, defer_build=True)


class Pool(Generic[T]):
    """Stores each distinct value once, and gives its position."""

    def __init__(self, store: Callable[[T], Any]) -> None:
        self.stored: list[Any] = []
        self._store = store
        self._by_identity: dict[int, int] = {}  # the project keeps every value alive meanwhile
        self._by_content: dict[Hashable, int] = {}

    def __call__(self, value: T) -> int:
        if id(value) not in self._by_identity:
            data = self._store(value)
            content = data if isinstance(data, tuple) else repr(data)
            position = self._by_content.setdefault(content, len(self.stored))
            if position == len(self.stored):
                self.stored.append(data)
            self._by_identity[id(value)] = position
        return self._by_identity[id(value)]


def pick(pool: Sequence[T], position: int, noun: str) -> T:
    if position >= len(pool):
        raise ValueError(f"It refers to {noun} {position}, which it does not hold")
    return pool[position]


def pick_all(pool: Sequence[T], positions: Sequence[int], noun: str) -> tuple[T, ...]:
    if positions:
        pick(pool, max(positions), noun)
    return tuple([pool[position] for position in positions])
