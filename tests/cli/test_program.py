"""The program as a whole: how it starts, prints and ends."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from crewdesk import __version__
from crewdesk.cli import app, check_command, terminal

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full or X11")
PROGRAM = sys.executable, "-m", "crewdesk"


def process(*arguments, stdout=subprocess.PIPE, **variables):
    environment = {name: value for name, value in (os.environ | variables).items() if value}
    return subprocess.run(
        arguments, stdout=stdout, stderr=subprocess.PIPE, env=environment, check=False, timeout=300
    )


@pytest.fixture
def checking(two_flights, write):
    plan = {"pairings": [{"base": "HKG", "duties": [[{"id": "F1"}, {"id": "F2"}]]}]}
    return *PROGRAM, "check", two_flights, write("航班.json", plan)


def test_version(crewdesk):
    assert crewdesk("--version") == (0, f"crewdesk {__version__}\n", "")


@pytest.mark.parametrize("command", app.COMMANDS)
def test_every_command_has_help(crewdesk, command):
    ran = crewdesk(command, "--help")
    assert (ran.code, f"crewdesk {command}" in ran.out) == (0, True)


def test_a_mistyped_command_is_not_opened_as_a_file(crewdesk):
    ran = crewdesk("slove", "march.csv")
    assert (ran.code, "Did you mean solve?" in ran.err) == (2, True)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("", "open"),
        ("march.csv", "open march.csv"),
        ("solve s --history a b --until 1", "solve s --history a --history b --until 1"),
        ("compare --json s t --history a b", "compare --json s t --history a --history b"),
        ("check s p --relief --deadheads a b", "check s p --relief --deadheads a --deadheads b"),
        ("check s --deadheads a p", "check s --deadheads a p"),
        ("solve --base HKG --history a s", "solve --base HKG --history a s"),
    ],
)
def test_shorthands(typed, meant):
    assert app.spelled_out(typed.split()) == meant.split()


def test_our_own_fault_is_logged_and_shows_no_traceback(crewdesk, monkeypatch, tmp_path):
    monkeypatch.setattr(check_command, "load_judged", lambda *_: 1 / 0)
    ran = crewdesk("check", "a.csv", "b.json")
    (log,) = tmp_path.glob("home/logs/*")
    assert (ran.code, str(log) in ran.err, "Traceback" in ran.err) == (3, True, False)
    assert "Traceback" in log.read_text(encoding="utf-8")


@pytest.mark.parametrize("has_console", [True, False])
def test_windows_without_a_console_shows_a_message_box(monkeypatch, has_console):
    console = sys.stderr if has_console else None
    windows = SimpleNamespace(platform="win32", __stderr__=console, stderr=sys.stderr)
    monkeypatch.setattr(terminal, "sys", windows)
    monkeypatch.setattr(ctypes, "windll", Mock(), raising=False)
    terminal.complain("One.", "Two.")
    shown = [call.args[1] for call in ctypes.windll.user32.MessageBoxW.call_args_list]
    assert shown == ([] if has_console else ["One.\nTwo."])


def test_a_code_page_that_lacks_a_letter(checking):
    ran = process(*checking, PYTHONIOENCODING="cp1252")
    assert ran.returncode == 0
    assert rb"\u822a\u73ed" in ran.stdout


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_reader_that_has_gone_changes_no_exit_code(checking, flags):
    reader, writer = os.pipe()
    os.close(reader)
    ran = process(*checking, *flags, stdout=writer)
    os.close(writer)
    assert (ran.returncode, b"Error" in ran.stderr) == (0, False)


@linux
def test_a_full_disk_is_not_a_success(checking):
    with Path("/dev/full").open("wb") as full:
        ran = process(*checking, "--json", stdout=full)
    assert ran.returncode == 2
    assert ran.stderr.endswith(b"The output could not be written: No space left on device.\n")


def test_solving_our_own_csv_loads_neither_pandas_nor_qt(two_flights):
    script = (
        "import sys; from crewdesk.cli.app import run; code = run(sys.argv[1:]);"
        "sys.exit(code or ' '.join({'pandas', 'PySide6'} & set(sys.modules)) or 0)"
    )
    ran = process(sys.executable, "-c", script, "solve", two_flights)
    assert ran.returncode == 0, ran.stderr


@linux
@pytest.mark.parametrize("platform", ["", "no-such-platform"])
def test_the_window_says_when_it_cannot_open(platform):
    ran = process(*PROGRAM, QT_QPA_PLATFORM=platform)
    assert (ran.returncode, ran.stderr.startswith(b"The window can't open")) == (2, True)


@linux
def test_the_demo_succeeds_where_qt_cannot_start():
    ran = process(*PROGRAM, "demo", QT_QPA_PLATFORM="no-such-platform")
    assert (ran.returncode, b"Table 6" in ran.stdout) == (0, True)


@pytest.mark.parametrize(
    ("start", "given", "threads"),
    [
        ("from crewdesk.__main__ import main; main()", "", b"1"),
        ("from crewdesk.__main__ import main; main()", "3", b"3"),
        ("import crewdesk; crewdesk.sample_schedule()", "", b"None"),
    ],
)
def test_only_the_program_itself_limits_blas_threads(start, given, threads):
    tell = "import atexit, os; atexit.register(lambda: print(os.getenv('OPENBLAS_NUM_THREADS')))"
    ran = process(sys.executable, "-c", f"{tell}; {start}", "--version", OPENBLAS_NUM_THREADS=given)
    assert ran.stdout.split()[-1] == threads
