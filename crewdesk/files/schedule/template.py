"""A blank schedule to fill in."""

from pathlib import Path

from crewdesk.files.atomic import replacing, write_atomically
from crewdesk.files.schedule.own_csv import COLUMNS, CREW_COLUMNS

HEADINGS = (*COLUMNS, *CREW_COLUMNS)
_TIME = "Date and local time at the airport, such as 2027-03-01 08:05."
_REQUIRED = {
    "origin": "IATA or ICAO code, such as HKG.",
    "destination": "IATA or ICAO code, such as TPE.",
    "departure": _TIME,
    "arrival": _TIME,
}
_OPTIONAL = {
    "id": "A different name for each row. Left blank, one is made.",
    "flight": "Flight number, such as CX400.",
    "tail": "The aircraft's registration.",
    "fleet": "The aircraft type.",
    "overrun_mean": "Minutes by which the flight usually passes its block time.",
    "overrun_slope": "Further minutes for each minute that it leaves late.",
    "overrun_sd": "Standard deviation of the overrun, in minutes.",
    "pilots": "2, 3 or 4. Left blank, the settings decide.",
    "rest_facility": "Class 1, 2 or 3, where there are more than two pilots.",
}


def write_template(path: Path) -> None:
    """A workbook whose cells say what they want, or a CSV of the headings alone."""
    if path.suffix.lower() != ".xlsx":
        write_atomically(path, ",".join(HEADINGS) + "\n")
        return
    import xlsxwriter

    with replacing(path) as draft, draft.open("wb") as file:
        book = xlsxwriter.Workbook(file, {"in_memory": True})
        sheet = book.add_worksheet("Schedule")
        sheet.freeze_panes(1, 0)
        for column, name in enumerate(HEADINGS):
            required, is_time = name in _REQUIRED, _REQUIRED.get(name) == _TIME
            shape = "yyyy-mm-dd hh:mm" if is_time else "General" if "overrun" in name else "@"
            sheet.set_column(
                column, column, 19 if is_time else 14, book.add_format({"num_format": shape})
            )
            sheet.write_string(0, column, name, book.add_format({"bold": required, "bottom": 1}))
            hint = {
                "validate": "any",
                "input_title": "Required" if required else "Optional",
                "input_message": (_REQUIRED | _OPTIONAL)[name],
            }
            sheet.data_validation(0, column, 1, column, hint)
        book.close()
