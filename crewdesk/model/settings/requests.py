"""What the planner asks of particular pairings and connections."""

from crewdesk.model.pairing import Pairing
from crewdesk.model.settings.declaration import Name, Section, setting

Connection = tuple[Name, Name]


class Requests(Section):
    """A connection is two flights in a row in a pairing, over a sit or a rest."""

    locked: tuple[Pairing, ...] = setting(
        (), "Locked pairings", "", "Kept exactly as they are while the rest is solved."
    )
    forbidden: tuple[Connection, ...] = setting(
        (),
        "Forbidden connections",
        "flight ids",
        "No crew takes the second flight after the first.",
    )
    required: tuple[Connection, ...] = setting(
        (),
        "Required connections",
        "flight ids",
        "Every crew on either flight takes both, the second straight after the first.",
    )
