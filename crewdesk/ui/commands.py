"""One object for each command of the window. Its action, menu item and help all come from it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass

from PySide6.QtCore import QObject, Qt, SignalInstance
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

from crewdesk.ui.icons import icon
from crewdesk.ui.widgets.text import menu_text, tooltip


@dataclass(frozen=True)
class Command:
    """`menu` is a path of submenus that ends in a group, such as "&File/&Export/plans".

    A line is drawn between groups. A page's paths start inside the page's own menu, so most are
    only a group. A command with no path is in no menu.
    """

    name: str
    text: str  # with & before its letter in a menu
    run: Callable[[], object]
    _: KW_ONLY
    keys: str = ""  # several are parted by spaces. On a Mac, Qt reads Ctrl as Command.
    picture: str = ""
    menu: str = ""
    hint: str = ""  # what the title leaves unsaid, for the tooltip
    enabled: Callable[[], object] = lambda: True
    checked: Callable[[], object] | None = None  # makes it a switch
    detail: Callable[[], str] | None = None  # follows the title, as in "Undo Add a flight"
    within: QWidget | None = None  # its keys work only here, and not in all of its owner

    @property
    def title(self) -> str:
        return self.text.replace("&", "").removesuffix("…")

    @property
    def sequences(self) -> list[QKeySequence]:
        return [QKeySequence(keys) for keys in self.keys.split()]

    @property
    def shown_keys(self) -> str:
        native = QKeySequence.SequenceFormat.NativeText
        return " or ".join(keys.toString(native) for keys in self.sequences)


class Commands(QObject):
    """Some commands at work. Their keys act while `owner` or a child of it has the keyboard.

    The page's menu and the list of shortcuts, where they stand under `heading`, find them there.
    """

    def __init__(self, owner: QWidget, heading: str, commands: Iterable[Command]) -> None:
        super().__init__(owner)
        self.heading = heading
        self._commands = list(commands)
        self._actions = {each.name: self._action(each, owner) for each in self._commands}
        self.refresh()

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def __iter__(self) -> Iterator[Command]:
        return iter(self._commands)

    def refresh_on(self, *signals: SignalInstance) -> None:
        for signal in signals:
            signal.connect(self.refresh)

    def refresh(self) -> None:
        """Ask each command again whether it is enabled and checked, and for its detail."""
        for command in self._commands:
            action = self[command.name]
            action.setEnabled(bool(command.enabled()))
            if command.checked:
                action.setChecked(bool(command.checked()))
            if command.detail:
                _describe(action, command, command.detail())

    def _action(self, command: Command, owner: QWidget) -> QAction:
        home = command.within or owner
        action = QAction(home, checkable=command.checked is not None)
        action.setObjectName(command.name)
        action.setShortcuts(command.sequences)
        action.setMenuRole(QAction.MenuRole.NoRole)  # or macOS would guess one from the text
        if not home.inherits("QMainWindow"):
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        if command.picture:
            action.setIcon(icon(command.picture))
        _describe(action, command, "")
        action.triggered.connect(lambda: command.run())
        if command.checked:  # Qt has flipped the tick, whether or not the command did anything
            action.triggered.connect(self.refresh)
        home.addAction(action)
        return action


def fill_menu(menu: QMenu | QMenuBar, *sets: Commands) -> None:
    """Add each command that has a path, in the order given, with submenus as they are needed."""
    submenus: dict[tuple[str, ...], QMenu | QMenuBar] = {(): menu}
    last_group: dict[tuple[str, ...], str] = {}
    for commands in sets:
        for command in filter(lambda each: each.menu, commands):
            *titles, group = command.menu.split("/")
            path: tuple[str, ...] = ()
            for title in titles:
                parent, path = submenus[path], (*path, title)
                if path not in submenus:
                    submenus[path] = parent.addMenu(title)
            if last_group.get(path, group) != group:
                submenus[path].addSeparator()
            last_group[path] = group
            submenus[path].addAction(commands[command.name])


def trigger(name: str, inside: QWidget) -> None:
    """Run a command of the window that holds this widget."""
    if found := inside.window().findChild(QAction, name):
        found.trigger()


def _describe(action: QAction, command: Command, detail: str) -> None:
    title = f"{command.title} {detail}".strip()
    action.setText(f"{command.text} {menu_text(detail[:60])}".strip())
    action.setIconText(menu_text(title))
    with_keys = f"{title} ({command.shown_keys})" if command.keys else title
    action.setToolTip(tooltip(f"{with_keys}\n{command.hint}".strip()))
