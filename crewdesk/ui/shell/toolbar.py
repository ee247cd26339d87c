"""The toolbar: files on the left, then the pages in the order of the work, then the solver."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QLayout, QStackedWidget, QToolButton

from crewdesk.ui.document import Document
from crewdesk.ui.icons import icon
from crewdesk.ui.shell.menus import Menus
from crewdesk.ui.shell.pages import Pages
from crewdesk.ui.solving.aim_chooser import AimChooser
from crewdesk.ui.theme import GAP, MARGIN
from crewdesk.ui.widgets.layout import STRETCH, row, tool_button
from crewdesk.ui.widgets.text import em, restyle

_ON_THE_LEFT = ("open", "save", "print", "undo", "redo")
_NARROWEST = 72  # in letters


class Toolbar(QFrame):
    """Not a QToolBar, which would hide the pages behind an arrow in a narrow window."""

    def __init__(self, document: Document, menus: Menus, pages: Pages) -> None:
        super().__init__()
        self.setProperty("role", "toolbar")
        self._document, self._tabs = document, pages.tabs
        actions = menus
        files = [tool_button(actions[name], text=False) for name in _ON_THE_LEFT]

        self.aim = AimChooser(document)
        self.solve = _Primary(actions["solve"])
        self.stop = _Primary(actions["stop"])
        # Stacked, so that nothing moves when one takes the other's place.
        self._solve_or_stop = QStackedWidget()
        self._solve_or_stop.addWidget(self.solve)
        self._solve_or_stop.addWidget(self.stop)
        self._solve_or_stop.setFixedSize(self.solve.sizeHint())
        self.solve_all = tool_button(actions["solve_all"])
        repair = tool_button(actions["repair"], text=False)
        solving = self.aim, self._solve_or_stop, self.solve_all, repair
        layout = row(row(*files, gap=2), pages.tabs, STRETCH, row(*solving, gap=6), gap=MARGIN)
        layout.setContentsMargins(GAP, 0, GAP, 0)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setLayout(layout)
        for control in (*files, self.solve, self.stop, self.solve_all, repair):
            control.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has its own key
        document.settings_changed.connect(self._refresh)
        document.solver.running_changed.connect(self._refresh)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._close_ranks()

    def minimumSizeHint(self) -> QSize:
        return QSize(em(_NARROWEST), super().minimumSizeHint().height())

    def _close_ranks(self) -> None:
        """Where there is little room, drop words one step at a time rather than hide a command."""
        style = Qt.ToolButtonStyle
        for step in range(5):
            self.solve_all.setToolButtonStyle(
                style.ToolButtonTextBesideIcon if step < 1 else style.ToolButtonIconOnly
            )
            restyle(self._tabs, "narrow", step >= 2)
            self.aim.set_roomy(step < 3)
            self._tabs.setIconSize(QSize(18, 18) if step < 4 else QSize(0, 0))  # measures them too
            for layout in reversed(self.findChildren(QLayout)):
                layout.invalidate()
                layout.activate()
            if self.sizeHint().width() <= self.width():
                return

    def _refresh(self) -> None:
        self._solve_or_stop.setCurrentIndex(self._document.solver.running)
        self._close_ranks()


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
        self.setEnabled(action.isEnabled())
        action.enabledChanged.connect(self.setEnabled)
