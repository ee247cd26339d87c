"""Processor time for each tab of the Compare page, each section of the report, and each export.

python -m tests.benchmarks.report PROJECT.crewdesk

A project with one plan is compared with a copy of it, judged afresh. Exits 1 if a tab, or the
summary that the print dialog opens at, takes 3 seconds or more.
"""

import argparse
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from crewdesk.files.project.project_file import load_project
from crewdesk.report.compose import compose
from crewdesk.report.fonts import start_without_display
from crewdesk.report.order import SECTIONS, Order
from crewdesk.report.saving import save
from crewdesk.tables.differing_flights import differing_flights
from crewdesk.ui.compare.tabs import TABLES

TARGET = 3  # seconds


def timed(title, work, *arguments, say=lambda result: ""):
    began = time.process_time()
    result = work(*arguments)
    seconds = time.process_time() - began
    print(f"{title:42}{seconds:6.1f} s  {say(result)}", flush=True)
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    project = load_project(parser.parse_args().file)
    if len(project.scenarios) == 1:
        project = project.with_scenario(replace(project.scenarios[0]), "Copy")
    plans = project.scenarios
    start_without_display()
    timed(f"Judging {len(plans)} plans", lambda: [plan.evaluation for plan in plans])
    waits = [timed(f"Compare: {title}", tab, plans, project) for title, tab in TABLES.items()]
    waits.append(timed("Compare: Flights that differ", differing_flights, plans))
    order = Order("Benchmark", project, plans[:1])
    for section, title in SECTIONS.items():
        alone = replace(order, sections=[section])
        seconds = timed(
            f"Laying out: {title}", compose, alone, say=lambda r: f"{len(r.pages):,} p."
        )
        if section == "summary":
            waits.append(seconds)
    with tempfile.TemporaryDirectory() as folder:
        for name in ("book.pdf", "plan.xlsx", "legs.csv"):
            timed(f"Writing {name}", save, Path(folder, name), replace(order, sections=["book"]))
    return max(waits) >= TARGET


if __name__ == "__main__":
    sys.exit(main())
