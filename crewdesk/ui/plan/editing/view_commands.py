"""The commands that move about a plan, and change how it is shown."""

from functools import partial

from PySide6.QtWidgets import QWidget

from crewdesk.ui.commands import Command
from crewdesk.ui.notifier import notifier
from crewdesk.ui.plan.editing import stepping
from crewdesk.ui.plan.timeline.widget import Timeline
from crewdesk.ui.plan.view.filters import is_affected
from crewdesk.ui.plan.view.problems import place_of, problems
from crewdesk.ui.plan.view.state import PlanState
from crewdesk.ui.plan.view.style import remember, remembered

ZOOM_STEP = 1.5


def view_commands(state: PlanState, timeline: Timeline) -> list[Command]:
    canvas = timeline.canvas
    go, zoom = partial(Command, menu="&View/go"), partial(Command, menu="&View/zoom")

    def switch(name: str, text: str, hint: str, picture: str = "") -> Command:
        return Command(
            name,
            text,
            lambda: state.switch(name),
            picture=picture,
            menu="&View/style",
            hint=hint,
            checked=lambda: getattr(state.style, name),
        )

    onward, back = (partial(_to_affected, state, timeline, backwards=b) for b in (False, True))
    to_problem = partial(_to_problem, state, timeline)
    return [
        go("next_affected", "Next &affected flight", onward, keys="F3", picture="next"),
        go(
            "previous_affected",
            "Previous affected flight",
            back,
            keys="Shift+F3",
            picture="previous",
        ),
        go(
            "next_fault",
            "Next uncovered flight or broken r&ule",
            to_problem,
            keys="F8",
            picture="warning",
        ),
        zoom(
            "zoom_in",
            "Zoom &in",
            lambda: canvas.zoom(ZOOM_STEP),
            keys="Ctrl++ Ctrl+=",
            picture="zoom-in",
        ),
        zoom(
            "zoom_out",
            "Zoom &out",
            lambda: canvas.zoom(1 / ZOOM_STEP),
            keys="Ctrl+-",
            picture="zoom-out",
        ),
        zoom("fit_all", "&Fit the whole schedule", canvas.fit, keys="Ctrl+0", picture="fit"),
        zoom("fit_pairing", "Fit the &pairing", canvas.fit_selection, keys="Ctrl+9"),
        switch(
            "compact",
            "&Compact rows",
            "Twice as many rows, with no airports under the bars.",
            "rows",
        ),
        switch("shared", "&Shared rows", "Pairings that don't overlap share a row.", "rows-shared"),
        switch("airports_first", "Ai&rports on short bars", "Where it goes, not its number."),
        switch("local_times", "&Local times on the bars", "Marked L. The axis keeps its clock."),
        Command(
            "next_clock",
            "Next cloc&k",
            lambda: _next_clock(state),
            keys="Ctrl+U",
            menu="&View/style",
        ),
    ]


def folding(
    name: str, text: str, part: QWidget, *, usual: bool, keys: str = "", picture: str = ""
) -> Command:
    """Shows a part of the page or folds it away, and remembers which."""

    def flip() -> None:
        remember(name, part.isHidden())
        part.setHidden(not part.isHidden())

    if not remembered(name, usual):
        part.hide()
    return Command(
        name,
        text,
        flip,
        keys=keys,
        picture=picture,
        menu="&View/parts",
        checked=lambda: not part.isHidden(),
    )


def _next_clock(state: PlanState) -> None:
    if state.board:
        names = state.board.lookups.clock_names
        state.set_clock(names[(names.index(state.clock_name) + 1) % len(names)])


def _to_affected(state: PlanState, timeline: Timeline, *, backwards: bool) -> None:
    board = state.board
    if board is None:
        return
    found = stepping.next_where(
        board, state.rows, state.selection, is_affected, backwards=backwards
    )
    if found:
        state.select(found, reveal=True)
        timeline.setFocus()
    elif board.evaluation.tally.affected_flights:
        notifier().note("No flight that is shown is affected.")
    else:
        notifier().note("No flight is affected.")


def _to_problem(state: PlanState, timeline: Timeline) -> None:
    board = state.board
    if board is None:
        return
    found = list(problems(board))
    places = list(dict.fromkeys(filter(None, (place_of(board, problem) for problem in found))))
    if not places:
        notifier().note(
            found[0].words if found else "No flight is uncovered, and no rule is broken."
        )
        return
    here = places.index(state.selection) if state.selection in places else -1
    state.select(places[(here + 1) % len(places)], reveal=True)
    timeline.setFocus()
