"""What the window shows while nothing is open."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QListWidgetItem, QWidget

from crewdesk.ui.icons import icon
from crewdesk.ui.shell.file_commands import FileCommands
from crewdesk.ui.shell.recent import recent_projects
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import (
    STRETCH,
    Card,
    Picture,
    button,
    column,
    holding,
    row,
    side_list,
)
from crewdesk.ui.widgets.text import label, tooltip


class Welcome(QWidget):
    def __init__(self, files: FileCommands) -> None:
        super().__init__()
        self._files = files
        self.sample = button("Open the sample", files.open_sample, "flight")
        choose = button("Open a file…", files.choose_and_open, "open", primary=True)
        lines = (
            [Picture("import", "accent", 44)],
            [label("Drop a schedule or a project here", "title")],
            [label("CSV, Excel, SSIM, or cells pasted from a spreadsheet", "muted")],
            [choose, self.sample, button("Start empty", files.new, "new")],
        )
        for each in lines[-1]:
            each.setProperty("autoDefault", True)  # Enter presses the one that has the focus
        drop = QFrame()
        drop.setProperty("role", "drop")
        centred = (row(STRETCH, *line, STRETCH) for line in lines)
        drop.setLayout(column(STRETCH, *centred, STRETCH, margin=2 * MARGIN, gap=MARGIN))

        self.recent = side_list("Recent projects")
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.itemClicked.connect(self._open)
        self.recent.itemActivated.connect(self._open)
        self._none_yet = label(
            "The projects that you save will be listed here.", "muted", wrap=True
        )
        self._none_yet.setAlignment(Qt.AlignmentFlag.AlignTop)
        recents = Card("Recent projects", (self.recent, 1), (self._none_yet, 1))
        recents.setFixedWidth(300)

        tagline = label("Legal, cheap crew pairings that stand up to late flights", "muted")
        name = column(STRETCH, label("Crewdesk", "figure"), tagline, STRETCH, gap=0)
        masthead = row(Picture("crewdesk", "accent", 60), name, STRETCH, gap=MARGIN)
        middle = holding(column(masthead, (row((drop, 1), recents, gap=MARGIN), 1), gap=24))
        middle.setMaximumSize(940, 440)
        self.setLayout(
            column(STRETCH, (row(STRETCH, (middle, 99), STRETCH), 99), STRETCH, margin=MARGIN)
        )
        self.setFocusProxy(choose)
        self.refresh()

    def refresh(self) -> None:
        self._paths = recent_projects()
        self.recent.clear()
        for path in self._paths:
            item = QListWidgetItem(icon("plan"), f"{path.stem}\n{path.parent}", self.recent)
            item.setToolTip(tooltip(str(path)))
        self.recent.setVisible(bool(self._paths))
        self._none_yet.setVisible(not self._paths)

    def _open(self, item: QListWidgetItem) -> None:
        self._files.open_files([self._paths[self.recent.row(item)]])
