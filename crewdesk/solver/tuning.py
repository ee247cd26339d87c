import os


def T(name, default):
    return type(default)(os.environ.get("T_" + name, default))


def log(*a):
    if os.environ.get("T_LOG"):
        import sys
        import time

        print(f"{time.perf_counter() - _t0:7.2f}", *a, file=sys.stderr, flush=True)


import time

_t0 = time.perf_counter()
