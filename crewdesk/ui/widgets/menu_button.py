"""A button that looks like a list box, for a menu in which several things can be ticked."""

from PySide6.QtWidgets import QPushButton, QStyleOptionButton


class MenuButton(QPushButton):
    def __init__(self) -> None:
        super().__init__(autoDefault=False)
        self.setProperty("role", "choice")

    def initStyleOption(self, option: QStyleOptionButton) -> None:
        super().initStyleOption(option)
        option.text = f"\N{EN SPACE}{option.text}"  # Qt drops the padding of a button with a menu
