"""Pairings that share rows: each base's, largest first, end to end where they don't overlap."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from crewdesk.model.evaluation.unchanged import unchanged_runs
from crewdesk.ui.plan.view.board import Board

Lines = tuple[tuple[int, ...], ...]  # for each row, its pairings' numbers in order of time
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
    number_now = [0] * (len(were) + 1)  # by the number that it had; 0 if it has gone
    for was, now in unchanged_runs(were, are):
        number_now[was.start + 1 : was.stop + 1] = range(now.start + 1, now.stop + 1)
    unplaced, lines, vacated = set(numbers), [], []
    for line_before in old:
        line = [number_now[number] for number in line_before]
        if not unplaced.issuperset(line):
            pairs = zip(line_before, line, strict=True)
            lost = [were[had - 1] for had, has in pairs if has not in unplaced]
            line = [number for number in line if number in unplaced]
            vacated += [(pairing, line) for pairing in lost]
        unplaced.difference_update(line)
        lines.append(line)
    if len(unplaced) + len(vacated) > MOST_MOVED:
        return packed(board, numbers)

    def had_its_name(number: int) -> list[list[int]]:
        return [line for each, line in vacated if each.name == are[number - 1].name]

    for number in sorted(unplaced, key=lambda number: (not had_its_name(number), number)):
        base = are[number - 1].base
        own = [*had_its_name(number), *(line for each, line in vacated if each.base == base)]
        row = next((line for line in own if _fits(board, number, line)), None)
        if row is None:  # one of its own, under where it came from or among its base's
            of_base = (line for line in lines if line and are[line[0] - 1].base == base)
            row, above = [], next(chain(own, of_base), None)
            lines.insert(next((n + 1 for n, x in enumerate(lines) if x is above), len(lines)), row)
        row.append(number)
        row.sort(key=board.span)
    return tuple(map(tuple, filter(None, lines)))


def _fits(board: Board, number: int, line: Sequence[int]) -> bool:
    start, end = _reach(board, number)
    return all(end <= a or b <= start for a, b in (_reach(board, other) for other in line))


def _reach(board: Board, number: int) -> tuple[float, float]:
    _, (start, end), (before, after) = board.extent(number)
    zoom = board.lookups.readable_zoom
    return start - (TAG + before) / zoom, end + after / zoom
