"""Moving the selection without a mouse."""

from collections.abc import Iterator
from dataclasses import replace

from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.filters import LegTest
from crewdesk.ui.plan.view.rows import Rows
from crewdesk.ui.plan.view.selection import Selection


def along(board: Board, rows: Rows, selection: Selection | None, step: int) -> Selection | None:
    """To another flight of the same row. A longer step stops at the ends of the pairing."""
    row = rows.row_of(selection) if selection else None
    if selection is None or row is None:
        return across(board, rows, None, 0)
    stops = [Selection(number, flight.id) for number, flight in rows.flights(board, row)]
    if abs(step) > 1:
        stops = [stop for stop in stops if stop.pairing == selection.pairing]
    here = Selection(selection.pairing, selection.flight)
    if here not in stops:
        return selection
    return stops[min(max(stops.index(here) + step, 0), len(stops) - 1)]


def across(
    board: Board,
    rows: Rows,
    selection: Selection | None,
    step: int,
    first_row: int = 0,
    when: float = 0,
) -> Selection | None:
    """To the flight that is nearest in time in another row. With none selected, to that place."""
    if not rows:
        return None
    here = rows.row_of(selection) if selection else None
    row = min(max(first_row if here is None else here + step, 0), len(rows) - 1)
    if selection and (now := replace(selection, scope="flight").flights(board)):
        when = now[0].departs
    number, flights = rows.nearest(board, row, when), rows.flights(board, row)
    whole = selection and selection.scope == "pairing"
    if number and (whole or not board.pairing(number).timed.duties):
        return Selection.of_pairing(board, number)
    number, nearest = min(flights, key=lambda each: abs(each[1].departs - when))
    return Selection(number, nearest.id)


def next_where(
    board: Board,
    rows: Rows,
    selection: Selection | None,
    test: LegTest,
    *,
    backwards: bool = False,
    uncovered: tuple[str, ...] = (),
) -> Selection | None:
    """The next leg that passes, or one of these uncovered flights. It wraps round."""

    def stops() -> Iterator[tuple[Selection, bool]]:
        for flight in uncovered:
            yield Selection(None, flight), True
        for number in rows.numbers:
            pairing = board.pairing(number)
            for leg in pairing.timed.legs:
                passes = test(board, pairing, leg)
                if passes or (selection and selection.pairing == number):
                    yield Selection(number, leg.flight.id), passes

    found = list(stops())[:: -1 if backwards else 1]
    if selection:
        here = Selection(selection.pairing, selection.flight)
        start = next((place for place, (stop, _) in enumerate(found) if stop == here), None)
        if start is not None:
            start += selection.scope != "pairing" or backwards
            found = found[start:] + found[:start]
    return next((stop for stop, passes in found if passes), None)
