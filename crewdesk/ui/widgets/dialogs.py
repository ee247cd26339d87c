"""Questions, messages and file choosers. Call them as `dialogs.ask(...)`, so tests can answer."""

import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QFileInfo, QStandardPaths, Qt
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import (
    QAbstractButton,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QWidget,
)

from crewdesk.model.words import count
from crewdesk.ui.icons import icon
from crewdesk.ui.preferences import preferences
from crewdesk.ui.theme import MARGIN
from crewdesk.ui.widgets.layout import column
from crewdesk.ui.widgets.text import em, label, menu_text, named

_MOST_PROBLEMS = 6
_LONGEST_PROBLEM = 600


def show_problems(parent: QWidget, headline: str, problems: Sequence[str]) -> QMessageBox:
    """Open an error box and return at once."""
    shown = [problem[:_LONGEST_PROBLEM] for problem in problems[:_MOST_PROBLEMS]]
    if more := len(problems) - len(shown):
        shown.append(f"{count(more, 'more problem')}: see the details.")
    box = _box(parent, "bad", "\n\n".join(filter(None, [headline, *shown])))
    if shown != list(problems):
        box.setDetailedText("\n".join(problems))
    box.setStandardButtons(QMessageBox.StandardButton.Ok)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box


def show_news(parent: QWidget, text: str) -> None:
    box = _box(parent, "info", text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def ask(parent: QWidget, question: str, *answers: str, cancel: str = "Cancel") -> str | None:
    """The answer chosen, or None for Cancel and Escape. The first answer is the default."""
    box = _box(parent, "help", question)
    role = QMessageBox.ButtonRole
    buttons = [
        box.addButton(menu_text(answer), role.DestructiveRole if number else role.AcceptRole)
        for number, answer in enumerate(answers)
    ]
    box.setEscapeButton(box.addButton(cancel, role.RejectRole))
    box.setDefaultButton(buttons[0])
    for each in box.buttons():
        _make_room_for_bold(each)
    box.exec()
    box.deleteLater()
    clicked = box.clickedButton()
    return next((a for a, button in zip(answers, buttons, strict=True) if button is clicked), None)


def ask_text(parent: QWidget, title: str, prompt: str, text: str = "") -> str | None:
    field = named(QLineEdit(text), prompt)
    field.selectAll()
    dialog = FormDialog(parent, title, "OK", label(prompt, wrap=True), field)
    return field.text().strip() if dialog.run() else None


class FormDialog(QDialog):
    """Some widgets or layouts over an action and Cancel."""

    def __init__(
        self, parent: QWidget, title: str, action: str, *parts: object, cancel: str = "Cancel"
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(em(31))
        buttons = QDialogButtonBox()
        self.go = buttons.addButton(action, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(cancel, QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(*parts, buttons, margin=MARGIN + 4, gap=MARGIN - 2))
        self.go.setDefault(True)
        for each in buttons.buttons():
            _make_room_for_bold(each)

    def run(self) -> bool:
        accepted = bool(self.exec())
        self.deleteLater()
        return accepted


def choose_files(parent: QWidget, title: str, kinds: str) -> list[Path]:
    """`kinds` is a Qt filter, such as "Settings (*.toml)"."""
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(_last_folder()), kinds)
    return [_remember(Path(name)) for name in names]


def choose_file(parent: QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder()), kinds)
    return _remember(Path(name)) if name else None


def choose_save_file(parent: QWidget, title: str, name: str | Path, kinds: str) -> Path | None:
    """Suggests `name`, and adds its ending to a name typed without one of the kinds' endings."""
    suggested = name if isinstance(name, Path) else _saving_folder() / _file_name(name)
    chosen, _ = QFileDialog.getSaveFileName(parent, title, str(suggested), kinds)
    if not chosen:
        return None
    path = Path(chosen)
    if not path.suffix or not any(f"*{path.suffix.lower()}{end}" in kinds for end in " )"):
        path = path.with_name(path.name + suggested.suffix)
        if path.exists() and not ask(parent, f"{path.name} already exists.", "Replace it"):
            return None
    preferences().setValue("saving folder", str(path.parent))
    return path


def unused_path(folder: Path | None, name: str) -> Path:
    """Numbered if a file has the name. With no folder, in the one that was last saved to."""
    wanted = (folder or _saving_folder()) / _file_name(name)
    stem, path, number = re.sub(r" \(\d+\)$", "", wanted.stem), wanted, 1
    while QFileInfo.exists(str(path)):  # which, unlike Path.exists, never raises
        number += 1
        path = wanted.with_name(f"{stem} ({number}){wanted.suffix}")
    return path


def _file_name(text: str) -> str:
    return "".join("-" if letter in '<>:"/\\|?*' else letter for letter in text)


def _saving_folder() -> Path:
    """Kept apart from where files are read: a history's folder is no place for a plan."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    known = str(preferences().value("saving folder", documents))
    return Path(known) if QFileInfo(known).isDir() else Path.home()


def _make_room_for_bold(button: QAbstractButton) -> None:
    """Whichever button has the keyboard becomes the default, which is set in bold."""
    bold = QFont(button.font())
    bold.setBold(True)
    button.ensurePolished()
    button.setMinimumWidth(max(em(6), QFontMetrics(bold).horizontalAdvance(button.text()) + 30))


def _box(parent: QWidget, picture: str, text: str) -> QMessageBox:
    box = QMessageBox(parent, textFormat=Qt.TextFormat.PlainText)
    box.setWindowTitle("Crewdesk")
    box.setIconPixmap(icon(picture, "bad" if picture == "bad" else "accent").pixmap(36))
    box.setText(text)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box


def _last_folder() -> Path:
    return Path(str(preferences().value("folder", str(Path.home()))))


def _remember(path: Path) -> Path:
    preferences().setValue("folder", str(path.parent))
    return path
