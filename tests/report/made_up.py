"""Small plans to print and export, and a way to read a page without a PDF reader."""

from dataclasses import replace

from PySide6.QtGui import QImage, QPainter

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.planning.project import Project
from crewdesk.report.order import Order
from tests.support import flight, plan, schedule

SCHEDULE = schedule(
    flight("F1", "HKG-TPE", "8:00", "10:00", mean=25, sd=10, number="=1+1", tail="B-1"),
    flight("F2", "TPE-HKG", "10:40", "12:40", number="<b>x</b>", tail="B-2"),
    flight("F3", "HKG-NRT", "21:00", "25:00", number="國泰500"),
    flight("F4", "NRT-HKG", "40:00", "44:30", number="007"),
)


def scenario(name, *pairings, changes=None, flights=SCHEDULE):
    return Scenario(name, flights, plan(*pairings, changes=changes))


def base():
    """It costs 400 + 80 and 400 + 452.5. F2 waits 15 minutes for its crew."""
    return scenario("Base", "F1 F2", "F3 | F4", changes={"objective.model": "base"})


def robust():
    return scenario("RCPT", "F1", "F2", "F3 | F4")


def broken():
    """F2 is open, and F3 does not leave from where F1 landed."""
    return scenario("Mine", "F1 F3 | F4")


def many(pairings=40, name="Many"):
    """Pairings of three duties, an hour apart."""
    flights = [
        flight(f"P{n}D{duty}L{leg}", route, start, start + 100)
        for n in range(pairings)
        for duty in range(3)
        for leg, route in enumerate(("HKG-TPE", "TPE-HKG"))
        for start in [480 + 60 * n + 1440 * duty + 160 * leg]
    ]
    texts = (" | ".join(f"P{n}D{d}L0 P{n}D{d}L1" for d in range(3)) for n in range(pairings))
    return scenario(name, *texts, flights=schedule(*flights))


def project_of(*scenarios):
    return Project.of(scenarios, scenarios[0].plan.settings)


def order_of(*scenarios, **choices):
    return replace(Order("Spring", project_of(*scenarios), scenarios), **choices)


class _Reader(QPainter):
    def __init__(self, device):
        super().__init__(device)
        self.texts = []

    def drawText(self, point, text):
        left = self.transform().map(point)
        right = left.x() + self.transform().m11() * self.fontMetrics().horizontalAdvance(text)
        self.texts.append((text.replace("\N{LEFT-TO-RIGHT MARK}", ""), left.x(), right, left.y()))


def placed_texts(report, index):
    """Each text on the page, with its left and right ends and its baseline."""
    image = QImage(1, 1, QImage.Format.Format_RGB32)
    reader = _Reader(image)
    report.paint(reader, index)
    reader.end()
    return reader.texts


def pages_of(report):
    """Each page's texts, joined by bars."""
    texts = (placed_texts(report, index) for index in range(len(report.pages)))
    return ["|" + "|".join(text for text, *_ in page) + "|" for page in texts]
