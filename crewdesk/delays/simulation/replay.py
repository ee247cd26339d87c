"""A plan flown once, with the overruns that its flights really had."""

from dataclasses import dataclass

from crewdesk.delays.simulation.crews_alone import CrewsAlone, fly_crews_alone
from crewdesk.delays.simulation.draws import flown_id, recorded
from crewdesk.delays.simulation.network import Network, fly_network
from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.planning.delay_data import Actual


@dataclass(frozen=True, eq=False)
class Replay:
    network: Network
    crews_alone: CrewsAlone
    unrecorded: int  # flights to crew with no actual time, which have no overrun

    @property
    def crew_caused_minutes(self) -> float:
        return float(self.network.crew_caused_minutes[0])

    @property
    def time_outs(self) -> int:
        return int(self.network.time_outs[0])

    @property
    def held_minutes(self) -> float:
        """The paper's measure, with no aircraft."""
        return float(self.crews_alone.held_minutes[0])

    @property
    def figures(self) -> dict[str, float]:
        network, alone = self.network, self.crews_alone
        return {
            "replay_held_flights": int(alone.held_flights[0]),
            "replay_held_minutes": self.held_minutes,
            "replay_duties_over_limit": int(alone.duties_over_limit[0]),
            "replay_short_rests": int(alone.short_rests[0]),
            "replay_unrecorded_flights": self.unrecorded,
            "replay_knock_on_minutes": float(network.knock_on_minutes[0]),
            "replay_aircraft_alone_minutes": float(network.aircraft_alone_minutes[0]),
            "replay_crew_caused_minutes": self.crew_caused_minutes,
            "replay_late_flights": int(network.late_flights[0]),
            "replay_crew_caused_late_flights": int(network.crew_caused_late_flights[0]),
            "replay_time_outs": self.time_outs,
            "replay_rests_cut_short": int(network.short_rests[0]),
        }


def replay(evaluation: Evaluation, actual: Actual) -> Replay:
    overruns = recorded(actual.overruns)
    return Replay(
        fly_network(evaluation, overruns, runs=1),
        fly_crews_alone(evaluation, overruns, runs=1),
        len(set(map(flown_id, evaluation.schedule.flights)) - actual.overruns.keys()),
    )
