"""The commands, and how each way of ending becomes a message and an exit code."""

import difflib
import glob
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from crewdesk import __version__
from crewdesk.cli.check_command import check
from crewdesk.cli.compare_command import compare
from crewdesk.cli.demo_command import demo
from crewdesk.cli.fit_command import fit
from crewdesk.cli.flag_groups import with_groups_spread
from crewdesk.cli.import_command import import_
from crewdesk.cli.open_command import open_window
from crewdesk.cli.repair_command import repair
from crewdesk.cli.report_command import report
from crewdesk.cli.roll_out_command import roll_out
from crewdesk.cli.simulate_command import simulate
from crewdesk.cli.solve_command import solve
from crewdesk.cli.terminal import complain, prepare_streams, show
from crewdesk.model.errors import InputError
from crewdesk.model.words import count
from crewdesk.paths import user_folder

BAD_INPUT, OUR_FAULT = 2, 3
MOST_PROBLEMS = 200
_LISTS_OF_FILES = "--history", "--deadheads"

COMMANDS: dict[str, Callable[..., None]] = {
    "open": open_window,
    "demo": demo,
    "solve": solve,
    "compare": compare,
    "check": check,
    "import": import_,
    "repair": repair,
    "roll-out": roll_out,
    "fit": fit,
    "simulate": simulate,
    "report": report,
}

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _name, _command in COMMANDS.items():
    app.command(_name)(with_groups_spread(_command))


def _show_version(wanted: bool) -> None:
    if wanted:
        show(f"crewdesk {__version__}")
        raise typer.Exit


@app.callback()
def _crewdesk(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Legal, cheap airline crew pairings that stand up to late flights.

    With no command, or with only a schedule or project FILE, it opens the window.
    """


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and give its exit code."""
    prepare_streams()
    try:
        app(spelled_out(arguments), prog_name="crewdesk")
    except SystemExit as ending:
        return int(ending.code or 0)
    except InputError as error:
        problems = list(error.problems)
        if (more := len(problems) - MOST_PROBLEMS) > 0:
            problems[MOST_PROBLEMS:] = [f"And {count(more, 'more problem')}."]
        complain(*problems)
        return BAD_INPUT
    except Exception as error:
        complain(f"Crewdesk failed unexpectedly ({type(error).__name__}: {error}). {_logged()}")
        return OUR_FAULT
    return 0


def spelled_out(arguments: Sequence[str]) -> list[str]:
    """The command line with the shorthands that typer lacks written in full."""
    if sys.platform == "win32":  # whose shells leave *.csv to the program
        arguments = [name for word in arguments for name in _matches(word)]
    if not arguments:
        return ["open"]
    first = arguments[0]
    if first.startswith("-"):
        return list(arguments)
    if first in COMMANDS:
        listed = set(arguments) & set(_LISTS_OF_FILES)
        return [first, *(_one_file_a_flag(first, arguments[1:]) if listed else arguments[1:])]
    if not Path(first).suffix and not Path(first).exists():
        close = difflib.get_close_matches(first, COMMANDS, n=1)
        advice = f"Did you mean {close[0]}?" if close else "crewdesk --help lists the commands."
        raise InputError(f"There is no command or file named {first!r}. {advice}")
    return ["open", *arguments]


def _matches(word: str) -> list[str]:
    return (sorted(glob.glob(word)) if "*" in word or "?" in word else []) or [word]  # noqa: PTH207


def _one_file_a_flag(name: str, arguments: Sequence[str]) -> Iterator[str]:
    """`--history a b` becomes `--history a --history b`, once the command has its arguments."""
    parameters = typer.main.get_command(app).commands[name].params  # type: ignore[attr-defined]
    switches = {
        f for p in parameters if getattr(p, "is_flag", False) for f in (*p.opts, *p.secondary_opts)
    }
    unnamed = sum(not parameter.opts[0].startswith("-") for parameter in parameters)
    listing = ""
    for before, word in pairwise([name, *arguments]):
        is_value = before.startswith("-") and "=" not in before and before not in switches
        if word.startswith("-") or is_value:
            listing = before if unnamed <= 0 and before in _LISTS_OF_FILES else ""
        elif listing:
            yield listing
        else:
            unnamed -= 1
        yield word


def _logged() -> str:
    path = user_folder("logs") / "command-line.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        report = f"crewdesk {__version__} {sys.argv[1:]}\n{traceback.format_exc()}"
        path.write_text(report, encoding="utf-8", errors="backslashreplace")
    except OSError:
        return "Please report it."
    return f"Please report it, with {path}."
