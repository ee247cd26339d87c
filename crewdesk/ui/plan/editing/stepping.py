"""Moving the selection without a mouse."""

from collections.abc import Iterator

from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.filters import LegTest
from crewdesk.ui.plan.view.rows import Rows
from crewdesk.ui.plan.view.selection import Selection


def along(board: Board, rows: Rows, selection: Selection | None, step: int) -> Selection | None:
    """To another flight of the same row, stopping at its ends."""
    row = rows.row_of(selection) if selection else None
    if selection is None or row is None:
        return across(board, rows, None, 0)
    ids = [flight.id for flight in rows.flights(board, row)]
    if not ids:
        return selection
    place = ids.index(selection.flight) + step
    return Selection(selection.pairing, ids[min(max(place, 0), len(ids) - 1)])


def across(board: Board, rows: Rows, selection: Selection | None, step: int) -> Selection | None:
    """To the flight that is nearest in time in another row."""
    if not rows:
        return None
    here = rows.row_of(selection) if selection else None
    row = 0 if here is None else min(max(here + step, 0), len(rows) - 1)
    number, flights = rows.number(row), rows.flights(board, row)
    if number and (not flights or (selection and selection.scope == "pairing")):
        return Selection.of_pairing(board, number)
    now = board.evaluation.schedule.by_id.get(selection.flight) if selection else None
    nearest = min(flights, key=lambda flight: abs(flight.departs - now.departs) if now else 0)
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
