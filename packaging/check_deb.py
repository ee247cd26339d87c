"""Install the .deb, use it as a planner would, and remove it. Run it as root.

    python packaging/check_deb.py dist/*.deb [dist/*.tar.xz]

The program runs as the user nobody, who can't write to its folder, in a network namespace with no
network, with no Python on PATH, and on a virtual screen.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import system_packages
from check_bundle import MODELS, SAMPLE, NewUser, check_command_line
from checking import eventually, expect, output_of
from layout import CONSOLE_PROGRAM, DEB_FOLDER, ROOT

TOOLS = {
    "Xvfb": "xvfb",
    "xdotool": "xdotool",
    "pdftotext": "poppler-utils",
    "desktop-file-validate": "desktop-file-utils",
    "update-mime-database": "shared-mime-info",
}
NOBODY = 65534
LARGEST_DOWNLOAD = 200e6
SHARE = Path("/usr/share")
MANUAL = ROOT / "docs"


def main(deb: Path, archive: Path | None = None) -> None:
    if missing := [package for tool, package in TOOLS.items() if not shutil.which(tool)]:
        expect(system_packages.install("apt-get", missing), "the check's own tools are installed")
    expect(not DEB_FOLDER.exists(), "Crewdesk is not installed yet")
    expect(system_packages.install("apt-get", [str(deb)]), "installs, with its dependencies")
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        os.chown(home, NOBODY, NOBODY)
        user = NewUser(DEB_FOLDER, home, offline_as_nobody())
        try:
            check_desktop()
            check_command_line(user)
            text = output_of("pdftotext", home / "report.pdf", "-")
            expect(all(model in text for model in MODELS), "the PDF names every model", text)
            with virtual_screen():
                check_window(user)
        finally:
            subprocess.run(["dpkg", "--purge", "crewdesk"], stdout=subprocess.DEVNULL)
        expect(not DEB_FOLDER.exists() and user.project.exists(), "is removed; the project stays")
        if archive:
            check_archive(archive, user)
    for download in filter(None, (deb, archive)):
        size = download.stat().st_size
        expect(size < LARGEST_DOWNLOAD, f"{download.name} is {size / 1e6:.0f} MB, under 200")


def offline_as_nobody() -> list[str]:
    unshare, setpriv = (str(shutil.which(tool)) for tool in ("unshare", "setpriv"))
    return [unshare, "--net", setpriv, f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups"]


def check_desktop() -> None:
    entry = SHARE / "applications/crewdesk.desktop"
    faults = output_of("desktop-file-validate", entry)
    expect(entry.is_file() and not faults, "has a valid menu entry", faults)
    expect(any(SHARE.glob("icons/hicolor/48x48/apps/crewdesk.png")), "has an icon")
    typed = "application/x-crewdesk:*.crewdesk" in (SHARE / "mime/globs2").read_text("utf-8")
    opened = "x-crewdesk=crewdesk.desktop" in entry.with_name("mimeinfo.cache").read_text("utf-8")
    expect(typed and opened, "is the program for .crewdesk files")
    expect(output_of("/usr/bin/crewdesk", "--version").startswith("crewdesk "), "is on PATH")


def check_window(user: NewUser) -> None:
    seconds = []
    for _ in range(5):
        started = time.monotonic()
        with window(user, "Crewdesk"):
            seconds.append(time.monotonic() - started)
    print(f"ok      opens its window, in {statistics.median(seconds):.2f} s (the median of five)")

    def scenarios_saved() -> int:
        output_of("xdotool", "key", "ctrl+s", "sleep", 1)
        return len(json.loads(user.project.read_text("utf-8"))["scenarios"])

    def errors() -> str:
        log = next(user.home.rglob("crewdesk.log")).read_text("utf-8")
        return log if "ERROR" in log else ""

    kernels = user.compiled_kernels()
    title = user.project.stem.split()[0]
    with window(user, title, user.project):
        expect(scenarios_saved() == len(MODELS), "opens a project in the window")
        for page in range(1, 6):
            output_of("xdotool", "key", f"ctrl+{page}", "sleep", 2)
        expect(not errors(), "shows each of its pages", errors())
        check_manual(user)
        output_of("xdotool", "search", "--onlyvisible", "--name", title, "windowfocus")
        expect(not errors(), "shows the manual without an error", errors())

    # The window adds no copy of a plan that it already has, so this starts from none.
    unsolved = {"scenarios": [], "compared": [], "current": ""}
    user.project.write_text(json.dumps(json.loads(user.project.read_bytes()) | unsolved), "ascii")
    with window(user, title, user.project):
        expect(scenarios_saved() == 0, "opens a project with no plans")
        output_of("xdotool", "sleep", 2, "key", "shift+F5")
        solved = eventually(lambda: errors() or scenarios_saved() == len(MODELS), 300)
        expect(solved and not errors(), "solves with all models in the window, and saves", errors())
    expect(user.compiled_kernels() == kernels, "the window's solver did not compile again")


def check_manual(user: NewUser) -> None:
    written = {path.relative_to(MANUAL) for path in MANUAL.rglob("*.*")}
    shipped = user.resource("").with_name(MANUAL.name)
    lacking = sorted(str(name) for name in written if not (shipped / name).is_file())
    expect(written and not lacking, "carries the manual's pages and pictures", lacking)
    search = "xdotool", "search", "--onlyvisible", "--name", "Crewdesk manual"
    output_of("xdotool", "key", "F1")
    expect(eventually(lambda: output_of(*search), 60), "opens the manual at F1")
    output_of(*search, "windowfocus", "sleep", 1, "key", "Escape")
    expect(eventually(lambda: not output_of(*search), 60), "closes it at Escape")


def check_archive(archive: Path, user: NewUser) -> None:
    folder = user.home / "moved here"
    folder.mkdir()
    subprocess.run(["tar", "--extract", "--file", archive, "-C", folder], check=True)
    kernels = user.compiled_kernels()
    portable = NewUser(folder / "crewdesk", user.home, user.prefix)
    portable.run("solve", portable.resource(SAMPLE))
    expect(user.compiled_kernels() == kernels, "the portable archive solves, and did not compile")


@contextmanager
def window(user: NewUser, title: str, *arguments: object) -> Iterator[None]:
    """The program's window, with the keyboard's focus."""
    environment = user.environment | {"DISPLAY": os.environ["DISPLAY"]}
    search = "xdotool", "search", "--onlyvisible", "--name", title
    with subprocess.Popen(
        user.command(CONSOLE_PROGRAM, *arguments), env=environment, cwd="/"
    ) as app:
        try:
            if not eventually(lambda: output_of(*search), 120):
                expect(False, f"opens a window with {title} in its title")
            output_of(*search, "windowfocus")
            yield
            quit_keys = "xdotool", "key", "ctrl+q"
            if not eventually(lambda: output_of(*quit_keys) or app.poll() == 0, 60):
                expect(False, "quits when asked", f"exit code {app.poll()}")
        finally:
            app.kill()


@contextmanager
def virtual_screen() -> Iterator[None]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout
            os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
            yield
        finally:
            server.terminate()


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3) or os.geteuid() != 0:
        sys.exit(__doc__)
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
