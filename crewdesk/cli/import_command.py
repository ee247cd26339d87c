"""crewdesk import: any schedule, as Crewdesk's own CSV."""

import sys
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from crewdesk.cli.terminal import note, write_utf8
from crewdesk.model.errors import InputError
from crewdesk.model.words import count, listing

_WHICH, _TIME, _TABLE = "Which flights", "Times", "The table"
_USUALLY_LISTED = 100


def _flag(name: str, value: str, help: str, panel: str) -> object:
    return typer.Option(name, metavar=value, help=help, rich_help_panel=panel)


def import_(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="CSV, text, workbooks, SSIM files or folders."),
    ],
    first: Annotated[
        str | None, _flag("--from", "DATE", "The first date, as 2027-03-01.", _WHICH)
    ] = None,
    last: Annotated[str | None, _flag("--to", "DATE", "The last date, included.", _WHICH)] = None,
    carriers: Annotated[
        list[str] | None, _flag("--carrier", "A,B", "Only these carriers.", _WHICH)
    ] = None,
    fleets: Annotated[
        list[str] | None, _flag("--fleet", "A,B", "Only these fleets.", _WHICH)
    ] = None,
    times: Annotated[
        Literal["local", "utc", "clock"] | None,
        typer.Option(
            "--times",
            case_sensitive=False,
            help="What times without an offset are in.",
            rich_help_panel=_TIME,
        ),
    ] = None,
    clock: Annotated[
        str | None,
        _flag("--clock", "ZONE", "All times are on this zone's clock: Europe/Madrid.", _TIME),
    ] = None,
    zones: Annotated[
        list[str] | None,
        _flag("--zone", "CODE=ZONE", "An airport's zone: XYZ=Asia/Tokyo or XYZ=+09:00.", _TIME),
    ] = None,
    date_order: Annotated[
        Literal["dmy", "mdy"] | None,
        typer.Option(
            "--date-order",
            case_sensitive=False,
            help="Whether 01/03/2027 has its day or its month first.",
            rich_help_panel=_TIME,
        ),
    ] = None,
    week_starts: Annotated[
        Literal["mon", "sun"] | None,
        typer.Option(
            "--week-starts",
            case_sensitive=False,
            help="The first day, where days of the week are digits or marks.",
            rich_help_panel=_TIME,
        ),
    ] = None,
    sheet: Annotated[
        str | None, _flag("--sheet", "NAME", "The sheet of a workbook, or * for all.", _TABLE)
    ] = None,
    header_row: Annotated[
        int | None, _flag("--header-row", "N", "The row of the headings, or 0 for none.", _TABLE)
    ] = None,
    columns: Annotated[
        list[str] | None,
        _flag("--column", "FIELD=HEADING", "A field's column, by heading or number.", _TABLE),
    ] = None,
    ignored: Annotated[
        list[str] | None,
        _flag("--ignore-column", "HEADING", "A column that says nothing of the flights.", _TABLE),
    ] = None,
    skip_bad_rows: Annotated[
        bool, typer.Option("--skip-bad-rows", help="List the bad rows, and import the rest.")
    ] = False,
    list_all: Annotated[
        bool, typer.Option("--list-all", help="List every bad row and warning, however many.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.csv", help="Write to this file.")
    ] = None,
    deadheads_output: Annotated[
        Path | None,
        typer.Option(
            "--deadheads-to",
            metavar="FILE.csv",
            help="Write the trains, buses and other carriers' legs to this file.",
        ),
    ] = None,
) -> None:
    """Read any schedule, and print it as Crewdesk's schedule CSV."""
    from crewdesk.files.schedule import ImportOptions, read_schedule
    from crewdesk.files.schedule.own_csv import save_schedule, schedule_csv
    from crewdesk.model.schedule.flights import Schedule

    targets = [path for path in (output, deadheads_output) if path]
    for index, target in enumerate(targets):
        if any(target.resolve() == file.resolve() for file in (*files, *targets[:index])):
            raise InputError(f"{target} is named twice, and would be lost. Choose another name.")
    options = ImportOptions(
        first=_date(first, "--from"),
        last=_date(last, "--to"),
        times=times,
        clock=clock or "",
        sunday_first=None if week_starts is None else week_starts == "sun",
        ignored=frozenset(ignored or ()),
        day_first=None if date_order is None else date_order == "dmy",
        zones={
            code.upper(): zone for code, zone in _pairs(zones, "--zone", "XYZ=Asia/Tokyo").items()
        },
        carriers=_names(carriers),
        fleets=_names(fleets),
        sheet=sheet,
        header_row=header_row,
        columns=_columns(columns),
        skip_bad_rows=skip_bad_rows,
    )
    try:
        imported = read_schedule(
            files, options, most_listed=sys.maxsize if list_all else _USUALLY_LISTED
        )
    except InputError as error:
        raise (InputError(str(error)) if list_all else error) from None
    for text in imported.notes:
        note(text)
    schedule = imported.schedule
    if output:
        save_schedule(output, schedule)
    else:
        write_utf8(schedule_csv(schedule))
    if deadheads_output:
        save_schedule(deadheads_output, Schedule(schedule.deadheads))
    elif schedule.deadheads:
        note("--deadheads-to FILE.csv saves the deadhead flights, for --deadheads.")
    days = [flight.departure.date() for flight in schedule.flights]
    note(
        f"Imported {count(len(days), 'flight')} at {count(len(schedule.airports), 'airport')}, "
        f"from {min(days)} to {max(days)}."
        + (f" Skipped {count(imported.skipped, 'bad row')}." if imported.skipped else "")
        + (f" The bases are {listing(imported.bases)}." if imported.bases else "")
    )


def _date(text: str | None, flag: str) -> date | None:
    from crewdesk.files.schedule.times.cells import parse_stamp

    if text is None:
        return None
    try:
        day = parse_stamp(text).day
    except ValueError as error:
        raise InputError(f"{flag}: {error}") from None
    if day is None:
        raise InputError(f"{flag}: “{text}” is not a date. Write it as 2027-03-01.")
    return day


def _names(given: list[str] | None) -> frozenset[str]:
    return frozenset(filter(None, (name.strip() for name in ",".join(given or ()).split(","))))


def _pairs(given: list[str] | None, flag: str, example: str) -> dict[str, str]:
    pairs = {}
    for text in given or ():
        name, equals, value = text.partition("=")
        if not equals or not name.strip():
            raise InputError(f"{flag}: “{text}” is not a name and a value. Write it as {example}.")
        pairs[name.strip()] = value.strip()
    return pairs


def _columns(given: list[str] | None) -> dict[str, str]:
    from crewdesk.files.schedule.columns.roles import FIELDS

    pairs = {name.lower(): to for name, to in _pairs(given, "--column", "departure=STD").items()}
    if unknown := [name for name in pairs if name not in FIELDS]:
        raise InputError(f"--column: there is no field {unknown[0]}. Use {', '.join(FIELDS)}.")
    return pairs
