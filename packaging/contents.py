"""What goes into the bundle beyond PyInstaller's own choice, and what is left out of it."""

import posixpath
import re
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from babel.core import get_global

from crewdesk.files.schedule.languages.calendar_names import LANGUAGES

# PyInstaller's entry for a file: its place in the bundle, its source, and its kind.
Entry = tuple[str, str, str]

UNUSED_MODULES = [
    # Development tools, which libraries import where they happen to be installed.
    *("_pytest", "hypothesis", "mypy", "pydantic.mypy", "pytest", "setuptools"),
    # Crewdesk opens no connection, so it carries no OpenSSL that would need patching.
    *("_hashlib", "_ssl", "ssl", "PySide6.QtNetwork"),
    *("curses", "readline", "sqlite3", "tkinter"),
    *("pyqtgraph.examples", "pyqtgraph.jupyter", "pyqtgraph.opengl"),
    # Kernels run in Python's own threads. These would need TBB and OpenMP.
    *("numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool"),
]

_UNUSED_QT = re.compile(
    r"""
      /translations/ | opengl32sw
    | /plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations)/
    | /plugins/wayland-graphics-integration
    | /plugins/platforms/(lib)?q(direct2d|eglfs|linuxfb|minimal|vkkhrdisplay|vnc)
    | /plugins/imageformats/(lib)?q(gif|jpeg|pdf|tga|tiff|wbmp|webp)
    | /plugins/wayland-shell-integration/(?!libxdg-shell)
    | virtualkeyboard | Qt6?(EglFS|EglFs|Network|Pdf|Qml|Quick|VirtualKeyboard|WlShell)
    """,
    re.VERBOSE,
)

# Of a Linux system's own libraries, the bundle carries Python's, and the few of Qt's that desktops
# often lack. The rest (fonts, graphics, C++) must be the ones that the user's system came with.
_CARRIED = re.compile(
    r"lib(python|bz2|expat|ffi|lzma|uuid|xcb-(cursor|icccm|image|keysyms|render-util|util))"
)

# cbcbox has each library under three names. These are the ones that mip and the loader ask for.
_CBC_LIBRARIES = {
    "linux": r"lib/(libCbc\.so|(?!libCbc)\w+\.so\.\d+)",
    "darwin": r"lib/(libCbc\.dylib|(?!libCbc)\w+(\.\d+)+\.dylib)",
    "win32": r"bin/[^/]+\.dll",
}
_CBC_UNUSED = re.compile(r"lib(OsiCbc|OsiCommonTest)")
_LOCALE = re.compile(r"babel/locale-data/(\w+)\.dat")


def cbc_libraries(names: Iterable[str], platform: str) -> list[str]:
    """Of cbcbox's files, those that load: in the AVX2 build, and in the one for any processor."""
    wanted = re.compile(rf"cbc_dist(_avx2)?/{_CBC_LIBRARIES[platform]}")
    return sorted(name for name in names if wanted.fullmatch(name) and not _CBC_UNUSED.search(name))


def cbc_entries(cbcbox: Path) -> list[Entry]:
    """CBC as plain files, to be added after PyInstaller's analysis.

    The two builds use the same file names. Analysed as libraries, they would be linked into the
    bundle's top folder, and a processor without AVX2 would load parts of the AVX2 build.
    """
    names = (path.relative_to(cbcbox).as_posix() for path in cbcbox.glob("*/*/*"))
    libraries = cbc_libraries(names, sys.platform)
    if not any(name.startswith("cbc_dist/") and "libCbc" in name for name in libraries):
        raise SystemExit(f"{cbcbox} is not laid out as expected: CBC's library was not found.")
    return [(str(Path("cbcbox", name)), str(cbcbox / name), "DATA") for name in libraries]


def trimmed(entries: list[Entry]) -> list[Entry]:
    """The entries without the unused ones, and without the links that led to those."""
    unused = {_posix(place) for place, source, kind in entries if _is_unused(place, source, kind)}

    def leads_to(place: str, target: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(place), target))

    return [
        (place, source, kind)
        for place, source, kind in entries
        if _posix(place) not in unused
        and not (kind == "SYMLINK" and leads_to(place, source) in unused)
    ]


@cache
def used_locales() -> frozenset[str]:
    """Of Babel's thousand, the importer's languages and those that they inherit from."""
    parents, used = get_global("parent_exceptions"), {"root"}
    for name in LANGUAGES:
        while name not in used:
            used.add(name)
            name = parents.get(name) or name.rpartition("_")[0] or "root"
    return frozenset(used)


def is_system_library(source: str, kind: str) -> bool:
    return kind == "BINARY" and bool(re.match(r"(/usr)?/lib(64)?/", source))


def _is_unused(place: str, source: str, kind: str) -> bool:
    if is_system_library(source, kind):
        return not _CARRIED.match(place)
    if locale := _LOCALE.fullmatch(_posix(place)):
        return locale[1] not in used_locales()
    return place.startswith("PySide6") and bool(_UNUSED_QT.search(_posix(place)))


def _posix(place: str) -> str:
    return place.replace("\\", "/")
