"""How long a large project takes to save and open, and its plan to check from the command line.

    python -m tests.benchmarks.project_file SCHEDULE PLAN.json [flags of crewdesk check]

Times are CPU seconds.
"""

import contextlib
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from crewdesk.cli.app import run
from crewdesk.files.project.project_file import load_project, save_project


@contextlib.contextmanager
def timed(title: str) -> Iterator[None]:
    began = time.process_time()
    yield
    print(f"{time.process_time() - began:6.2f} s  {title}")


def quietly(*arguments: object) -> None:
    with Path(os.devnull).open("w") as nowhere, contextlib.redirect_stdout(nowhere):
        if run(list(map(str, arguments))) > 1:
            sys.exit("That can't be checked.")


def main(arguments: list[str], path: Path) -> None:
    with timed("check --json"):
        quietly("check", *arguments, "--json")
    quietly("check", *arguments, "--save", path)
    with timed("open the project"):
        project = load_project(path)
    with timed("judge its plan"):
        judged = project.scenarios[0].evaluation
    with timed("save it"):
        save_project(path, project)
    schedule = project.schedule
    print(
        f"{len(schedule.flights):,} flights, {len(schedule.deadheads):,} deadhead flights, "
        f"{len(judged.pairings):,} pairings; {path.stat().st_size / 2**20:.1f} MB"
    )


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1:], Path(folder, "large.crewdesk"))
