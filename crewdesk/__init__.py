"""Crewdesk: legal, cheap crew pairings that stand up to late flights.

The names in __all__ are the public API (docs/api.md). Every submodule is internal.
"""

from importlib import import_module

__version__ = "2.0.0"
__all__ = [
    "InputError",
    "Settings",
    "check",
    "load_settings",
    "read_schedule",
    "sample_schedule",
    "solve",
]


def __getattr__(name: str) -> object:
    """Load the API on first use, so that starting the program does not wait for it."""
    if name not in __all__:
        raise AttributeError(f"module 'crewdesk' has no attribute {name!r}")
    return getattr(import_module("crewdesk.api"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
