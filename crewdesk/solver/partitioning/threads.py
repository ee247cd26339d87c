"""Sharing work between threads that each have scratch space of their own."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from typing import Generic, Self, TypeVar

Scratch = TypeVar("Scratch")
Task = TypeVar("Task")
Result = TypeVar("Result")

_POOL = ThreadPoolExecutor(thread_name_prefix="crewdesk")  # it starts threads only as needed


class Threads(Generic[Scratch]):
    """No result depends on which thread had a task, so none depends on the machine's cores."""

    def __init__(self, scratches: Sequence[Scratch]) -> None:
        self._scratches = scratches

    @property
    def own(self) -> Scratch:
        """The caller's, while no `map` is under way."""
        return self._scratches[0]

    def __len__(self) -> int:
        return len(self._scratches)

    def only(self, scratch: Scratch) -> Self:
        return type(self)([scratch])

    def map(self, work: Callable[[Scratch, Task], Result], tasks: Sequence[Task]) -> list[Result]:
        if len(self._scratches) == 1 or len(tasks) == 1:
            return [work(self.own, task) for task in tasks]
        waiting: SimpleQueue[int | None] = SimpleQueue()
        for number in (*range(len(tasks)), *[None] * len(self._scratches)):
            waiting.put(number)
        results: dict[int, Result] = {}

        def serve(scratch: Scratch) -> None:
            while (number := waiting.get()) is not None:
                results[number] = work(scratch, tasks[number])

        others = [_POOL.submit(serve, scratch) for scratch in self._scratches[1 : len(tasks)]]
        try:
            serve(self.own)
        finally:
            for other in others:
                other.result()
        return [results[number] for number in range(len(tasks))]
