"""--save: a command's plans as a project, for the window and for crewdesk report."""

from pathlib import Path
from typing import Annotated

import typer

from crewdesk.cli.terminal import note
from crewdesk.files.atomic import require_writable
from crewdesk.model.errors import InputError
from crewdesk.planning.project import SUFFIX, Project


def _savable(path: Path | None) -> Path | None:
    """Found out before the long work."""
    if path is not None:
        if path.suffix.lower() != SUFFIX:
            raise InputError(f"--save: {path} is not a project's name. End it with {SUFFIX}.")
        require_writable(path)
    return path


SaveOption = Annotated[
    Path | None,
    typer.Option(
        "--save", metavar="FILE.crewdesk", callback=_savable, help="Also save it as a project."
    ),
]


def save_as(path: Path, project: Project) -> None:
    from crewdesk.files.project.project_file import save_project

    save_project(path, project)
    note(f"Saved {path}.")
