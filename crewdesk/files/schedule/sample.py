"""The built-in sample. Its airline and its delays are made up, by tests/make_sample.py."""

from dataclasses import replace

from crewdesk.model.schedule.flights import Schedule
from crewdesk.paths import resource

SAMPLE_NAME = "Made-up sample"
SAMPLE_FILE = resource("sample", "made-up-hong-kong.csv")


def sample_schedule() -> Schedule:
    """Four days of a made-up airline with its hub at Hong Kong."""
    from crewdesk.files.schedule import read_schedule

    return replace(read_schedule([SAMPLE_FILE]).schedule, name=SAMPLE_NAME)
