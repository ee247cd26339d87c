"""crewdesk report"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from crewdesk.cli.terminal import note, progress_bar
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing
from crewdesk.planning.out_of_date import outdated
from crewdesk.tables.paper_comparison import warnings_of


def report(
    file: Annotated[Path, typer.Argument(metavar="FILE.crewdesk", help="A project with plans.")],
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Its ending says what to write: .pdf, .xlsx, .csv, .json, .png or .svg.",
        ),
    ],
    scenario: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="Repeat it for several. Default: those compared for a PDF or workbook, "
            "and the current one for the rest.",
        ),
    ] = None,
    sections: Annotated[
        str | None,
        typer.Option(
            metavar="A,B",
            help="PDF: any of summary, comparison, delays, flights, bases, timeline, pairings "
            "and settings. Default: all.",
        ),
    ] = None,
    paper: Annotated[
        Literal["a4", "letter"], typer.Option(case_sensitive=False, help="PDF: the paper size.")
    ] = "a4",
    page_per_pairing: Annotated[
        bool, typer.Option("--page-per-pairing", help="PDF: start each pairing on a new page.")
    ] = False,
) -> None:
    """Write a project's printable report, or export its plans. Needs no display."""
    from crewdesk.files.project.project_file import load_project
    from crewdesk.report import saving
    from crewdesk.report.order import SECTIONS, Order

    kind = saving.kind_of(output)
    if kind != ".pdf" and (sections is not None or page_per_pairing):
        raise InputError(f"--sections and --page-per-pairing are for a PDF, not {output.name}.")
    asked = list(SECTIONS) if sections is None else sections.split(",")
    wanted = _among(asked, list(SECTIONS), "--sections", "sections")
    project = load_project(file)
    if not project.scenarios:
        raise InputError(f"{file} has no plans. Solve it in the window, and save it.")
    if scenario:
        names = _among(scenario, project.names, "--scenario", "scenarios")
    elif kind in saving.OF_SEVERAL_PLANS:
        names = list(project.compared or project.names)
    else:
        names = [project.current or project.names[0]]
    chosen = project.named(names)
    stale = outdated(chosen, project.schedule, project.settings)
    order = Order(file.stem, project, chosen, wanted, paper, page_per_pairing, stale)
    if kind in saving.DRAWN:
        _start_qt()
    with progress_bar(f"Writing {output.name}") as bar:
        cautions = saving.save(output, order, bar)
    for caution in (*warnings_of(chosen), *order.remarks, *cautions):
        note(caution, "yellow")
    others = [name for name in project.names if name not in names and not scenario]
    hint = f" --scenario chooses {listing(others)}." if others else ""
    note(f"Wrote {output}: {listing(names)}.{hint}")


def _among(asked: Sequence[str], known: Sequence[str], flag: str, plural: str) -> list[str]:
    """Capitals count only where they tell two names apart."""
    found = []
    for name in map(str.strip, asked):
        alike = [each for each in known if each.casefold() == name.casefold()]
        if name not in known and len(alike) != 1:
            raise InputError(
                f"{flag}: there is no {name!r}. The {plural} are {listing(known, 30)}."
            )
        found.append(name if name in known else alike[0])
    return list(dict.fromkeys(found))


def _start_qt() -> None:
    try:
        from crewdesk.report.fonts import start_without_display
    except ImportError as error:
        raise InputError(
            f"Drawing needs a system library that is missing ({error}). On Debian or Ubuntu, "
            "install libegl1, libgl1, libfontconfig1, libdbus-1-3 and libxkbcommon0."
        ) from None
    start_without_display()
