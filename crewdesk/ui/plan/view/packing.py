"""Pairings that share rows: each base's, largest first, end to end where they don't overlap."""

import heapq
from collections import defaultdict
from collections.abc import Sequence

from crewdesk.drawing.shapes import STUB
from crewdesk.ui.plan.view.board import Board

Lines = tuple[tuple[int, ...], ...]  # for each row, its pairings' numbers
TAG = 62  # pixels before a pairing, for its name
MOST_MOVED = 40  # a change to more pairings than this is another plan, and is packed afresh


def packed(board: Board, numbers: Sequence[int]) -> Lines:
    by_base = defaultdict(list)
    for number in numbers:
        by_base[board.pairing(number).pairing.base].append((*_reach(board, number), number))
    lines: list[list[int]] = []
    for base in sorted(by_base, key=lambda base: (-len(by_base[base]), base)):
        free_from: list[tuple[float, int]] = []
        for start, end, number in sorted(by_base[base]):
            if free_from and free_from[0][0] <= start:
                row = heapq.heappop(free_from)[1]
            else:
                row = len(lines)
                lines.append([])
            lines[row].append(number)
            heapq.heappush(free_from, (end, row))
    return tuple(map(tuple, lines))


def repacked(board: Board, numbers: Sequence[int], before: Board, old: Lines) -> Lines:
    """After an edit, whatever it did not touch stays in its row."""
    were, are = before.evaluation.plan.pairings, board.evaluation.plan.pairings
    row_of = {id(were[number - 1]): row for row, line in enumerate(old) for number in line}
    lines: list[list[int]] = [[] for _ in old]
    newcomers: list[int] = []
    for number in numbers:
        row = row_of.pop(id(are[number - 1]), None)
        (newcomers if row is None else lines[row]).append(number)
    if len(newcomers) + len(row_of) > MOST_MOVED:
        return packed(board, numbers)
    vacated = [(each, lines[row_of[id(each)]]) for each in were if id(each) in row_of]

    def was_named(number: int) -> list[list[int]]:
        return [line for each, line in vacated if each.name == are[number - 1].name]

    for number in sorted(newcomers, key=lambda number: not was_named(number)):
        base = are[number - 1].base
        own = [*was_named(number), *(line for each, line in vacated if each.base == base)]
        of_base = [line for line in lines if line and are[line[0] - 1].base == base]
        line = next((line for line in own if _fits(board, number, line)), None)
        if line is None:  # a row of its own, next to where it came from
            line, near = [], own[:1] or of_base[:1] or lines[-1:]
            lines.insert(next((n + 1 for n, x in enumerate(lines) if x is near[0]), 0), line)
        line.append(number)
    return tuple(tuple(line) for line in lines if line)


def _fits(board: Board, number: int, line: Sequence[int]) -> bool:
    start, end = _reach(board, number)
    return all(end <= a or b <= start for a, b in (_reach(board, other) for other in line))


def stubs(board: Board, number: int) -> tuple[int, int]:
    """The pixels that the marks of an open end or a positioning add at each end."""
    timed = board.pairing(number).timed
    if not timed.duties:
        return 0, 0
    starts_away = not timed.crew and timed.duties[0].first.origin != timed.base
    ends_away = timed.duties[-1].last.destination != timed.base
    return STUB if starts_away else 0, STUB if ends_away else 0


def _reach(board: Board, number: int) -> tuple[float, float]:
    (start, end), (before, after) = board.span(number), stubs(board, number)
    zoom = board.lookups.readable_zoom
    return start - (TAG + before) / zoom, end + after / zoom
