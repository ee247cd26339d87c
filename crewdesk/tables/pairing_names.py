"""How a pairing is called in every table: by its name, with its number in the plan beside it."""

from crewdesk.model.evaluation.evaluator import Evaluation
from crewdesk.tables.table import BLANK, Cell


def pairing_name(evaluation: Evaluation, number: int) -> str:
    """As in "DEN014 #12". A name recurs on other dates, and the number tells those apart."""
    name = evaluation.plan.pairings[number - 1].name
    return f"{name} #{number}" if name else str(number)


def pairing_cell(evaluation: Evaluation, number: int | None) -> Cell:
    """Its value is the number."""
    return Cell(number, pairing_name(evaluation, number)) if number else BLANK


def crews_name(evaluation: Evaluation, number: int) -> str:
    """For crews, who know a pairing by its name and date."""
    return evaluation.plan.pairings[number - 1].name or f"Pairing {number}"
