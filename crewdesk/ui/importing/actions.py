"""What the main window calls: the imports of files and pasted cells, and the blank template."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crewdesk.delays.fit.overruns import describe_sources
from crewdesk.files.schedule.columns.header_finding import is_header
from crewdesk.files.schedule.columns.table_finding import find_table
from crewdesk.files.schedule.formats.sources import ENDINGS, Batch, open_paths, pasted
from crewdesk.files.schedule.options import ImportOptions, deadhead_options
from crewdesk.files.schedule.template import write_template
from crewdesk.model.errors import InputError
from crewdesk.model.schedule.flights import Schedule
from crewdesk.ui.document import Document
from crewdesk.ui.importing.attempt import Attempt, attempt
from crewdesk.ui.importing.dialog import ImportDialog
from crewdesk.ui.importing.histories import Content, content_of
from crewdesk.ui.notifier import notifier
from crewdesk.ui.tasks import Control, run_with_progress
from crewdesk.ui.widgets import dialogs

_PASTE_SEARCHED = 20_000  # characters
_AS_HISTORY, _AS_SCHEDULE = "Use as a history", "Import as a schedule"


def import_files(
    parent: QWidget,
    document: Document,
    paths: Sequence[Path],
    *,
    offer_append: bool = False,
    on_schedule: Callable[[], object] = lambda: None,
) -> None:
    """Crewdesk's own CSV needs no preview, unless it might be meant to join the open schedule.

    `on_schedule` is called once the files are known to be a schedule, and not a history.
    """
    always_preview = offer_append and bool(document.schedule.flights)

    def go_on(content: Content) -> None:
        answer = (
            _AS_SCHEDULE if content == "schedule" else _ask_use(parent, document, paths, content)
        )
        if answer == _AS_HISTORY:
            from crewdesk.ui.delays.loading import load_history

            load_history(parent, document, paths)
        elif answer:
            on_schedule()
            _import(parent, document, lambda: open_paths(paths), always_preview)

    run_with_progress(parent, "Opening the file…", lambda _: content_of(paths[0]), go_on)


def import_text(parent: QWidget, document: Document, text: str) -> None:
    _import(parent, document, lambda: Batch("Pasted flights", (pasted(text),)), True, adding=True)


def import_deadheads(parent: QWidget, document: Document, paths: Sequence[Path] = ()) -> None:
    """Other fleets' or airlines' flights, which need no crew and may carry one."""
    if not document.schedule.flights:
        raise InputError("Deadhead flights go with a schedule. Open or import that first.")
    kinds = f"Schedules ({' '.join(f'*.{ending}' for ending in ENDINGS)});;All files (*)"
    if files := paths or dialogs.choose_files(parent, "Import flights for deadheads", kinds):
        options = deadhead_options(document.schedule)
        _import(parent, document, lambda: open_paths(files), True, adding=True, options=options)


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


def _ask_use(
    parent: QWidget, document: Document, paths: Sequence[Path], content: Content
) -> str | None:
    name = paths[0].name
    if content == "history":
        question = (
            f"{name} is packed, as a history of flown flights is downloaded. To import it as a "
            "schedule, unpack it first."
        )
        return dialogs.ask(parent, question, _AS_HISTORY)
    question = (
        f"{name} has actual times, so it looks like a history of flown flights. As a history, it "
        "tells how late your flights tend to run. As a schedule, its flights are the ones to crew."
    )
    answers = _AS_HISTORY, _AS_SCHEDULE
    return dialogs.ask(parent, question, *(answers if document.schedule.flights else answers[::-1]))


def _import(
    parent: QWidget,
    document: Document,
    opener: Callable[[], Batch],
    always_preview: bool,
    *,
    adding: bool = False,
    options: ImportOptions | None = None,
) -> None:
    today, current = date.today(), document.schedule
    next_monday = today + timedelta(7 - today.weekday())
    options = options or ImportOptions(stand_in_monday=next_monday, zones=current.zones)

    def read(control: Control) -> Attempt:
        first = attempt(opener(), options, current, control.check)
        if first.preview and not any(table.rows for table in first.preview.tables):
            raise InputError(first.obstacle)
        return first

    def show(first: Attempt) -> None:
        if first.needs_no_preview and not always_preview and isinstance(first.replacing, Schedule):
            _apply_flights(document, first, first.replacing, False)
            return
        dialog = _open_dialog(parent, first, current)
        if adding and first.affected(current):
            dialog.append.setChecked(True)
        apply = _apply_deadheads if options.for_deadheads else _apply_flights
        dialog.chosen.connect(lambda *chosen: apply(document, *chosen))

    run_with_progress(parent, "Reading the flights…", read, show)


def _open_dialog(parent: QWidget, first: Attempt, current: Schedule) -> ImportDialog:
    dialog = ImportDialog(parent.window(), first, current, save_template)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
    return dialog


def _apply_flights(document: Document, read: Attempt, schedule: Schedule, append: bool) -> None:
    before, settings = document.schedule, document.settings
    named = (*settings.bases, *read.batch.bases) if append else read.batch.bases
    bases = [base for base in named or settings.bases if base in schedule.reachable_airports]
    if tuple(bases) != settings.bases:
        settings = settings.changed({"bases": list(dict.fromkeys(bases))})
    delays = document.delays if append else document.delays.for_another_schedule()
    document.set_schedule(schedule, f"Import {read.batch.name}", settings, delays)
    document.show_page("schedule")
    said = [_what_changed(read, before, schedule, append)]
    if before.deadheads and not schedule.deadheads:
        said.append("The deadhead flights were for other dates, and are gone too.")
    if document.delays.fit:
        said.append(describe_sources(document.schedule, document.delays))
    notes = read.preview.findings.notes if read.preview and read.needs_no_preview else []
    notifier().note(" ".join([*said, *notes]))
    if not append:
        document.imported.emit()


def _apply_deadheads(document: Document, read: Attempt, schedule: Schedule, append: bool) -> None:
    said = _what_changed(read, document.schedule, schedule, append)
    document.set_schedule(schedule, f"Add {read.batch.name} for deadheads")
    notifier().note(said)


def _what_changed(read: Attempt, before: Schedule, after: Schedule, append: bool) -> str:
    old, new = len(read.affected(before)), len(read.affected(after))
    if append:
        return f"Added {read.counted(new - old)}."
    undo = f" Undo brings back the {old:,} that they replace." if old else ""
    return f"Imported {read.counted(new)}.{undo}"
