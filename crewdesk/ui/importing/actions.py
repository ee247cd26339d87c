"""What the main window calls: import files or pasted cells, and save a blank template."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.delays.fit.overruns import describe_sources
from crewdesk.files.schedule.columns.table_finding import find_table, is_header
from crewdesk.files.schedule.formats.sources import Batch, open_paths, pasted
from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.template import write_template
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.model.words import count
from crewdesk.ui.document import Document
from crewdesk.ui.importing.attempt import Attempt, attempt
from crewdesk.ui.importing.dialog import ImportDialog
from crewdesk.ui.notifier import notifier
from crewdesk.ui.tasks import Control, run_with_progress
from crewdesk.ui.widgets import dialogs

_PASTE_SEARCHED = 20_000  # characters


def import_files(
    parent: QWidget, document: Document, paths: Sequence[Path], *, offer_append: bool = False
) -> None:
    """Crewdesk's own CSV needs no preview, unless it might be meant to join the open schedule."""
    always_preview = offer_append and bool(document.schedule.flights)
    _import(parent, document, lambda: open_paths(paths), always_preview)


def import_text(parent: QWidget, document: Document, text: str) -> None:
    _import(parent, document, lambda: Batch("Pasted flights", (pasted(text),)), True, adding=True)


def ask_options(
    parent: QWidget,
    batch: Batch,
    options: ImportOptions,
    on_chosen: Callable[[ImportOptions], object],
) -> None:
    """Only ask how to read some files, such as a history. The schedule is not touched."""

    def show(first: Attempt) -> None:
        dialog = _open_dialog(parent, first, Schedule())
        dialog.chosen.connect(lambda read, *_: on_chosen(read.options))

    run_with_progress(
        parent, "Reading…", lambda c: attempt(batch, options, Schedule(), c.check), show
    )


def looks_like_table(text: str) -> bool:
    """Whether pasted text is a schedule with its headings, and not just values for some cells."""
    start = text if len(text) <= _PASTE_SEARCHED else text[:_PASTE_SEARCHED].rpartition("\n")[0]
    try:
        table = find_table(pasted(start).grid(), ImportOptions())
    except InputError:
        return False
    return bool(table.rows) and is_header(table.headings)


def save_template(parent: QWidget) -> None:
    kinds = "Excel workbook (*.xlsx);;CSV (*.csv)"
    if path := dialogs.choose_save_file(parent, "Save a blank template", "Schedule.xlsx", kinds):
        write_template(path)
        notifier().note(f"Saved {path.name}. Fill it in, then drop it on this window.")


def _import(
    parent: QWidget,
    document: Document,
    opener: Callable[[], Batch],
    always_preview: bool,
    *,
    adding: bool = False,
) -> None:
    today = date.today()
    options = ImportOptions(
        stand_in_monday=today + timedelta(7 - today.weekday()), zones=document.schedule.zones
    )
    current = document.schedule

    def read(control: Control) -> Attempt:
        first = attempt(opener(), options, current, control.check)
        if first.preview and not any(table.rows for table in first.preview.tables):
            raise InputError(first.obstacle)
        return first

    def show(first: Attempt) -> None:
        if first.needs_no_preview and not always_preview:
            _apply(document, first, first.preview.schedule if first.preview else current, False)
            return
        dialog = _open_dialog(parent, first, current)
        if adding and current.flights:
            dialog.append.setChecked(True)
        dialog.chosen.connect(lambda *chosen: _apply(document, *chosen))

    run_with_progress(parent, "Reading the schedule…", read, show)


def _open_dialog(parent: QWidget, first: Attempt, current: Schedule) -> ImportDialog:
    dialog = ImportDialog(parent.window(), first, current, save_template)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
    return dialog


def _apply(document: Document, read: Attempt, schedule: Schedule, append: bool) -> None:
    before = len(document.schedule.flights)
    named = (*document.settings.bases, *read.batch.bases) if append else read.batch.bases
    bases = [base for base in named or document.settings.bases if base in schedule.airports]
    settings = document.settings
    if tuple(bases) != settings.bases:
        settings = settings.changed({"bases": list(dict.fromkeys(bases))})
    delays = document.delays if append else document.delays.for_another_schedule()
    document.set_schedule(schedule, f"Import {read.batch.name}", settings, delays)
    document.show_page("schedule")
    if append:
        said = [f"Added {count(len(schedule.flights) - before, 'flight')}."]
    else:
        said = [f"Imported {count(len(schedule.flights), 'flight')}."]
        said += [f"Undo brings back the {before:,} that they replace."] * bool(before)
    if document.delays.fit:
        said.append(describe_sources(document.schedule, document.delays))
    notes = read.preview.findings.notes if read.preview and read.needs_no_preview else []
    notifier().note(" ".join([*said, *notes]))
