"""The shared examples of files that were once read wrongly, each against its right flights."""

import csv
import io
import json
from datetime import UTC, datetime

from crewdesk.cli.app import run
from tests.support import shared


def in_utc(row):
    ends = (datetime.fromisoformat(row[end]).astimezone(UTC) for end in ("departure", "arrival"))
    return " ".join([row["origin"], row["destination"], *(f"{at:%Y-%m-%dT%H:%M}" for at in ends)])


def test_each_gives_its_flights_or_its_refusal(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("CREWDESK_HOME", str(tmp_path))
    folder = shared("data", "misread")
    wrong = {}
    for name, expected in json.loads((folder / "expected-utc.json").read_bytes()).items():
        code = run(["import", str(folder / name), *expected.get("flags", "").split()])
        out, err = capsys.readouterr()
        if "refused" in expected:
            is_right = code == 2 and expected["refused"] in err
        else:
            flights = sorted(map(in_utc, csv.DictReader(io.StringIO(out))))
            is_right = flights == sorted(expected["flights"])
        if not is_right:
            wrong[name] = err
    assert wrong == {}
