"""A pairing's name, with one sign for its state and one for what it could take."""

from collections.abc import Mapping, Sequence

from crewdesk.drawing.pens import text_width
from crewdesk.drawing.shapes import Shapes
from crewdesk.planning.placements import Placement
from crewdesk.ui.plan.view.board import Board
from crewdesk.ui.plan.view.look import Look

SIZE, SIGN = 9, 13


def offers(placements: Sequence[Placement] | None) -> Mapping[int, str]:
    """What each pairing could do for the selection, as a sign. The best offer comes first."""
    signs: dict[int, str] = {}
    for each in placements or ():
        if each.target and each.outcome.legal:
            signs.setdefault(each.target, "⇄" if each.swap else "+")
    return signs


def tag_width(board: Board, number: int, offer: str) -> float:
    judged = board.pairing(number)
    signs = bool(judged.violations or board.is_locked(judged)) + bool(offer)
    return text_width(board.name(number), SIZE, bold=True) + SIGN * signs


def paint_tag(
    shapes: Shapes, look: Look, board: Board, number: int, offer: str, x: float, y: float
) -> None:
    """From x, centred on y."""
    judged, name = board.pairing(number), board.name(number)
    ink = look.bad if judged.violations else look.good if offer else look.inks.text
    if offer:
        shapes.text(x + 1, y + 4, offer, look.good, 11, bold=True)
        x += SIGN
    shapes.text(x, y + 3.5, name, ink, SIZE, bold=True)
    x += text_width(name, SIZE, bold=True) + SIGN / 2 + 1
    if judged.violations:
        shapes.broken(x, y)
    elif board.is_locked(judged):
        shapes.padlock(x, y)
