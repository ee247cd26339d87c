"""Writing the report or an export, as the file's ending says. Qt loads only for what is drawn."""

from pathlib import Path

from crewdesk.files.atomic import require_writable, write_atomically
from crewdesk.files.exports.legs_csv import legs_csv
from crewdesk.files.exports.records import plan_warning
from crewdesk.files.plans.plan_json import json_text, plan_to_data
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing
from crewdesk.report.order import Order, Progress, unwatched
from crewdesk.tables.scope import WHOLE_PLAN

KINDS = {
    ".pdf": "PDF report",
    ".xlsx": "Excel workbook",
    ".csv": "Legs CSV",
    ".json": "Plan JSON",
    ".png": "PNG picture",
    ".svg": "SVG picture",
}
OF_SEVERAL_PLANS = ".pdf", ".xlsx"
DRAWN = ".pdf", ".png", ".svg"
_LAYOUT_SHARE = 0.4


def kind_of(path: Path) -> str:
    if (suffix := path.suffix.lower()) not in KINDS:
        raise InputError(
            f"“{path}” is not a kind that can be written. The endings are {listing(KINDS)}."
        )
    return suffix


def save(path: Path, order: Order, progress: Progress = unwatched) -> tuple[str, ...]:
    """Returns any cautions. If it fails or is cancelled, an older file is left as it was."""
    kind = kind_of(path)
    if kind not in OF_SEVERAL_PLANS and len(order.scenarios) > 1:
        names = listing(scenario.name for scenario in order.scenarios)
        raise InputError(f"A {KINDS[kind]} holds one plan. Choose one of {names}.")
    if kind not in OF_SEVERAL_PLANS and order.scope != WHOLE_PLAN:
        raise InputError(
            f"A {KINDS[kind]} holds a whole plan. Choose bases, dates or pairings only for a PDF "
            "or a workbook."
        )
    require_writable(path)
    order.scope.require_known([scenario.evaluation for scenario in order.scenarios])
    cautions: tuple[str, ...] = ()
    if kind in DRAWN:
        content, cautions = _drawn(kind, order, progress)
    elif kind == ".xlsx":
        content = _workbook(order, progress)
    else:
        content = _one_plan(kind, order)
    progress(1, "Saving")
    write_atomically(path, content)
    return cautions


def _one_plan(kind: str, order: Order) -> bytes:
    (scenario,) = order.scenarios
    if kind == ".csv":
        return legs_csv(scenario, order.remarks)
    data = plan_to_data(scenario.evaluation) | {"warning": plan_warning(scenario, order.remarks)}
    return f"{json_text(data)}\n".encode()


def _workbook(order: Order, progress: Progress) -> bytes:
    from crewdesk.delays.simulation.outcome_tables import delay_tables
    from crewdesk.delays.simulation.outlook import outlook
    from crewdesk.files.exports.workbook import workbook
    from crewdesk.tables.lead_figures import lead_table

    progress(0, "Simulating delays")
    return workbook(
        order.scenarios,
        lead_tables=[lead_table(order.scenarios, outlook, order.project.scenarios)],
        published=order.project.published_scenario,
        scope=order.scope,
        delay_tables=delay_tables(order.scenarios, order.project.delays.actual),
        locked=order.locked,
        remarks=order.remarks,
        progress=progress,
    )


def _drawn(kind: str, order: Order, progress: Progress) -> tuple[bytes, tuple[str, ...]]:
    from crewdesk.report import compose, fonts, output, pictures

    if kind != ".pdf":
        cautions = fonts.font_cautions(order)
        return (pictures.png if kind == ".png" else pictures.svg)(order, progress), cautions
    report = compose.compose(order, lambda share, step: progress(_LAYOUT_SHARE * share, step))
    rest = 1 - _LAYOUT_SHARE
    content = output.pdf(report, lambda share, step: progress(_LAYOUT_SHARE + rest * share, step))
    return content, report.cautions
