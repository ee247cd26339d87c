"""What every use of CBC needs."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_ONE_AT_A_TIME = threading.RLock()  # CBC keeps state in globals
STDOUT = 1


@contextmanager
def quietly() -> Iterator[None]:
    """Have CBC to ourselves, and keep it off standard output, where it prints even at verbose 0."""
    with _ONE_AT_A_TIME, _muted_msvcrt() if sys.platform == "win32" else _muted_descriptor():
        yield


class _Stream(ctypes.Structure):
    """msvcrt's FILE."""

    _fields_ = (
        ("next", ctypes.c_void_p),
        ("room", ctypes.c_int),
        ("buffer", ctypes.c_void_p),
        ("flags", ctypes.c_int),
        ("descriptor", ctypes.c_int),
        ("character", ctypes.c_int),
        ("buffer_size", ctypes.c_int),
        ("temporary_name", ctypes.c_void_p),
    )


@contextmanager
def _muted_msvcrt() -> Iterator[None]:
    """CBC for Windows prints through msvcrt, whose descriptors are not Python's.

    The two share one handle, which dup2 in either would close under the other. So it is the stream
    that is pointed elsewhere.
    """
    msvcrt = ctypes.CDLL("msvcrt")
    streams = msvcrt["__iob_func"]
    streams.restype = ctypes.POINTER(_Stream)
    stdout = streams()[STDOUT]
    saved, stdout.descriptor = stdout.descriptor, msvcrt._open(b"NUL", os.O_WRONLY)
    try:
        yield
    finally:
        msvcrt.fflush(ctypes.byref(stdout))
        msvcrt._close(stdout.descriptor)
        stdout.descriptor = saved


@contextmanager
def _muted_descriptor() -> Iterator[None]:
    with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        try:
            saved = os.dup(STDOUT)
        except OSError:  # a windowed program has none
            yield
            return
        os.dup2(nowhere.fileno(), STDOUT)
        try:
            yield
        finally:
            ctypes.CDLL(None).fflush(None)  # or what CBC left in C's buffer would come out later
            os.dup2(saved, STDOUT)
            os.close(saved)


def new_model() -> Any:
    import mip  # late, as most large schedules never need it

    model = mip.Model(solver_name="CBC")  # by name, or mip takes Gurobi where it is installed
    model.verbose, model.threads = 0, 0
    return model


def scale_of(unit: float) -> float:
    """CBC's tolerances are absolute, so it is given values of the size of real costs."""
    return 1000 / unit
