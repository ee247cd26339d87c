"""The aim and its budget, as they stand beside Solve."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.settings import MODEL_TITLES, ModelName
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.solving.aims import AIMS
from crewdesk.ui.widgets.layout import holding, row
from crewdesk.ui.widgets.text import em, label, named, tooltip
from crewdesk.ui.widgets.typed import read_number, show_number

_IN_ORDER: tuple[ModelName, ...] = ("base", "risk", "rcpn", "rcpt")


def choose_model(document: Document, model: ModelName) -> None:
    document.change_settings({"objective.model": model}, "Choose the aim")


class AimChooser(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.model = named(QComboBox(), "Aim")
        for number, name in enumerate(_IN_ORDER):
            self.model.addItem(AIMS[name], name)
            self.model.setItemData(number, MODEL_TITLES[name], Qt.ItemDataRole.ToolTipRole)
        self.model.activated.connect(lambda _: choose_model(document, self.model.currentData()))
        self.budget = named(QLineEdit(placeholderText="any"), "Budget, % over the lowest cost")
        self.budget.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.budget.setFixedWidth(em(3.4))
        self.budget.editingFinished.connect(self._set_budget)
        self._within, self._unit = label("within", "muted"), label(role="muted")
        self._spending = holding(row(self._within, self.budget, self._unit, gap=4))
        self.setLayout(row(self.model, self._spending, gap=6))
        self._roomy = True
        document.settings_changed.connect(self._refresh)
        self._refresh()

    def set_roomy(self, roomy: bool) -> None:
        self._roomy = roomy
        self._refresh()

    def _refresh(self) -> None:
        settings = self._document.settings
        aim = settings.objective
        self.model.setCurrentIndex(self.model.findData(aim.model))
        self.model.setToolTip(f"What the solver aims for: {MODEL_TITLES[aim.model]}")
        self._spending.setVisible(aim.model != "base")
        if not self.budget.isModified():
            self.budget.setText("" if aim.budget is None else show_number(aim.budget))
        on_extra = bool(settings.costs.credit_hour) and aim.budget_on == "extra cost"
        words = "% of extra cost" if on_extra else "% of cost"
        self._unit.setText(words if self._roomy else "%")
        self._within.setText("within" if self._roomy else "+")
        hint = "The budget: how much more than the cheapest plan this one may cost."
        if on_extra:
            hint += " It is on the extra cost, which is all but the pay for block time."
        self._spending.setToolTip(tooltip(hint))

    def _set_budget(self) -> None:
        if not self.budget.isModified():
            return
        self.budget.setModified(False)
        text = self.budget.text().strip().removesuffix("%")
        try:
            changes: dict[str, object] = {"objective.budget": read_number(text) if text else None}
            if self._document.settings.objective.budget is None and text:
                changes["objective.budget_on"] = "extra cost"
            self._document.change_settings(changes, "Change the budget")
        except SettingsError as error:
            notifier().error(" ".join(error.by_setting.values()), "The budget was not changed.")
        except ValueError as error:
            notifier().error(str(error), "The budget was not changed.")
        self._refresh()
