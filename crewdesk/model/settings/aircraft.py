"""How aircraft pass delay on from one flight to their next."""

from crewdesk.model.settings.declaration import ByAirport, Minutes, Section, setting


class Aircraft(Section):
    counted: bool = setting(
        True,
        "Plan against the aircraft",
        "",
        "Least delay: weigh only the delay that crews add to the aircraft's own.",
    )
    infer_rotations: bool = setting(
        True,
        "Infer rotations",
        "",
        "Where a fleet has no tail numbers, its aircraft leave a station first in, first out.",
    )
    min_turn: Minutes = setting(
        30, "Minimum turn", "minutes", "The least time that an aircraft needs at the gate."
    )
    min_turn_at: ByAirport[Minutes] = setting(
        {}, "Minimum turn by airport", "minutes", "Replaces the minimum turn at an airport."
    )
    long_tails: bool = setting(
        True,
        "Overruns lean late",
        "",
        "With no history, knock-on delay counts on a few very late flights, as in life. "
        "Off, overruns are Normal.",
    )

    def turn_at(self, airport: str) -> int:
        return self.min_turn_at.get(airport, self.min_turn)
