"""The CSV with a row for each leg, which `files.plans` reads back."""

import csv
import io
from collections.abc import Sequence
from datetime import date, datetime, timedelta

from crewdesk.files.exports.records import LEG_COLUMNS, Value, leg_records, plan_warning
from crewdesk.files.schedule.own_csv import guarded
from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.words import rounded


def legs_csv(scenario: Scenario, remarks: Sequence[str] = ()) -> bytes:
    warning = plan_warning(scenario, remarks)
    rows = io.StringIO()
    writer = csv.DictWriter(rows, LEG_COLUMNS)
    writer.writeheader()
    for record in leg_records(scenario):
        record["plan_warning"] = warning
        writer.writerow({column: _written(value) for column, value in record.items()})
    text = rows.getvalue()
    # Without the mark Excel garbles other scripts; plain ASCII is safest for other programs.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _written(value: Value) -> str:
    if isinstance(value, str):
        return guarded(value.strip())
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date):
        return value.isoformat(timespec="minutes") if isinstance(value, datetime) else str(value)
    if isinstance(value, timedelta):
        return str(value // timedelta(minutes=1))
    if isinstance(value, int):
        return str(value)
    return f"{rounded(value, 2).normalize():f}"
