"""Opening, saving and closing projects, without ever losing work."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from crewdesk.files.project.project_file import is_project_file, load_project, save_project
from crewdesk.model.errors import InputError
from crewdesk.model.settings.pay_presets import pay_preset
from crewdesk.model.settings.presets import preset
from crewdesk.model.words import day_and_time
from crewdesk.planning.project import SUFFIX, Project
from crewdesk.ui.document import Document
from crewdesk.ui.notifier import notifier
from crewdesk.ui.settings.transfer import load_settings_into
from crewdesk.ui.shell import recent
from crewdesk.ui.shell.autosave import Autosave, Copy, abandoned_copies
from crewdesk.ui.solving.aims import new_project, starting_settings
from crewdesk.ui.tasks import Control, run_task, run_with_progress
from crewdesk.ui.widgets import dialogs
from crewdesk.ui.widgets.focus import finish_typing

_PROJECTS = f"Crewdesk projects (*{SUFFIX})"


class FileCommands(QObject):
    closed = Signal()

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._as_on_disk: tuple[int, int] | None = None
        self._source_folder: Path | None = None  # of the schedule that was last imported
        self.autosave = Autosave(document)

    def new(self) -> None:
        if self.may_leave():
            self._show(new_project())

    def close(self) -> None:
        if self.may_leave():
            self._document.open(new_project())
            self.closed.emit()

    def open_sample(self) -> None:
        if self.may_leave():
            run_with_progress(self._window, "Opening the sample", _sample, self._show)

    def choose_and_open(self) -> None:
        kinds = (
            f"Projects and schedules (*{SUFFIX} {_schedule_files()});;{_PROJECTS};;All files (*)"
        )
        self.open_files(dialogs.choose_files(self._window, "Open", kinds))

    def choose_and_import(self) -> None:
        kinds = f"Schedules ({_schedule_files()});;All files (*)"
        self.open_files(
            dialogs.choose_files(self._window, "Import a schedule", kinds), offer_append=True
        )

    def open_files(self, paths: Sequence[Path], *, offer_append: bool = False) -> None:
        """A project, a settings file, a plan, or schedules: whatever was chosen or dropped."""
        if not paths:
            return
        single = [p for p in paths if p.suffix.lower() in (SUFFIX, ".toml", ".json")]
        if not single:
            self._import_tables(paths, offer_append)
        elif all(path.suffix.lower() == ".toml" for path in paths):
            load_settings_into(self._document, paths)
        elif len(paths) > 1:
            advice = "Only schedules open together, or settings files."
            notifier().error(f"Open {single[0].name} by itself. {advice}")
        elif is_project_file(paths[0]):
            self._open_project(paths[0].absolute())
        else:
            self.import_plan(paths[0])

    def import_plan(self, path: Path | None = None) -> None:
        from crewdesk.ui.importing.plan_import import add_plan

        add_plan(self._window, self._document, path)

    def save_template(self) -> None:
        from crewdesk.ui.importing.actions import save_template

        save_template(self._window)

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if _stamp(path) not in (None, self._as_on_disk):
            question = f"{path.name} has been changed by someone else since you opened it."
            answer = dialogs.ask(self._window, question, "Save under another name", "Replace it")
            if answer != "Replace it":
                return bool(answer) and self.save_as()
        return self.save_to(path)

    def save_as(self) -> bool:
        """Beside the project, or else its schedule, under a name that no file there has."""
        document = self._document
        folder = document.path.parent if document.path else self._source_folder
        suggested = dialogs.unused_path(folder, document.title + SUFFIX)
        path = dialogs.choose_save_file(self._window, "Save the project", suggested, _PROJECTS)
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        finish_typing()
        try:
            save_project(path, self._document.project)
        except InputError as error:
            notifier().error(error, "The project was not saved. Your work is still open.")
            return False
        self._as_on_disk = _stamp(path)
        recent.remember_project(path)
        self._document.mark_saved(path)
        notifier().note(f"Saved {path}")
        return True

    def export_schedule(self) -> None:
        from crewdesk.files.schedule.own_csv import save_schedule

        schedule = self._document.schedule
        name = f"{schedule.name or 'Schedule'}.csv"
        if path := dialogs.choose_save_file(
            self._window, "Export the schedule", name, "CSV (*.csv)"
        ):
            save_schedule(path, schedule)
            notifier().note(f"Saved {path}")

    def may_leave(self) -> bool:
        """Offer to save any changes. False if the planner would rather stay."""
        finish_typing()
        if not self._document.modified:
            return True
        question = f"Save the changes to {self._document.title}?"
        answer = dialogs.ask(self._window, question, "Save", "Don't save")
        return self.save() if answer == "Save" else answer is not None

    def offer_recovery(self) -> bool:
        """Ask about work that a crash left unsaved. True if some was opened."""
        recovered = False
        for copy in abandoned_copies():
            answer = None
            if not recovered:
                question = (
                    f"Crewdesk closed before {copy.origin[0]} was saved. "
                    f"It kept a copy of your work on {day_and_time(copy.saved_at)}."
                )
                answer = dialogs.ask(self._window, question, "Recover", "Discard", cancel="Later")
            if answer == "Discard":
                copy.remove()
            elif answer and self._recover(copy):
                recovered = True
            else:
                copy.lock.unlock()
        return recovered

    def _recover(self, copy: Copy) -> bool:
        try:
            project = load_project(copy.file)
        except InputError as error:
            notifier().error(error, "The copy could not be recovered.")
            return False
        path = copy.origin[1]
        self._show(project, path, unsaved=True)
        if self._as_on_disk and self._as_on_disk[0] > copy.file.stat().st_mtime_ns:
            self._as_on_disk = None  # saved again since the crash, so ask before replacing it
        self.autosave.adopt(copy)
        return True

    def _open_project(self, path: Path) -> None:
        def failed(error: Exception) -> None:
            if not path.exists():
                recent.forget_project(path)
                self._document.file_changed.emit()
            notifier().error(error, "The project could not be opened.")

        # Ask first: saving may rewrite the very file that is about to be read.
        if not self.may_leave():
            return
        given_up = self._document.project

        def arrived(project: Project) -> None:
            if self._document.project is given_up or self.may_leave():
                recent.remember_project(path)
                self._show(project, path)

        title = f"Opening {path.name}"
        run_with_progress(self._window, title, lambda _: _read(path), arrived, on_error=failed)

    def _import_tables(self, paths: Sequence[Path], offer_append: bool) -> None:
        from crewdesk.ui.importing.actions import import_files

        def keep_folder() -> None:
            self._source_folder = paths[0].absolute().parent

        import_files(
            self._window, self._document, paths, offer_append=offer_append, on_schedule=keep_folder
        )

    def _show(self, project: Project, path: Path | None = None, *, unsaved: bool = False) -> None:
        self._as_on_disk = _stamp(path) if path else None
        self._document.open(project, path, unsaved=unsaved)
        self._document.show_page("plan" if project.current else "schedule")
        run_task(self, lambda control: _evaluate_all(project, control))


def _schedule_files() -> str:
    from crewdesk.files.schedule.formats.sources import ENDINGS

    return " ".join(f"*.{ending}" for ending in ENDINGS)


def _read(path: Path) -> Project:
    project = load_project(path)
    if current := project.scenario(project.current):
        _ = current.evaluation
    return project


def _evaluate_all(project: Project, control: Control) -> None:
    for scenario in project.scenarios:
        control.check()
        _ = scenario.evaluation


def _sample(_: Control) -> Project:
    from crewdesk.delays.fit.made_up import sample_delays
    from crewdesk.delays.fit.overruns import apply_delays
    from crewdesk.files.schedule.sample import sample_schedule

    plain = sample_schedule()
    schedule, delays = apply_delays(plain, sample_delays(plain))
    terms = {"bases": ["HKG"], "rules": preset("cad371"), "costs": pay_preset("salaried")}
    return Project(schedule, starting_settings(schedule).changed(terms), delays)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
