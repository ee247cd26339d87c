import os
import shutil
import subprocess
import sys
import time

import pytest

from crewdesk.solver import api, solve, warm_up
from crewdesk.solver.compiling import CACHE
from crewdesk.solver.kernel_cache import KernelCache
from tests.support import HUB, flight, schedule, settings

KERNEL = """
import sys
sys.frozen, sys.executable = True, sys.argv[1]
from crewdesk.solver.compiling import kernel

def twice(number):
    return 2 * number

# A frozen module's source has a relative name, and does not exist.
twice.__code__ = twice.__code__.replace(co_filename="crewdesk/solver/kernels/doubling.py")
twice = kernel(twice)
print(twice(21), "loaded" if twice.stats.cache_hits else "compiled")
"""


def run_frozen(folder, executable, cache):
    folder.mkdir()
    (folder / "program").write_text(executable)
    return subprocess.check_output(
        [sys.executable, "-c", KERNEL, "program"],
        cwd=folder,
        env=os.environ | {"CREWDESK_CACHE": str(cache)},
        text=True,
    ).strip()


def test_a_frozen_program_compiles_once_whatever_its_folder_or_executable(tmp_path):
    cache = tmp_path / "cache"
    assert run_frozen(tmp_path / "here", "console", cache) == "42 compiled"
    assert run_frozen(tmp_path / "there", "windowed", cache) == "42 loaded"


def test_it_runs_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "a file").touch()
    assert run_frozen(tmp_path / "here", "console", tmp_path / "a file") == "42 compiled"


@pytest.fixture
def copy(tmp_path):
    """Of the real cache."""
    warm_up()
    return shutil.copytree(CACHE.folder, tmp_path / CACHE.folder.name)


def small_kernel(folder, suffix):
    return next(folder.glob(f"*.fill_reduced_costs-*{suffix}"))


def with_a_bit_changed(content):
    middle = len(content) // 4  # in the machine code, which unpickles whatever it holds
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


DAMAGE = {
    "empty": lambda content: b"",
    "cut short": lambda content: content[: len(content) // 2],
    "zeros": lambda content: bytes(len(content)),
}


@pytest.mark.parametrize("was_finished", [True, False])
@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_only_a_damaged_file_is_removed(copy, suffix, damage, was_finished):
    file, others = small_kernel(copy, suffix), set(copy.glob("*.nb?"))
    file.write_bytes(damage(file.read_bytes()))
    for manifest in [] if was_finished else copy.glob("*-complete"):
        manifest.unlink()
    assert not KernelCache(copy).has("covering")
    assert set(copy.glob("*.nb?")) == others - {file}


def test_a_changed_bit_and_a_lost_file_are_noticed(copy):
    assert KernelCache(copy).has("covering")
    file = small_kernel(copy, ".nbc")
    file.write_bytes(with_a_bit_changed(file.read_bytes()))
    assert not KernelCache(copy).has("covering")
    KernelCache(copy).mark_complete("covering")
    small_kernel(copy, ".nbi").unlink()
    assert not KernelCache(copy).has("covering")


def test_a_solve_rebuilds_an_emptied_file_and_says_so(copy):
    small_kernel(copy, ".nbc").write_bytes(b"")
    ran = subprocess.run(
        [sys.executable, "-m", "crewdesk", "solve", HUB / "hub-36.csv", "--model", "base"],
        env=os.environ | {"CREWDESK_CACHE": str(copy.parent)},
        capture_output=True,
    )
    assert (ran.returncode, b"Optimal" in ran.stdout, b"Compiling" in ran.stderr) == (0, True, True)
    assert small_kernel(copy, ".nbc").stat().st_size and KernelCache(copy).has("covering")


def test_another_processor_has_a_cache_of_its_own(monkeypatch):
    ours = KernelCache.of([b"source"]).folder
    assert KernelCache.of([b"source"]).folder == ours
    monkeypatch.setattr("llvmlite.binding.get_host_cpu_name", lambda: "another")
    assert KernelCache.of([b"source"]).folder != ours


def test_compiling_is_announced_and_outside_the_time_limit(monkeypatch):
    clock, hours = time.perf_counter, []
    monkeypatch.setattr(time, "perf_counter", lambda: clock() + 3600 * len(hours))
    monkeypatch.setattr(api, "is_compiled", lambda _: False)
    monkeypatch.setattr(api, "warm_up", lambda method: (warm_up(method), hours.append(1)))
    flights = flight("F1", "HKG-TPE", "8:00", "9:45"), flight("F2", "TPE-HKG", "10:30", "12:20")
    heard = []
    plan = solve(schedule(*flights), settings({"solver.time_limit": 600}), on_progress=heard.append)
    assert (heard[0].phase, plan.status, plan.seconds < 600) == (api.COMPILING, "optimal", True)
