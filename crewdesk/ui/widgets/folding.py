"""A card that shows only its heading until it is opened."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QLayout, QSizePolicy, QToolButton

from crewdesk.ui.icons import icon
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import column, holding
from crewdesk.ui.widgets.text import menu_text


class FoldingCard(QFrame):
    def __init__(self, title: str, contents: QLayout) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.heading = QToolButton()
        self.heading.setText(menu_text(title))
        self.heading.setProperty("role", "fold")
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.heading.clicked.connect(lambda: self.set_open(not self.is_open))
        contents.setContentsMargins(MARGIN - GAP // 2, 0, MARGIN - GAP // 2, GAP)
        self._contents = holding(contents)
        self.setLayout(column(self.heading, self._contents, margin=GAP // 2))
        self.set_open(False)

    @property
    def is_open(self) -> bool:
        return not self._contents.isHidden()

    def set_open(self, is_open: bool) -> None:
        self._contents.setVisible(is_open)
        self.heading.setIcon(icon("unfolded" if is_open else "next"))
        self.heading.setAccessibleDescription("Open" if is_open else "Folded")
