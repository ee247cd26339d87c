"""crewdesk [FILE]"""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli.terminal import complain
from crewdesk.planning.project import Project

NO_WINDOW = 2
_DISPLAY_VARIABLES = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"


def open_window(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="A schedule or a project.")
    ] = None,
) -> None:
    """Open the window, with a schedule or a project. The word open can be left out."""

    def give_up(reason: str) -> int:
        advice = "The other commands need no display. crewdesk --help lists them."
        complain(f"The window can't open: {reason}", advice)
        return NO_WINDOW

    raise typer.Exit(run_window(give_up, path=file))


def run_window(
    give_up: Callable[[str], int], path: Path | None = None, project: Project | None = None
) -> int:
    """The window's exit code, or `give_up(reason)` where it can't be shown."""
    on_x11_or_wayland = sys.platform not in ("win32", "darwin")
    if on_x11_or_wayland and not any(map(os.environ.get, _DISPLAY_VARIABLES)):
        return give_up("there is no display.")
    try:
        from crewdesk.ui.display import connect_to_display
    except ImportError as error:
        return give_up(f"a system library that Qt needs is missing ({error}).")
    connect_to_display(give_up)

    from crewdesk.ui.app import run

    return run(path, project)
