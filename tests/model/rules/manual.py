"""Fill in the regulations' own tables in docs/rules.md: python -m tests.model.rules.manual

Each limit is the one that the evaluator uses.
"""

import re
from itertools import groupby
from pathlib import Path

from crewdesk.model.rules.limits import UNLIMITED
from crewdesk.model.rules.regulations import (
    cad371,
    easa,
    easa_acclimatisation,
    far117,
    in_flight_rest,
)
from crewdesk.model.rules.trip import EXTENDED, DutyState
from crewdesk.model.settings.pay_presets import PAY_PRESETS, pay_about
from crewdesk.model.words import hours
from tests.model.trips import Trip

PAGE = Path(__file__).parents[3] / "docs" / "rules.md"
_PART = re.compile(r"(<!-- from the code: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
CLASSES = ["Class 1", "Class 2", "Class 3"]
DIFFERENCES = "Over 2 hours, under 4", "4 to 6", "Over 6, to 9", "Over 9"


def table_c():
    yield "Report", *(f"{name}: 3 / 4 pilots" for name in CLASSES)
    reports = "07:00-12:59", "06:00-06:59, 13:00-16:59", "17:00-05:59"
    for report, row in zip(reports, far117.TABLE_C, strict=True):
        yield report, *(f"{hours(row[n])} / {hours(row[n + 1])}" for n in (0, 2, 4))


def acclimatisation():
    yield (
        "Time difference",
        "Acclimatised after",
        *(f"Nights after a trip of {days} days" for days in ("under 2", "2", "3", "4 or more")),
    )
    days, nights = easa_acclimatisation.DAYS_TO_ACCLIMATISE, easa_acclimatisation.NIGHTS_TO_RECOVER
    for row, difference in enumerate(DIFFERENCES):
        yield difference, f"{24 * days[row]} hours", *(map(str, nights[row]) if row else [""] * 4)


def in_flight():
    yield "Pilots", *CLASSES
    for pilots in 3, 4:
        trips = (Trip("easa", "LHR", "23:00", pilots=pilots, facility=n) for n in (1, 2, 3))
        yield (
            str(pilots),
            *(hours(t.fly("DXB", "8:00").sit("3:00").fly("DOH", 60).limit()) for t in trips),
        )


def cabin():
    yield "FDP up to", *(hours(870 + 30 * n) for n in range(8))
    for name, row in zip(CLASSES, in_flight_rest.CABIN_REST, strict=True):
        yield name, *("no" if rest == UNLIMITED else hours(rest) for rest in row)


def extension():
    def limits(report):
        duty = DutyState(report=report, sectors=2)
        is_open = easa.use_table(None, duty, EXTENDED)
        return (hours(duty.limit), str(duty.most_sectors)) if is_open else None

    yield "Report", "FDP", "Most sectors"
    for cells, reports in groupby(range(0, 1440, 15), limits):
        if cells and (reports := list(reports)):
            yield f"{hours(reports[0]):0>5}-{hours(reports[-1] + 14):0>5}", *cells


def table_b():
    yield "Rest before", "1 sector", *"23456", "7 or more"
    for rest, row in zip(("Under 18 hours, or over 30", "18 to 30"), cad371.TABLE_B, strict=True):
        yield rest, *map(hours, row)


def pay():
    yield "Starting point", "Is"
    for name, title in PAY_PRESETS.items():
        yield title, pay_about(name)


def regenerated(text):
    def fill(part):
        titles, *rows = globals()[part[2]]()
        lines = (f"| {' | '.join(row)} |\n" for row in (titles, ["---"] * len(titles), *rows))
        return part[1] + "".join(lines) + part[3]

    return _PART.sub(fill, text)


if __name__ == "__main__":
    PAGE.write_bytes(regenerated(PAGE.read_text(encoding="utf-8")).encode())
