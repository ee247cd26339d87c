"""The toolbar: files on the left, then the pages in the order of the work, then the solver."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QComboBox, QFrame, QStackedWidget, QToolButton

from crewdesk.model.settings.settings import MODEL_TITLES
from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.shell.menus import Menus
from crewdesk.ui.shell.pages import Pages
from crewdesk.ui.solving.commands import choose_model
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import STRETCH, row, tool_button
from crewdesk.ui.widgets.text import named, restyle

_ON_THE_LEFT = ("open", "save", "print", "undo", "redo")
_ROOMY = 1220


class Toolbar(QFrame):
    """Not a QToolBar, which would hide the pages behind an arrow in a narrow window."""

    def __init__(self, document: Document, menus: Menus, pages: Pages) -> None:
        super().__init__()
        self.setProperty("role", "toolbar")
        self._document, self._tabs = document, pages.tabs
        actions = menus
        files = [tool_button(actions[name], text=False) for name in _ON_THE_LEFT]

        self.model = named(QComboBox(), "Model")
        self.model.setToolTip("What the solver aims for")
        for name, title in MODEL_TITLES.items():
            self.model.addItem(title, name)
        self.model.setMinimumWidth(140)
        self.model.activated.connect(lambda _: choose_model(document, self.model.currentData()))
        self.solve = _Primary(actions["solve"])
        self.stop = _Primary(actions["stop"])
        # Stacked, so that nothing moves when one takes the other's place.
        self._solve_or_stop = QStackedWidget()
        self._solve_or_stop.addWidget(self.solve)
        self._solve_or_stop.addWidget(self.stop)
        self._solve_or_stop.setFixedSize(self.solve.sizeHint())
        self.solve_all = tool_button(actions["solve_all"])
        repair = tool_button(actions["repair"], text=False)
        solving = self.model, self._solve_or_stop, self.solve_all, repair
        layout = row(row(*files, gap=2), pages.tabs, STRETCH, row(*solving, gap=6), gap=MARGIN)
        layout.setContentsMargins(GAP, 0, GAP, 0)
        self.setLayout(layout)
        for control in (*files, self.solve, self.stop, self.solve_all, repair):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has its own key
        document.settings_changed.connect(self._refresh)
        document.solver.running_changed.connect(self._refresh)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Where there is little room, close ranks rather than hide a command."""
        roomy, style = event.size().width() >= _ROOMY, Qt.ToolButtonStyle
        restyle(self._tabs, "narrow", not roomy)
        self._tabs.setIconSize(QSize(18, 18))  # which also has the tabs measured again
        self.solve_all.setToolButtonStyle(
            style.ToolButtonTextBesideIcon if roomy else style.ToolButtonTextOnly
        )

    def _refresh(self) -> None:
        self.model.setCurrentIndex(self.model.findData(self._document.settings.objective.model))
        self._solve_or_stop.setCurrentIndex(self._document.solver.running)


class _Primary(QToolButton):
    """Its icon is white on the button's colour, while the same action in a menu keeps its own."""

    def __init__(self, action: QAction) -> None:
        super().__init__()
        self.setText(action.iconText())
        self.setToolTip(action.toolTip())
        self.setProperty("role", "primary")
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setIcon(icon(action.objectName(), "on_button"))
        self.clicked.connect(action.trigger)
        action.enabledChanged.connect(self.setEnabled)
