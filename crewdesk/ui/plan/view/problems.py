"""What is wrong with the plan on show, and where on the timeline."""

from collections.abc import Iterator
from typing import NamedTuple

from crewdesk.tables.explanations import flight_name
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.selection import Selection


class Problem(NamedTuple):
    number: int | None
    name: str  # of its pairing
    flight: str
    words: str


def problems(board: Board) -> Iterator[Problem]:
    for each in board.evaluation.violations:
        if each.rule != "covered":
            name = board.name(each.pairing) if each.pairing else ""
            yield Problem(each.pairing, name, each.flight, board.spelled_out(each.message))
    for id, left in board.uncovered.items():
        name = flight_name(left.flight)
        words = f"No plan can cover {name}. {left.reason}"
        yield Problem(None, "", id, words if left.unflyable else f"No crew operates {name}.")


def place_of(board: Board, problem: Problem) -> Selection | None:
    if problem.number is None:
        return Selection.of_flight(board, problem.flight) if problem.flight else None
    selection = Selection(problem.number, problem.flight)
    return selection if selection.flights(board) else Selection.of_pairing(board, problem.number)
