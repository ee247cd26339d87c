"""The folder of compiled kernels, and whether it is whole.

numba writes its files without a flush and trusts what it reads back, so after a power cut one
empty file would end every solve.
"""

import hashlib
import json
import os
import pickle
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Self

import numba
import platformdirs
from llvmlite import binding

from crewdesk import __version__

_MANIFEST = "-complete"  # each file's digest, written once all of a method's kernels are there


class KernelCache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._mending, self._mended = threading.Lock(), False

    @classmethod
    def of(cls, sources: Iterable[bytes]) -> Self:
        """Named after all that the machine code depends on.

        numba notices a change only in a kernel's own file, and on another processor it would
        compile again without a word.
        """
        digest = hashlib.sha256(repr(_toolchain()).encode())
        for source in sources:
            digest.update(source)
        root = os.environ.get("CREWDESK_CACHE") or platformdirs.user_cache_dir("Crewdesk", False)
        return cls(Path(root, f"kernels-{__version__}-{digest.hexdigest()[:12]}"))

    def has(self, method: str) -> bool:
        """The first call removes what is damaged, for numba to compile again."""
        with self._mending:
            if not self._mended:
                self._mend()
                self._mended = True
        return (self.folder / f"{method}{_MANIFEST}").exists()

    def mark_complete(self, method: str) -> None:
        with suppress(OSError):
            digests = {file.name: _digest(file) for file in self._files()}
            (self.folder / f"{method}{_MANIFEST}").write_text(json.dumps(digests), "ascii")

    def _files(self) -> list[Path]:
        return list(self.folder.glob("*.nb[ci]"))

    def _mend(self) -> None:
        manifests = {path: _read(path) for path in self.folder.glob(f"*{_MANIFEST}")}
        whole = set()
        for file in self._files():
            if _is_whole(
                file, [each[file.name] for each in manifests.values() if file.name in each]
            ):
                whole.add(file.name)
            else:
                _remove(file)
        for path, digests in manifests.items():
            if not digests or digests.keys() - whole:
                _remove(path)


def _toolchain() -> tuple[object, ...]:
    config = numba.config
    try:
        features = binding.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM can't tell on some processors
        features = ""
    host = binding.get_process_triple(), binding.get_host_cpu_name(), features
    chosen = config.CPU_NAME, config.CPU_FEATURES, bool(config.ENABLE_AVX)
    return numba.__version__, sys.implementation.cache_tag, host, chosen


def _digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def _is_whole(file: Path, digests: list[str]) -> bool:
    """An index grows when its kernel meets new types, so one that changed is tried instead."""
    try:
        if _digest(file) in digests:
            return True
        if digests and file.suffix == ".nbc":
            return False
        with file.open("rb") as content:
            pickle.load(content)
            if file.suffix == ".nbi":  # numba's version comes first
                pickle.load(content)
    except Exception:  # unpickling garbage can raise anything
        return False
    return True


def _read(manifest: Path) -> dict[str, str]:
    try:
        return dict(json.loads(manifest.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _remove(file: Path) -> None:
    with suppress(OSError):
        file.unlink()
