"""Check a built Crewdesk on any system: python packaging/check_bundle.py FOLDER_OF_ITS_PROGRAMS

It runs the programs as a new user would, with no Python on PATH, each time in another folder.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path

from checking import expect
from layout import CONSOLE_PROGRAM, LICENCES, WINDOW_PROGRAM

MODELS = ("Base", "RCPN", "RCPT", "Risk")
SAMPLE = "sample/made-up-hong-kong.csv"


class NewUser:
    """Runs a bundle's programs in an empty home, through `prefix` if one is given."""

    def __init__(self, programs: Path, home: Path, prefix: Sequence[str] = ()) -> None:
        self.programs, self.home, self.prefix = programs, home, prefix
        self.project = home / "Semaine été 週.crewdesk"
        self.environment = {"PATH": str(home / "nothing"), "HOME": str(home)}
        if sys.platform == "win32":  # where these folders don't follow HOME
            kept = ("SYSTEMROOT", "TEMP", "TMP", "USERPROFILE")
            self.environment |= {name: os.environ[name] for name in kept}
            self.environment |= {"CREWDESK_HOME": str(home), "CREWDESK_CACHE": str(home)}

    def command(self, program: str, *arguments: object) -> list[str]:
        return [*self.prefix, str(self.programs / program), *map(str, arguments)]

    def run(self, *arguments: object, program: str = CONSOLE_PROGRAM, **variables: str) -> str:
        """All that the program printed."""
        return "".join(self.streams(*arguments, program=program, **variables))

    def streams(
        self, *arguments: object, program: str = CONSOLE_PROGRAM, **variables: str
    ) -> tuple[str, str]:
        folder = Path(tempfile.mkdtemp(dir=self.home))
        folder.chmod(0o555)
        done = subprocess.run(
            self.command(program, *arguments),
            cwd=folder,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=1200,
        )
        output = done.stdout + done.stderr
        if done.returncode != 0 or "Traceback" in output or "Warning:" in output:
            expect(False, f"{program} {arguments} ends well (code {done.returncode})", output)
        return done.stdout, done.stderr

    def compiled_kernels(self) -> dict[Path, int]:
        return {file: file.stat().st_mtime_ns for file in self.home.rglob("*.nb[ci]")}

    def resource(self, name: str) -> Path:
        beside = self.programs.parent / "Resources" if sys.platform == "darwin" else self.programs
        return next(beside.glob(f"**/crewdesk/resources/{name}"))


def is_legal_plan(text: str) -> bool:
    try:
        return bool(json.loads(text)["legal"])
    except ValueError:
        return False


def check_command_line(user: NewUser) -> None:
    """Leaves `user.project`, with a scenario for each model."""
    output = user.run("demo", "--no-window")
    solved = all(re.search(rf"^{model}\W+\d", output, re.MULTILINE) for model in MODELS)
    expect(solved, "solves the sample with all four models", output)
    kernels = user.compiled_kernels()
    expect(kernels, "keeps its compiled solver in the user's own folders")

    sample = user.resource(SAMPLE)
    user.run("compare", sample, "--risk", "--save", user.project, program=WINDOW_PROGRAM)
    expect(user.project.is_file(), "saves a project, with the windowed program")
    output = user.run("solve", sample, "--model", "base", CBCBOX_BUILD="generic")
    expect("CBCBOX_BUILD=generic" in output, "solves with the CBC for older processors", output)
    output, _ = user.streams("solve", sample, "--json")
    expect(is_legal_plan(output), "prints a plan as JSON, with nothing of CBC's in it", output)
    expect(user.compiled_kernels() == kernels, "compiled only once, in four folders")

    pdf, workbook = user.home / "report.pdf", user.home / "report.xlsx"
    user.run("report", user.project, "-o", pdf)
    content = pdf.read_bytes()
    expect(content.startswith(b"%PDF") and b"/FontFile" in content, "writes a PDF, with its fonts")
    user.run("report", user.project, "-o", workbook)
    expect(zipfile.is_zipfile(workbook), "writes a workbook")

    local_times = user.home / "local.csv"
    local_times.write_text(
        "origin,destination,departure,arrival\nDEN,PHX,2027-07-01 08:00,2027-07-01 08:55\n", "ascii"
    )
    output = user.run("import", local_times, PYTHONTZPATH="")
    expect("08:00-06:00" in output and "08:55-07:00" in output, "knows airports' zones", output)
    german = user.home / "german.csv"
    german.write_text(
        "Flug;Von;Nach;Abflug;Ankunft;Tage\nLH1;FRA;HAM;08:00;09:05;Dienstag, Donnerstag\n", "ascii"
    )
    output, _ = user.streams("import", german, "--from", "2027-07-05", "--to", "2027-07-11")
    days = re.findall(r"2027-07-(\d\d)T08:00", output)
    expect(days == ["06", "08"], "knows the days of the week in other languages", output)
    notices = user.resource(LICENCES).read_text("utf-8")
    expect("Eclipse Public License" in notices and "LESSER" in notices, "carries the licences")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        check_command_line(NewUser(Path(sys.argv[1]).resolve(), Path(scratch)))
