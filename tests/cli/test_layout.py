"""Tables in a terminal of any width."""

import pytest
from rich.cells import cell_len

from crewdesk.cli.terminal import progress_bar, show_table
from crewdesk.tables.table import Column, Table, change_cell, text_cell, whole_cell

NAMES = "[red]x[/]", "香港"
WIDE = Table(
    "Wide",
    (Column("Name", numeric=False), *(Column(f"C{n}", f"Group {n // 2}") for n in range(12))),
    tuple(
        (text_cell(name), *(whole_cell(1_000_000 * row + n) for n in range(12)))
        for row, name in enumerate(NAMES, 1)
    ),
    warnings=("A warning.",),
    notes=("A note.",),
)


@pytest.mark.parametrize("width", [40, 80, 200])
def test_a_wide_table_is_split_and_loses_nothing(capsys, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    show_table(WIDE)
    out = capsys.readouterr().out
    assert max(map(cell_len, out.splitlines())) <= width
    for name, *figures in WIDE.rows:
        lines = [line for line in out.splitlines() if line.startswith(name.text)]
        assert [word for line in lines for word in line.split()[1:]] == [f.text for f in figures]
    assert out.endswith("A note.\nA warning.\n\n")


def test_verdicts_do_not_rest_on_colour(capsys):
    cells = (change_cell(share, more_is_better=True) for share in (0.1, -0.1, 0))
    show_table(Table("T", (Column("Change"),), tuple((cell,) for cell in cells)))
    assert capsys.readouterr().out.split()[3:6] == ["+10.0%*", "-10.0%!", "0.0%"]


def test_the_progress_bar_keeps_to_standard_error(capsys, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    with progress_bar("[b]march") as bar:
        bar(0.4, "pricing")
    out, err = capsys.readouterr()
    assert (out, "40%" in err, "[b]march: pricing" in err) == ("", True, True)


def test_a_very_long_table_has_a_whole_row_to_a_line(capsys):
    rows = tuple(
        (whole_cell(n), text_cell(f"香港\x1b{'x' * 90}"), whole_cell(7)) for n in range(1000)
    )
    show_table(Table("Long", (Column("No."), Column("Name", numeric=False), Column("N")), rows))
    _, *lines, _ = capsys.readouterr().out.splitlines()
    assert (len(lines), len(set(map(cell_len, lines)))) == (1001, 1)
    assert lines[43] == rf" 42  香港\x1b{'x' * 90}  7"
