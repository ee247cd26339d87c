"""Starting points for pay, above the Pay panel."""

from functools import partial

from crewdesk.model.settings.pay_presets import PAY_PRESETS, pay_about, pay_preset
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.widgets.layout import STRETCH, Card, button, row
from crewdesk.ui.widgets.text import label, tooltip


class PayStart(Card):
    def __init__(self, document: Document) -> None:
        self.buttons = {
            name: button(title, partial(_start_from, document, name))
            for name, title in PAY_PRESETS.items()
        }
        for name, each in self.buttons.items():
            each.setToolTip(tooltip(pay_about(name)))
        advice = "Each replaces all pay and costs but the currency. Then enter your own prices."
        choices = row(*self.buttons.values(), STRETCH)
        super().__init__("Start from", choices, label(advice, "small", wrap=True))


def _start_from(document: Document, name: str) -> None:
    changes = {"costs": pay_preset(name), "costs.currency": document.settings.costs.currency}
    document.change_settings(changes, f"Start from {PAY_PRESETS[name]}")
    notifier().note(f"{pay_about(name)} Undo brings back your own.")
