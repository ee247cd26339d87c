"""Stand-ins for a solver that is busy for long. Each runs in a real process of its own."""

import time

from crewdesk.model.evaluation.plan import Plan
from crewdesk.model.pairing import Leg, Pairing
from crewdesk.solver.progress import Progress
from crewdesk.ui.solving import child, process

_serve = child.serve


def deaf(pipe):
    """Like CBC, it finds a plan and then hears nothing."""
    _run(pipe, lambda should_stop: False)


def polite(pipe):
    _run(pipe, lambda should_stop: should_stop())


def laboured(pipe):
    """It hears, but takes long to make its last plan."""
    _run(pipe, lambda should_stop: should_stop() and not time.sleep(process.PATIENCE + 0.3))


def _run(pipe, hears):
    def plans(job, on_progress, should_stop):
        settings = job.variants[0].for_schedule(job.schedule)
        singles = (Pairing(settings.bases[0], ((Leg(f.id),),)) for f in job.schedule.flights)
        plan = Plan(tuple(singles), settings, "stopped")
        on_progress(Progress(0, settings.objective.model, "Searching", 0.1, 0.5, 2000, 1500, plan))
        while not hears(should_stop):
            time.sleep(0.01)
        yield plan

    child._warm_up, child._plans = lambda: None, plans
    _serve(pipe)
