"""Colours, spacing and type. The look follows the system's light or dark theme unless chosen."""

from dataclasses import asdict, dataclass
from functools import cache
from string import Template
from typing import Literal

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from crewdesk.paths import resource

Mode = Literal["system", "light", "dark"]
MODES: dict[Mode, str] = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}

GAP = 8  # between controls
MARGIN = 14  # round a page, inside a card, and between cards
ROW_HEIGHT = 26


@dataclass(frozen=True)
class Colours:
    """A `_soft` colour is a background for the text colour of the same name."""

    window: str
    surface: str
    stripe: str
    hover: str
    border: str
    outline: str
    text: str
    muted: str
    disabled: str
    accent: str
    accent_soft: str
    button: str
    button_hover: str
    on_button: str
    good: str
    good_soft: str
    warning: str
    warning_soft: str
    bad: str
    bad_soft: str
    series: tuple[str, ...]  # for charts: Base, RCPN, RCPT, Risk, then any others


LIGHT = Colours(
    window="#f2f4f8",
    surface="#ffffff",
    stripe="#f8fafc",
    hover="#e8ecf3",
    border="#dde2ea",
    outline="#b9c2d0",
    text="#1c2430",
    muted="#566173",
    disabled="#9aa4b3",
    accent="#1d5fc4",
    accent_soft="#dfeafc",
    button="#1d5fc4",
    button_hover="#174ea3",
    on_button="#ffffff",
    good="#15703a",
    good_soft="#dff4e6",
    warning="#8f4d00",
    warning_soft="#fdf1d6",
    bad="#b91c1c",
    bad_soft="#fde6e6",
    series=("#66748a", "#0d8a7c", "#2563b8", "#c2570c", "#8b44c9", "#b8327a", "#5f7f13"),
)

DARK = Colours(
    window="#12151b",
    surface="#1b1f27",
    stripe="#20252e",
    hover="#2a313d",
    border="#2e3542",
    outline="#495366",
    text="#e6eaf0",
    muted="#a3adbd",
    disabled="#667183",
    accent="#7db1f7",
    accent_soft="#1f3557",
    button="#2f6fd6",
    button_hover="#3d7ce0",
    on_button="#ffffff",
    good="#6fd696",
    good_soft="#173424",
    warning="#f5c15c",
    warning_soft="#3a2d10",
    bad="#ff9191",
    bad_soft="#431d20",
    series=("#93a0b4", "#4fd1c0", "#6aa7f4", "#fb923c", "#c084fc", "#f47bb8", "#b2d35b"),
)


class Theme(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mode: Mode = "system"
        self.colours = LIGHT
        self._applied = False
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)

    @property
    def dark(self) -> bool:
        return self.colours is DARK

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        scheme = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
        # So that the title bar and the system's own dialogs go along.
        QGuiApplication.styleHints().setColorScheme(scheme.get(mode, Qt.ColorScheme.Unknown))
        self._apply()

    def _apply(self) -> None:
        system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        wanted = DARK if self.mode == "dark" or (self.mode == "system" and system_dark) else LIGHT
        if not self._applied or wanted is not self.colours:
            self.colours = wanted
            self.restyle()

    def restyle(self) -> None:
        """In today's colours, with type sized from the application's font."""
        app = QApplication.instance()
        if not isinstance(app, QApplication):
            return
        if not self._applied:
            app.setStyle("Fusion")
        self._applied = True
        # Put straight over another, a sheet has each widget polished once for each of its parents.
        app.setStyleSheet("")
        app.setPalette(_palette(self.colours))
        app.setStyleSheet(_style_sheet(self.colours, app.font().pointSizeF()))
        self.changed.emit()


@cache
def theme() -> Theme:
    return Theme()


def colour(name: str) -> QColor:
    """Today's value of a field of Colours. Ask at paint time, or again on `theme().changed`."""
    return QColor(getattr(theme().colours, name))


def _palette(colours: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.surface), QColor(colours.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.HighlightedText, role.ToolTipText)
    for value, roles in (
        (colours.text, texts),
        (colours.surface, (role.Base, role.Button, role.ToolTipBase, role.Light)),
        (colours.stripe, (role.AlternateBase,)),
        (colours.accent_soft, (role.Highlight,)),
        (colours.accent, (role.Link, role.LinkVisited, role.Accent)),
        (colours.muted, (role.PlaceholderText,)),
        (colours.border, (role.Mid, role.Midlight)),
        (colours.outline, (role.Dark,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(value))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(colours.disabled))
    return palette


def _style_sheet(colours: Colours, points: float) -> str:
    sizes = {"small": 0.9, "heading": 1.12, "title": 1.45, "figure": 1.6}
    return Template(resource("style.qss").read_text(encoding="utf-8")).substitute(
        asdict(colours) | {name: f"{points * scale:.1f}pt" for name, scale in sizes.items()},
        icons=resource("icons").as_posix(),
    )
