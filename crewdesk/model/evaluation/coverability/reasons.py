"""Why no legal pairing can cover a flight, with a remedy."""

from crewdesk.model.evaluation.judge import Judge
from crewdesk.model.rules.readings import read_rules
from crewdesk.model.schedule.flights import Flight


class Coverability:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge

    def why_not_alone(self, flight: Flight) -> str | None:
        """Why it fits no duty by itself, flown by a fresh crew from its own origin."""
        rulebook = self._judge.rulebook
        trip = rulebook.trip(flight.origin, None, [[rulebook.sector(flight, False)]])
        rules = [rule for rule in rulebook.rules if rule.name != "ends_at_base"]
        for reading in read_rules(rules, trip, [flight], only_broken=True):
            return f"{reading.violation.message} {reading.rule.remedy}"
        return None

    def why_not_at_a_glance(self, flight: Flight) -> str | None:
        """A sure reason that takes no search to find."""
        return self.why_not_alone(flight)

    def why_not(self, flight: Flight) -> str | None:
        """None if a legal pairing can cover it."""
        return self.why_not_alone(flight)
