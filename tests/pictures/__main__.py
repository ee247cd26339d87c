"""Make the manual's pictures again: python -m tests.pictures"""

import os
import tempfile

from PySide6.QtWidgets import QApplication

from crewdesk.ui.app import collect_garbage_on_this_thread
from crewdesk.ui.tasks import finish_tasks
from tests.make_docs import DOCS
from tests.pictures.drawings import DRAWINGS
from tests.pictures.screenshots import marks, walk_through

PICTURES = DOCS / "pictures"


def main(scratch):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["CREWDESK_HOME"] = scratch
    collect_garbage_on_this_thread(QApplication([]))
    for name, draw in DRAWINGS.items():
        (PICTURES / f"{name}.svg").write_bytes(draw().svg().encode())
    marks().save(str(PICTURES / "marks.png"))
    for name, picture in walk_through(scratch):
        picture.save(str(PICTURES / f"{name}.png"))
        if name == "plan":
            picture.save(str(DOCS / "screenshot.png"))
    finish_tasks(10)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        main(folder)
