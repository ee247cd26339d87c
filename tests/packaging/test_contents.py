import importlib.metadata
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import babel
import cbcbox
import pytest
from packaging.requirements import Requirement
from PySide6.QtCore import QBuffer, QByteArray
from PySide6.QtGui import QImageReader

import app_icons
import contents
import licences
import windows
from crewdesk.files.schedule.languages.calendar_names import weeks
from layout import LICENCES, ROOT

SOLVE = """
import cbcbox, mip
model = mip.Model(solver_name="CBC")
model.objective = model.add_var(lb=1.5, var_type=mip.INTEGER)
model.optimize()
print("answer", model.objective_value, cbcbox.cbc_dist_dir())
"""


@pytest.mark.parametrize("build", ["", "generic"])
def test_the_bundled_part_of_cbc_is_enough_to_solve(tmp_path, build):
    for place, source, _ in contents.cbc_entries(Path(cbcbox.__file__).parent):
        (tmp_path / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, tmp_path / place)
    shutil.copy(cbcbox.__file__, tmp_path / "cbcbox")
    environment = os.environ | {"CBCBOX_BUILD": build}
    output = subprocess.check_output([sys.executable, "-c", SOLVE], cwd=tmp_path, env=environment)
    assert os.fsencode(f"answer 2.0 {tmp_path}") in output
    shutil.rmtree(tmp_path)


@pytest.mark.parametrize(
    ("platform", "wanted", "unwanted"),
    [
        (
            "linux",
            "lib/libCbc.so lib/libClp.so.0 lib/libgfortran.so.5",
            "lib/libCbc.so.0 lib/libClp.so lib/libClp.so.0.0.0 lib/libOsiCbc.so.0 bin/cbc",
        ),
        (
            "darwin",
            "lib/libCbc.dylib lib/libClp.0.dylib lib/libgcc_s.1.1.dylib",
            "lib/libCbc.0.dylib lib/libClp.dylib lib/libopenblasp-r0.3.31.dylib",
        ),
        (
            "win32",
            "bin/libCbc-0.dll bin/libopenblas.dll bin/libstdc++-6.dll",
            "lib/libCbc-0.dll bin/libOsiCommonTest-0.dll bin/cbc.exe",
        ),
    ],
)
def test_each_cbc_library_is_taken_once_from_each_release_build(platform, wanted, unwanted):
    builds = "cbc_dist", "cbc_dist_avx2", "cbc_dist_debug_avx2"
    names = [f"{build}/{name}" for build in builds for name in f"{wanted} {unwanted}".split()]
    expected = {f"{build}/{name}" for build in builds[:2] for name in wanted.split()}
    assert set(contents.cbc_libraries(names, platform)) == expected


def test_trimming_keeps_what_the_window_needs():
    kept = [
        ("PySide6/Qt/lib/libQt6Svg.so.6", "/venv/libQt6Svg.so.6", "BINARY"),
        ("libQt6Svg.so.6", "PySide6/Qt/lib/libQt6Svg.so.6", "SYMLINK"),
        ("PySide6\\plugins\\platforms\\qoffscreen.dll", "C:\\qoffscreen.dll", "BINARY"),
        ("libxcb-cursor.so.0", "/lib/x86_64-linux-gnu/libxcb-cursor.so.0", "BINARY"),
    ]
    dropped = [
        ("PySide6/Qt/lib/libQt6Quick.so.6", "/venv/libQt6Quick.so.6", "BINARY"),
        ("libQt6Quick.so.6", "PySide6/Qt/lib/libQt6Quick.so.6", "SYMLINK"),
        ("PySide6\\translations\\qt_de.qm", "C:\\qt_de.qm", "DATA"),
        ("libfontconfig.so.1", "/usr/lib/x86_64-linux-gnu/libfontconfig.so.1", "BINARY"),
    ]
    assert contents.trimmed(dropped + kept) == kept


NAMES = """
import babel
from crewdesk.files.schedule.languages.calendar_names import weeks
print(ascii([sorted(week.names.items()) for week in weeks()]), ascii(babel.__file__))
"""


def test_the_bundled_part_of_babel_knows_all_the_importers_languages(tmp_path):
    package = Path(babel.__file__).parent
    files = (path for path in package.rglob("*") if path.is_file())
    entries = [(str(path.relative_to(package.parent)), str(path), "DATA") for path in files]
    for place, source, _ in contents.trimmed(entries):
        (tmp_path / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, tmp_path / place)
    assert len(list(tmp_path.rglob("*.dat"))) < 60
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    output = subprocess.check_output([sys.executable, "-c", NAMES], cwd=tmp_path, env=environment)
    names = ascii([sorted(week.names.items()) for week in weeks()])
    assert output.decode().strip() == f"{names} {str(tmp_path / 'babel' / '__init__.py')!a}"


def test_every_dependency_has_a_licence_to_ship():
    for wanted in map(Requirement, importlib.metadata.requires("crewdesk")):
        if wanted.marker is None:
            assert len(licences.package_notice(wanted.name)[1]) > 300, wanted.name
    assert "Eclipse Public License - v 2.0" in licences.package_notice("cbcbox")[1]


@pytest.mark.parametrize(
    ("form", "sizes"),
    [("ico", [16, 24, 32, 48, 64, 256]), ("icns", [32, 64, 128, 256, 512, 1024])],
)
def test_qt_reads_every_size_of_the_icon(qapp, form, sizes):
    content = QByteArray(getattr(app_icons, form)())
    buffer = QBuffer(content)
    reader = QImageReader(buffer, form.encode())
    pictures = [reader.read() for n in range(reader.imageCount()) if reader.jumpToImage(n)]
    assert sorted(picture.width() for picture in pictures) == sizes
    assert all(p.pixelColor(p.rect().center()).alpha() == 255 for p in pictures)


@pytest.mark.skipif(not shutil.which("makensis"), reason="needs NSIS")
def test_the_windows_installer_compiles_and_asks_for_no_rights(qapp, tmp_path):
    bundle, installer = tmp_path / "a bundle", tmp_path / "trial.exe"
    bundle.mkdir()
    (bundle / LICENCES).write_text("None.")
    app_icons.write_icons(tmp_path)
    windows.compile_installer(bundle, tmp_path, installer, quick=True)
    assert b'level="asInvoker"' in installer.read_bytes()


def test_the_wheel_holds_every_module_and_resource(tmp_path):
    builder = pytest.importorskip("hatchling.builders.wheel").WheelBuilder(str(ROOT))
    [wheel] = builder.build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    modules = {path.relative_to(ROOT).as_posix() for path in ROOT.glob("crewdesk/**/*.py")}
    resources = {
        f"crewdesk/{path.relative_to(ROOT).as_posix()}" for path in ROOT.glob("resources/**/*.*")
    }
    manual = {f"crewdesk/{path.relative_to(ROOT).as_posix()}" for path in ROOT.glob("docs/**/*.*")}
    assert held == modules | resources | manual | {"crewdesk/py.typed"}
