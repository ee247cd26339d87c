"""How aircraft pass delay on from one flight to their next."""

from crewdesk.model.settings.declaration import ByAirport, Minutes, Section, setting


class Aircraft(Section):
    counted: bool = setting(
        True,
        "Count the aircraft",
        "",
        "Risk weighs only the delay that crews add to the aircraft's own.",
    )
    infer_rotations: bool = setting(
        True,
        "Infer rotations",
        "",
        "With no tail numbers, aircraft leave a station first in, first out.",
    )
    min_turn: Minutes = setting(
        30, "Minimum turn", "minutes", "The least time that an aircraft needs at the gate."
    )
    min_turn_at: ByAirport[Minutes] = setting(
        {}, "Minimum turn by airport", "minutes", "Replaces the minimum turn at an airport."
    )
