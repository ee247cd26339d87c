import os
import pickle
import subprocess
import sys
from importlib.resources import files

import airportsdata

from crewdesk.model.schedule.zones import bundled_zone, zone_named, zone_of

SCRIPT = """
from datetime import datetime
from zoneinfo import ZoneInfo
from crewdesk.model.schedule.zones import zone_named, zone_of
for zone in zone_of("HKG", {}), zone_named("Asia/Hong_Kong"), ZoneInfo("Asia/Hong_Kong"):
    print(f"{datetime(2027, 1, 15, tzinfo=zone):%z}")
"""


def test_the_system_s_zones_are_neither_used_nor_changed(tmp_path):
    (tmp_path / "Asia").mkdir()
    tokyo = files("tzdata").joinpath("zoneinfo", "Asia", "Tokyo").read_bytes()
    (tmp_path / "Asia" / "Hong_Kong").write_bytes(tokyo)
    system = {**os.environ, "PYTHONTZPATH": str(tmp_path)}
    ran = subprocess.run([sys.executable, "-c", SCRIPT], env=system, capture_output=True, text=True)
    assert ran.stdout.split() == ["+0800", "+0800", "+0900"], ran.stderr


def test_a_zone_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(zone_of("YVR", {}))) is zone_named("america/vancouver")


def test_every_airport_s_zone_is_bundled():
    names = {airport["tz"] for airport in airportsdata.load("ICAO").values()}
    assert {bundled_zone(name).key for name in names} == names
