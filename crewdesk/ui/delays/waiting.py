"""Words in the place of figures that are still being worked out, so that no chart shows empty."""

from PySide6.QtWidgets import QStackedWidget, QWidget

from crewdesk.ui.widgets.layout import EmptyState


class Awaited(QStackedWidget):
    def __init__(self, figures: QWidget, title: str) -> None:
        super().__init__()
        self.addWidget(EmptyState("chart", title, "You can go on working meanwhile."))
        self.addWidget(figures)

    def wait(self) -> None:
        self.setCurrentIndex(0)

    def arrive(self) -> None:
        self.setCurrentIndex(1)
