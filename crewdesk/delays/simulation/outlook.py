"""A scenario's simulation, flown once for all the views that show it."""

import weakref

from crewdesk.delays.simulation.monte_carlo import Simulation, usual_runs
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.tables.lead_figures import Outlook

_simulated: dict[tuple[int, int, int], Simulation] = {}


def simulated(scenario: Scenario, runs: int | None = None, seed: int = 0) -> Simulation:
    """Kept for as long as the scenario is."""
    runs = runs or usual_runs(scenario.schedule)
    key = id(scenario), runs, seed
    if key not in _simulated:
        _simulated[key] = Simulation(scenario.evaluation, runs, seed)
        weakref.finalize(scenario, _simulated.pop, key, None)
    return _simulated[key]


def outlook(scenario: Scenario) -> Outlook:
    """The two lead figures that rest on delays. The first call takes up to a few seconds."""
    network = simulated(scenario).network
    return Outlook(float(network.crew_caused_minutes.mean()), float(network.time_outs.mean()))
