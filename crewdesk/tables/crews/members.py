"""How many people a pairing's crew is, for booking their rooms and seats."""

from crewdesk.model.evaluation.evaluator import Evaluation


def members(evaluation: Evaluation) -> int | None:
    """None where the settings don't say, as for cabin crew."""
    settings = evaluation.settings
    if settings.rules.cabin_crew:
        return None
    return 1 if settings.practice.seats == "relief" else 2


def members_note(evaluation: Evaluation, booked: str) -> str:
    size = members(evaluation)
    if size is None:
        return f"Each crew needs a {booked} for each of its members."
    if size == 1:
        return f"Each crew is one relief pilot, and needs one {booked}."
    note = f"Each crew needs two {booked}s, for its captain and first officer."
    pilots = map(evaluation.settings.practice.pilots_on, evaluation.schedule.flights)
    return f"{note} Relief pilots are planned apart." if max(pilots, default=0) > 2 else note
