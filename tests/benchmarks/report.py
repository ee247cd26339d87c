"""`crewdesk report` on a large schedule with all four models and every section, start-up included.

python -m tests.benchmarks.report SCHEDULE.csv | PROJECT.crewdesk

A schedule is solved first. Exits 1 if the PDF takes 20 seconds or more.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from crewdesk.files.project.project_file import is_project_file
from crewdesk.report.saving import KINDS

TARGET = 20  # seconds


def crewdesk(*arguments):
    """The finished process, with its seconds by the clock and of processor time."""
    began, used = time.perf_counter(), sum(os.times()[2:4])
    command = sys.executable, "-m", "crewdesk", *arguments
    ran = subprocess.run(command, capture_output=True, text=True, check=False)
    return ran, time.perf_counter() - began, sum(os.times()[2:4]) - used


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    project, missed = parser.parse_args().file, False
    with tempfile.TemporaryDirectory() as folder:
        if not is_project_file(project):
            schedule, project = project, Path(folder, "solved.crewdesk")
            ran, *_ = crewdesk(
                "compare", schedule, "--risk", "--effort", "quick", "--save", project
            )
            if ran.returncode:
                sys.exit(ran.stderr)
        for suffix, kind in KINDS.items():
            out = Path(folder, f"out{suffix}")
            ran, clock, processor = crewdesk("report", project, "-o", out)
            missed |= suffix == ".pdf" and (ran.returncode != 0 or clock >= TARGET)
            if ran.returncode:
                print(f"{kind}: {ran.stderr.strip()}")
                continue
            size = f"{out.stat().st_size / 1e6:.1f} MB"
            if suffix == ".pdf":
                size += f", {len(re.findall(rb'/MediaBox', out.read_bytes()))} pages"
            print(f"{kind:15}{clock:6.1f} s ({processor:.1f} s of processor time)  {size}")
    return missed


if __name__ == "__main__":
    sys.exit(main())
