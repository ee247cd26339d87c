"""How the hot loops are compiled, and where the result is kept."""

import os
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, Self, TypeVar, cast

import numba
from numba.extending import register_jitable

from crewdesk.model.portable import PORTABLE
from crewdesk.solver.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])
_MARKS = b"@kernel", b"@step", b"@portable", b"@intrinsic", b"NamedTuple"
COMPILED_FROM = ("solver", "model/rules", "model/pay", "model/own_rules/running", "model/schedule")


def _sources() -> Iterator[bytes]:
    """The compiled files, and those of the solver from which they may take a constant."""
    package = Path(__file__).parents[1]
    for folder in COMPILED_FROM:
        texts = {source: source.read_bytes() for source in sorted((package / folder).rglob("*.py"))}
        marked = [text for text in texts.values() if any(mark in text for mark in _MARKS)]
        compiled = (text for text in marked if b"@kernel" in text or b"@step" in text)
        imports = b" ".join(re.findall(rb"from crewdesk\.solver\..*", b"".join(compiled)))
        imported = set(re.findall(r"\w+", imports.decode()))
        for source, text in texts.items():
            is_read = text in marked or source.stem in imported
            if is_read or folder not in ("solver", "model/schedule"):
                yield text


CACHE = KernelCache.of(_sources())


class _Locator:
    """Keeps a kernel in CACHE, whose name alone says whether the kernel is still fresh.

    numba's own locators go by the source's folder and, in a frozen program, by the working folder
    and the executable, of which there are two. Each change of those would compile again.
    """

    def __init__(self, function: Callable[..., Any], source: str) -> None:
        self._line = function.__code__.co_firstlineno
        self._py_file = source  # numba reads this to place a warning

    @classmethod
    def from_function(cls, function: Callable[..., Any], source: str) -> Self:
        return cls(function, source)

    @staticmethod
    def ensure_cache_path() -> None:
        CACHE.folder.mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(CACHE.folder)

    def get_source_stamp(self) -> str:
        return CACHE.folder.name

    def get_disambiguator(self) -> str:
        return str(self._line)


@cache
def _can_keep() -> bool:
    """Where nothing can be written, each run compiles for itself."""
    try:
        _Locator.ensure_cache_path()
        probe = CACHE.folder / f"probe-{os.getpid()}"
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return True


# Kernels allocate nothing, so they do without reference counts (_nrt), which would otherwise be
# updated for every array of a tuple at every inner call. They release the GIL, to run in threads.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


_TOO_LARGE_TO_INLINE = {"run", "fly", "credit_terms"}
_offered: set[Callable[..., Any]] = set()


def _offer_portable_functions() -> None:
    """Let kernels call those of the model's functions that have been imported so far."""
    for function in PORTABLE:
        if function not in _offered:
            inline = function.__name__ not in _TOO_LARGE_TO_INLINE
            register_jitable(forceinline=inline, **_OPTIONS)(function)
            _offered.add(function)


def kernel(function: Function) -> Function:
    """A compiled function that Python calls."""
    _offer_portable_functions()
    usual = numba.config.CACHE_LOCATOR_CLASSES  # a program that imports us may use numba too
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{_Locator.__name__}"
    try:
        return cast(Function, numba.njit(cache=_can_keep(), **_OPTIONS)(function))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = usual


def step(function: Function) -> Function:
    """A compiled function that only kernels call."""
    return cast(
        Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    )


def is_compiled(method: str = "covering") -> bool:
    """Whether a method's kernels are cached, so that a solve starts at once."""
    return CACHE.has(method)
