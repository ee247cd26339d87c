"""Where the program's own files are, and the user's."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent


def resource(*names: str) -> Path:
    """A file under resources/."""
    return _shipped("resources").joinpath(*names)


def manual(*names: str) -> Path:
    """A page or a picture under docs/."""
    return _shipped("docs").joinpath(*names)


def user_folder(name: str) -> Path:
    """A folder of this user's, such as "logs". CREWDESK_HOME moves them all."""
    home = os.environ.get("CREWDESK_HOME") or platformdirs.user_data_dir("Crewdesk", False)
    return Path(home, name)


def _shipped(folder: str) -> Path:
    """Inside an installed package, or beside a checked-out one."""
    installed = _PACKAGE / folder
    return installed if installed.is_dir() else _PACKAGE.parent / folder
