"""All that the command line prints: results to standard output, the rest to standard error."""

import codecs
import ctypes
import errno
import io
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from rich.console import Console, RenderableType
from rich.text import Text

from crewdesk.cli.layout import harmless, laid_out, plain
from crewdesk.files.plans.plan_json import json_text
from crewdesk.model.errors import InputError
from crewdesk.tables.table import Table

Bar = Callable[[float, str], None]

SECONDS_BETWEEN_LOG_LINES = 10
_ERROR_ICON = 0x10
_STAND_INS = {"–": "-", "—": "-", "−": "-", "→": "->", "×": "x", "…": "...", "·": "|", "±": "+-"}


def prepare_streams() -> None:
    """Make printing safe under any code page, and in a windowed program that has no streams."""
    codecs.register_error("crewdesk", _stand_in)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="crewdesk")


def note(text: str, style: str = "") -> None:
    _print(plain(text, style), stderr=True)


def complain(*lines: str) -> None:
    """Say why the program ends. Started from the Start menu, it has only a message box for that."""
    for line in lines:
        note(line, "red")
    if sys.platform == "win32" and sys.__stderr__ is None:
        ctypes.windll.user32.MessageBoxW(None, "\n".join(lines), "Crewdesk", _ERROR_ICON)


def show(text: str = "", style: str = "") -> None:
    _print(plain(text, style))


def show_table(table: Table) -> None:
    for part in laid_out(table, Console().width):
        if isinstance(part, str):
            show_lines([part])
        else:
            _print(part)


def show_lines(lines: Iterable[str]) -> None:
    """Unstyled and unwrapped, and so quick however many there are."""
    with _writing(sys.stdout):
        sys.stdout.writelines(f"{harmless(line)}\n" for line in lines)
        sys.stdout.flush()


def show_json(data: object) -> None:
    write_utf8(json_text(data) + "\n")


def write_utf8(text: str) -> None:
    """For output that is a file's content, whose encoding must not depend on the console."""
    with _writing(sys.stdout):
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
        sys.stdout.buffer.flush()


@contextmanager
def progress_bar(title: str) -> Iterator[Bar]:
    """Yields `bar(share done, phase)`. Where there is no terminal, it logs a line now and then."""
    console = _Console(stderr=True)
    if not console.is_interactive:
        yield _log_lines(title)
        return
    from rich import progress

    with progress.Progress(
        progress.BarColumn(20),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=console,
        transient=True,
        redirect_stdout=False,
    ) as display:
        console.show_cursor()  # or a second Ctrl-C, which ends the process, would leave it hidden
        task = display.add_task(plain(title).plain, total=1)

        def bar(share: float, phase: str) -> None:
            description = plain(f"{title}: {phase}").plain[: max(10, console.width - 36)]
            display.update(task, completed=min(share, 0.99), description=description)

        yield bar


def _log_lines(title: str) -> Bar:
    last = time.monotonic()

    def log(share: float, phase: str) -> None:
        nonlocal last
        if time.monotonic() - last >= SECONDS_BETWEEN_LOG_LINES:
            last = time.monotonic()
            note(f"{title}: {phase} ({share:.0%})")

    return log


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which for `check` means a broken rule."""
        _discard(self.file)


def _print(content: RenderableType, *, stderr: bool = False) -> None:
    console = _Console(stderr=stderr, highlight=False)
    # A script that reads messages wants each on one line.
    unwrapped = stderr and isinstance(content, Text) and not console.is_terminal
    with _writing(console.file):
        if console.is_terminal or unwrapped:
            console.print(content, soft_wrap=unwrapped)
            return
        with console.capture() as captured:
            console.print(content)
        console.file.write(re.sub(r" +$", "", captured.get(), flags=re.MULTILINE))
        console.file.flush()


@contextmanager
def _writing(stream: IO[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        _discard(stream)
        # A reader such as `head` has seen enough. Windows reports that as EINVAL.
        if error.errno not in (errno.EPIPE, errno.EINVAL) and stream is not sys.stderr:
            raise InputError(f"The output could not be written: {error.strerror}.") from None


def _discard(stream: IO[str]) -> None:
    """Send what is still to come nowhere, or Python would fail again as it exits."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, stream.fileno())
    os.close(nowhere)


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letters = error.object[error.start : error.end]
    return "".join(_STAND_INS.get(each) or ascii(each)[1:-1] for each in letters), error.end
