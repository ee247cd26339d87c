# PyInstaller's recipe for the one-folder bundle. build.py runs it, and makes the icons first.
import sys
from pathlib import Path

import cbcbox
from PyInstaller.utils.hooks import collect_data_files, collect_submodules

sys.path.insert(0, SPECPATH)

import contents
import licences
import macos
import windows
from crewdesk import __version__
from layout import BUILD, CONSOLE_PROGRAM, LICENCES, ROOT, WINDOW_PROGRAM

analysis = Analysis(
    [str(ROOT / "crewdesk" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=[
        *((str(ROOT / folder), f"crewdesk/{folder}") for folder in ("resources", "docs")),
        *collect_data_files("airportsdata"),
    ],
    # These are imported by name, on first use.
    hiddenimports=[*collect_submodules("crewdesk"), "tzdata"],
    excludes=contents.UNUSED_MODULES,
    # The compiled solver's cache is named after the source of its kernels and their rules.
    module_collection_mode={"crewdesk.solver": "pyz+py", "crewdesk.model": "pyz+py"},
)
files = contents.trimmed(analysis.binaries + analysis.datas)
files += contents.cbc_entries(Path(cbcbox.__file__).parent)
(BUILD / LICENCES).write_text(licences.licences_text(analysis.pure + files), encoding="utf-8")
files.append((str(Path("crewdesk", "resources", LICENCES)), str(BUILD / LICENCES), "DATA"))

modules = PYZ(analysis.pure)
programs = [
    EXE(
        modules,
        analysis.scripts,
        name=name,
        console=name == CONSOLE_PROGRAM,
        exclude_binaries=True,
        upx=False,
        **(windows.program_details(name) if sys.platform == "win32" else {}),
    )
    for name in (CONSOLE_PROGRAM, WINDOW_PROGRAM)
]
folder = COLLECT(*programs, files, name="crewdesk", upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name=macos.APP,
        icon=str(BUILD / "crewdesk.icns"),
        bundle_identifier=macos.IDENTIFIER,
        version=__version__,
        info_plist=macos.INFO,
    )
