"""Flights of different states must be told apart on a black and white printer."""

from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtGui import QColor, QImage, QPainter

from crewdesk.drawing import ON_LIGHT, Legend, RowPainter, Scale
from crewdesk.drawing.inks import BarInk
from crewdesk.drawing.pens import COMPACT, ROOMY
from crewdesk.drawing.shapes import Shapes
from crewdesk.model.evaluation.evaluator import evaluate
from crewdesk.model.evaluation.timed_pairing import State
from tests.support import flight, plan, schedule


def test_every_state_and_a_deadhead_differ_by_shape_alone(qapp):
    ink = BarInk(QColor("white"), QColor("black"), QColor("black"))
    one_ink = replace(ON_LIGHT, bars=dict.fromkeys(State, ink))

    def drawn(state, deadhead):
        image = QImage(70, 40, QImage.Format.Format_Grayscale8)
        image.fill(255)
        with QPainter(image) as painter:
            Shapes(painter, one_ink).flight(5, 65, state, deadhead=deadhead)
        return bytes(image.constBits())

    pictures = [drawn(state, deadhead) for state in State for deadhead in (False, True)]
    for one, other in combinations(pictures, 2):
        assert sum(a != b for a, b in zip(one, other, strict=True)) > 20


def test_the_legend_wraps_and_scales(qapp):
    assert Legend(ON_LIGHT, 40, 400).height > Legend(ON_LIGHT, 40, 1200).height
    assert Legend(ON_LIGHT, 80, 800).height == 2 * Legend(ON_LIGHT, 40, 400).height


@pytest.mark.parametrize("density", [ROOMY, COMPACT])
def test_a_short_leg_has_its_number_even_between_tight_sits(qapp, monkeypatch, density):
    legs = [
        flight(f"F{n}", route, start, start + 45, number=f"UA{1230 + n}")
        for n, (route, start) in enumerate((("HKG-MFM", 480), ("MFM-HKG", 555), ("HKG-MFM", 630)))
    ]
    [judged] = evaluate(schedule(*legs), plan("F0 F1 F2")).pairings
    written = []
    monkeypatch.setattr(Shapes, "text", lambda self, x, y, text, *_, **__: written.append(text))
    image = QImage(240, 40, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        scale = Scale(legs[0].departs - 200, legs[0].departs + 600, 0, 240)
        RowPainter(painter, ON_LIGHT, scale, density.row, density).pairing(judged, 0)
    assert {"1230", "1231", "1232"} <= set(written)
