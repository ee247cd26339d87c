"""The projects that were last opened or saved."""

from pathlib import Path

from crewdesk.ui.preferences import preferences

MOST = 8


def recent_projects() -> list[Path]:
    stored = preferences().value("recent", [])
    # An INI file gives back a list of one as that one.
    return [Path(str(name)) for name in (stored if isinstance(stored, list) else [stored]) if name]


def remember_project(path: Path) -> None:
    _store([path.absolute(), *_without(path)])


def forget_project(path: Path) -> None:
    _store(_without(path))


def _without(path: Path) -> list[Path]:
    return [each for each in recent_projects() if each != path.absolute()]


def _store(paths: list[Path]) -> None:
    preferences().setValue("recent", list(map(str, paths[:MOST])))
