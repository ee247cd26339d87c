"""Each pairing is drawn once for a zoom, and that picture is then slid about."""

import math
import time
from collections import OrderedDict
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap

from crewdesk.drawing import Inks, RowPainter, Scale
from crewdesk.drawing.labels import Labelling
from crewdesk.drawing.pens import Density
from crewdesk.drawing.shapes import STUB
from crewdesk.model.evaluation.evaluator import JudgedPairing
from crewdesk.model.evaluation.timed_pairing import State
from crewdesk.ui.plan.view.board import Board

FRAME_SECONDS = 0.008  # of drawing afresh; the other pairings are sketched, and wait their turn
FEW = 60  # pairings: a plan this small is never sketched
WIDEST = 2500  # pixels. Zoomed in further, few pairings are in view, and none needs a picture.
MOST_PIXELS = 16_000_000
_MARGIN = STUB + 8


class Manner(NamedTuple):
    """All that a picture depends on, besides its pairing."""

    inks: Inks
    density: Density
    labelling: Labelling
    per_minute: float
    pixel_ratio: float
    is_warm: bool


class Pictures:
    def __init__(self) -> None:
        self.unfinished = False  # the last frame had sketches in it
        self._manner: Manner | None = None
        # By identity. Each holds on to its pairing, so that no id is used again for another.
        self._drawn: OrderedDict[int, tuple[JudgedPairing, QPixmap]] = OrderedDict()
        self._pixels, self._seconds = 0, 0.0

    def begin_frame(self, manner: Manner) -> None:
        if manner != self._manner:
            self._manner, self._pixels = manner, 0
            self._drawn.clear()
        self.unfinished, self._seconds = False, 0.0

    def paint(self, painter: QPainter, board: Board, number: int, scale: Scale, top: int) -> None:
        judged, (start, end), _ = board.extent(number)
        left, length = scale.x(start), (end - start) * scale.per_minute
        if length > WIDEST:
            self._draw(painter, board, judged, scale, top)
        elif (
            id(judged) in self._drawn
            or self._seconds < FRAME_SECONDS
            or len(board.evaluation.pairings) <= FEW
        ):
            if id(judged) not in self._drawn:
                began = time.perf_counter()
                self._keep(board, judged, start, end)
                self._seconds += time.perf_counter() - began
            self._drawn.move_to_end(id(judged))
            painter.drawPixmap(round(left) - _MARGIN, top, self._drawn[id(judged)][1])
        else:
            self._sketch(painter, round(left), round(length), top)

    def _keep(self, board: Board, judged: JudgedPairing, start: int, end: int) -> None:
        assert self._manner
        zoom, late = (
            self._manner.per_minute,
            max((leg.late for leg in judged.timed.legs), default=0),
        )
        first, width = start - _MARGIN / zoom, math.ceil((end + late - start) * zoom) + 2 * _MARGIN
        scale = Scale(first, first + width / zoom, 0, width)
        ratio, height = self._manner.pixel_ratio, self._manner.density.row
        picture = QPixmap(math.ceil(scale.right * ratio), math.ceil(height * ratio))
        picture.setDevicePixelRatio(ratio)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            self._draw(painter, board, judged, scale, 0)
        self._drawn[id(judged)] = judged, picture
        self._pixels += picture.width() * picture.height()
        while self._pixels > MOST_PIXELS:
            _, (_, oldest) = self._drawn.popitem(last=False)
            self._pixels -= oldest.width() * oldest.height()

    def _draw(
        self, painter: QPainter, board: Board, judged: JudgedPairing, scale: Scale, top: int
    ) -> None:
        assert self._manner
        inks, density, labelling, *_, is_warm = self._manner
        marks = RowPainter(painter, inks, scale, density.row, density, labelling)
        connections = board.lookups.connections(judged) if is_warm else ()
        changes = board.lookups.aircraft_changes(judged) if is_warm else None
        for flight in board.gone(judged):
            marks.cancelled(flight, top)
        marks.pairing(judged, top, board.positionings(judged), connections, changes)

    def _sketch(self, painter: QPainter, left: int, length: int, top: int) -> None:
        assert self._manner
        self.unfinished = True
        middle, fill = round(self._manner.density.middle), self._manner.inks.bars[State.FREE].fill
        painter.fillRect(left, top + middle - 3, length, 6, fill)
