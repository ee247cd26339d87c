"""How the timeline is drawn. A planner's own choice is remembered; until then it suits the plan."""

from dataclasses import dataclass, fields
from typing import Self

from crewdesk.drawing.pens import COMPACT, ROOMY, Density
from crewdesk.ui.preferences import preferences

FEW = 12  # roomy rows, which a small screen shows all at once


@dataclass(frozen=True)
class Style:
    compact: bool = False
    shared: bool = False  # pairings that don't overlap share a row
    airports_first: bool = False
    local_times: bool = False  # on the bars; otherwise they are on the axis's clock

    @property
    def density(self) -> Density:
        return COMPACT if self.compact else ROOMY

    @classmethod
    def suiting(cls, pairings: int, shared_rows: int) -> Self:
        usual = {"compact": shared_rows > FEW, "shared": pairings > FEW}
        names = (field.name for field in fields(cls))
        return cls(**{name: remembered(name, usual.get(name, False)) for name in names})


def remembered(switch: str, usual: bool) -> bool:
    return bool(preferences().value(f"plan/{switch}", usual, bool))


def remember(switch: str, on: bool) -> None:
    preferences().setValue(f"plan/{switch}", on)
