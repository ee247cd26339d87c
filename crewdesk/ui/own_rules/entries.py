"""Rules and limits as they are typed. One that is unfinished keeps its last good form in force."""

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, Self

from crewdesk.model.own_rules.language.kinds import Subject
from crewdesk.model.settings.declaration import SettingsError
from crewdesk.model.settings.own_rules import OwnRule, PlanLimit
from crewdesk.ui.settings.editors.values import read_share, show_share
from crewdesk.ui.widgets.typed import read_number, read_whole

Form = Literal["rule", "share", "crews"]
Written = OwnRule | PlanLimit


@dataclass(eq=False)
class Entry:
    form: Form
    name: str
    enabled: bool = True
    on: Subject = "duty"
    when: str = ""
    is_priced: bool = False
    price: str = ""
    base: str = ""  # blank is each base
    lowest: str = "0"
    highest: str = "100"
    most_crews: str = ""
    in_force: Written | None = None
    problem: str = ""  # why what is typed is not in force

    @classmethod
    def of(cls, written: Written) -> Self:
        entry = cls(
            "rule", written.name, written.enabled, when=written.when or "", in_force=written
        )
        if isinstance(written, OwnRule):
            price = written.price
            entry.on, entry.is_priced = written.on, price is not None
            is_flat = isinstance(price, float)
            entry.price = f"{Decimal(str(price)).normalize():f}" if is_flat else str(price or "")
            return entry
        entry.form = "share" if written.most_crews_away is None else "crews"
        entry.on, entry.base = "pairing", written.base or ""
        entry.lowest, entry.highest = show_share(written.lowest), show_share(written.highest)
        entry.most_crews = "" if written.most_crews_away is None else str(written.most_crews_away)
        return entry

    @property
    def setting(self) -> str:
        return "own_rules" if self.form == "rule" else "plan_limits"

    @property
    def is_blank(self) -> bool:
        """Just added: there is nothing to lose, so it need not hold up a solve."""
        return not (self.in_force or self.when.strip() or self.most_crews.strip())

    @property
    def is_sound(self) -> bool:
        try:
            self.written()
        except ValueError:
            return False
        return True

    def written(self) -> Written:
        """Raises ValueError, with what to put right."""
        try:
            return self._written()
        except SettingsError as error:
            place, message = next(iter(error.by_setting.items()))
            if message.startswith("In “") and place in ("when", "price"):
                message = f"Put its {'condition' if place == 'when' else 'price'} right."
            raise ValueError(message) from None

    def _written(self) -> Written:
        if not self.name.strip():
            raise ValueError("Give it a name.")
        values: dict[str, object] = {"name": self.name, "enabled": self.enabled}
        if self.form == "crews":
            if not self.most_crews.strip():
                raise ValueError("Give the most crews that may be away.")
            values["most_crews_away"] = read_whole(self.most_crews)
        elif not self.when.strip():
            raise ValueError("Write its condition, or add one from the lists.")
        else:
            values["when"] = self.when.strip()
        if self.form == "rule":
            return OwnRule.checked(values | {"on": self.on, "price": self._price()})
        if self.form == "share":
            values["lowest"] = self._share("lowest", self.lowest.strip() or "0")
            values["highest"] = self._share("highest", self.highest.strip() or "100")
        return PlanLimit.checked(values | {"base": self.base or None})

    def _share(self, name: str, text: str) -> float:
        """A third from a file is shown rounded, and must not become less than a third."""
        held: float = getattr(self.in_force, name, 0.0)
        return held if text == show_share(held) else read_share(text)

    def _price(self) -> float | str | None:
        if not self.is_priced:
            return None
        if not self.price.strip():
            raise ValueError("Give its price, or forbid it.")
        flat = flat_price(self.price)
        return self.price.strip() if flat is None else flat


def flat_price(text: str) -> float | None:
    """Read as any other price is, so "1,250" will do. None for a formula."""
    with suppress(ValueError):
        if len(text.split()) == 1:
            return read_number(text)
    return None
