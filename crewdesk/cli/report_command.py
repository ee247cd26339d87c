"""crewdesk report"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from crewdesk.cli.options import day, listed
from crewdesk.cli.terminal import note, progress_bar, show
from crewdesk.model.errors import InputError
from crewdesk.model.words import listing
from crewdesk.planning.out_of_date import outdated
from crewdesk.tables.paper_comparison import warnings_of
from crewdesk.tables.scope import Scope

if TYPE_CHECKING:
    from crewdesk.report.order import Order

_PART = "Part of a plan, for a PDF or a workbook"


@dataclass(frozen=True)
class Part:
    base: Annotated[
        str | None,
        typer.Option(
            "--base", metavar="A,B", help="Only these bases' pairings.", rich_help_panel=_PART
        ),
    ] = None
    first: Annotated[
        date | None,
        typer.Option(
            "--from",
            metavar="DATE",
            parser=day,
            help="Only pairings away on or after this day.",
            rich_help_panel=_PART,
        ),
    ] = None
    last: Annotated[
        date | None,
        typer.Option(
            "--to",
            metavar="DATE",
            parser=day,
            help="Only pairings away on or before this day.",
            rich_help_panel=_PART,
        ),
    ] = None
    pairing: Annotated[
        str | None,
        typer.Option(
            "--pairing", metavar="A,B", help="Only these, by name or number.", rich_help_panel=_PART
        ),
    ] = None

    @property
    def scope(self) -> Scope:
        bases = listed(self.base, "--base", "airport", "HKG,TPE")
        pairings = listed(self.pairing, "--pairing", "pairing", "HKG014,HKG015")
        return Scope(bases, self.first, self.last, pairings)


def report(
    file: Annotated[Path, typer.Argument(metavar="FILE.crewdesk", help="A project with plans.")],
    part: Part,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Its ending says what to write: .pdf, .xlsx, .csv, .json, .png or .svg.",
        ),
    ] = None,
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
            help="PDF: any of summary, comparison, delays, flights, bases, timeline, changes, "
            "book, pairings, hotels, deadheads and settings. Default: all.",
        ),
    ] = None,
    paper: Annotated[
        Literal["a4", "letter"], typer.Option(case_sensitive=False, help="PDF: the paper size.")
    ] = "a4",
    page_per_pairing: Annotated[
        bool, typer.Option("--page-per-pairing", help="PDF: start each pairing on a new page.")
    ] = False,
    pages: Annotated[
        bool,
        typer.Option("--pages", help="Print how many pages the PDF would have, and write nothing."),
    ] = False,
) -> None:
    """Write a project's printable report, or export its plans. Needs no display."""
    from crewdesk.files.project.project_file import load_project
    from crewdesk.report import saving
    from crewdesk.report.order import SECTIONS, Order

    if output is None and not pages:
        raise InputError("Say what to write, such as -o report.pdf. --pages only counts its pages.")
    kind = saving.kind_of(output) if output else ".pdf"
    if kind != ".pdf" and (sections is not None or page_per_pairing or pages):
        raise InputError(f"--sections, --page-per-pairing and --pages are for a PDF, not {output}.")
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
    order = Order(file.stem, project, chosen, wanted, paper, page_per_pairing, stale, part.scope)
    if kind in saving.DRAWN:
        _start_qt()
    if output is None or pages:
        show(str(_page_count(order)))
        return
    with progress_bar(f"Writing {output.name}") as bar:
        cautions = saving.save(output, order, bar)
    for caution in (*warnings_of(chosen), *order.remarks, *cautions):
        note(caution, "yellow")
    others = [name for name in project.names if name not in names and not scenario]
    hint = f" --scenario chooses {listing(others)}." if others else ""
    note(f"Wrote {output}: {listing(names)}.{hint}")


def _page_count(order: "Order") -> int:
    from crewdesk.report.compose import compose

    order.scope.require_known([scenario.evaluation for scenario in order.scenarios])
    with progress_bar("Laying out the pages") as bar:
        return len(compose(order, bar).pages)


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
