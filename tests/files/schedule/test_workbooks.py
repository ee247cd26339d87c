import io
import zipfile
from datetime import date, datetime, time
from pathlib import Path

import pytest
import xlsxwriter

from crewdesk.files.schedule import ImportOptions, read_schedule
from crewdesk.files.schedule.formats import sources, workbooks
from crewdesk.files.schedule.own_csv import COLUMNS, CREW_COLUMNS
from crewdesk.files.schedule.template import write_template
from crewdesk.model.errors import InputError
from tests.files.schedule.helpers import days, notes, times

HEADER = ["Date", "From", "To", "STD", "STA"]
FLIGHT = "HKG 2027-03-02T22:15+08:00 TPE 2027-03-03T00:00+08:00"
SHAPES = {date: "dd/mm/yyyy", datetime: "dd/mm/yyyy hh:mm", time: "hh:mm"}


def xlsx(finish=None, options=None, **sheets):
    """A cell is a value, or (value, number format). Tables start at B3."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, **(options or {})}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows, 2):
                for column, cell in enumerate(cells, 1):
                    value, shape = (
                        cell if isinstance(cell, tuple) else (cell, SHAPES.get(type(cell)))
                    )
                    sheet.write(
                        row, column, value, shape and book.add_format({"num_format": shape})
                    )
            if finish:
                finish(sheet)
    return file.getvalue()


@pytest.mark.parametrize(
    "ends",
    [
        (time(22, 15), time(0, 0)),
        (time(22, 15), (1, "hh:mm")),
        (time(22, 15), (1, "[h]:mm")),
        (2215, 2400),
        (22.15, 24),
        (0.927083333333, 0),
        ("22:15", "00:00+1"),
    ],
)
def test_time_cells(read, ends):
    rows = [HEADER, [date(2027, 3, 2), "HKG", "TPE", *ends]]
    assert times(read(xlsx(Flights=rows))) == [FLIGHT]


def test_a_date_and_time_cell_at_midnight_is_not_a_bare_date(read):
    rows = [
        HEADER[1:],
        ["HKG", "TPE", datetime(2027, 3, 2, 22, 14, 59, 999000), datetime(2027, 3, 3)],
        ["TPE", "HKG", datetime(2027, 3, 3, 8), datetime(2027, 3, 3, 9, 50)],
    ]
    assert times(read(xlsx(Flights=rows)))[0] == FLIGHT


def test_times_typed_with_a_point_keep_their_zeros(read):
    rows = [
        HEADER,
        [date(2027, 3, 2), "HKG", "TPE", 8.3, 10.15],
        [date(2027, 3, 2), "TPE", "HKG", 11, 12.5],
    ]
    flights = read(xlsx(Flights=rows)).schedule.flights
    assert [f"{f.departure:%H%M}-{f.arrival:%H%M}" for f in flights] == ["0830-1015", "1100-1250"]


def test_the_1904_date_system(read):
    rows = [HEADER, [date(2027, 3, 2), "HKG", "TPE", time(22, 15), time(0, 0)]]
    assert times(read(xlsx(options={"date_1904": True}, Flights=rows))) == [FLIGHT]


def test_a_blank_time_cell_is_an_error_under_the_sheet_s_row_number(refusal):
    rows = [HEADER, [date(2027, 3, 2), "HKG", "TPE", (None, "hh:mm"), time(1, 45)]]
    assert "row 4, STD: This is blank" in refusal(xlsx(Flights=rows))


def test_a_merged_date_belongs_to_all_its_rows(read):
    def merge(sheet):
        sheet.merge_range(3, 1, 4, 1, "02MAR27")

    rows = [HEADER, [None, "HKG", "TPE", 800, 950], [None, "TPE", "HKG", 1100, 1250]]
    assert days(read(xlsx(merge, Flights=rows))) == [2, 2]


def test_the_sheet_is_found_or_chosen(read, refusal):
    def week(day):
        return [HEADER, [date(2027, 3, day), "HKG", "TPE", 800, 950]]

    book = xlsx(Cover=[["Summer schedule"]], One=week(1), Two=week(8))
    assert days(read(book)) == [1]
    assert "There are flights on Two too" in notes(read(book))
    assert days(read(book, sheet="two")) == [8]
    assert days(read(book, sheet="*")) == [1, 8]
    assert "It has Cover, One and Two" in refusal(book, sheet="Three")


@pytest.mark.parametrize("ending", ["xls", "ods"])
@pytest.mark.parametrize("sheet", ["Dated", "Stamps", "Pattern"])
def test_workbooks_as_libreoffice_saves_them(ending, sheet):
    """Each sheet has the same made-up flights, in time cells, date and time cells, or numbers."""
    path = Path(__file__).with_name(f"made-up.{ending}")
    assert times(read_schedule([path], ImportOptions(sheet=sheet, times="local"))) == [
        "HKG 2027-03-02T00:00+08:00 TPE 2027-03-02T01:45+08:00",
        "TPE 2027-03-02T22:15+08:00 HKG 2027-03-03T00:00+08:00",
        "HKG 2027-03-03T19:55+08:00 NRT 2027-03-04T01:10+09:00",
    ]


def test_a_stray_cell_in_the_far_corner_is_refused(refusal):
    book = xlsx(lambda sheet: sheet.write(1_000_000, 16_000, "x"), Flights=[HEADER])
    assert "stray cells" in refusal(book)


def test_limits_on_size(refusal, monkeypatch):
    monkeypatch.setattr(workbooks, "LARGEST_UNPACKED", 1000)
    assert "unpacks to over" in refusal(xlsx(Flights=[HEADER]))
    monkeypatch.setattr(sources, "LARGEST_FILE", 1000)
    assert "Save fewer dates" in refusal(b"x" * 1001)


@pytest.mark.parametrize("name", ["blank.xlsx", "blank.csv"])
def test_the_template_is_our_own_header_and_nothing_else(tmp_path, name):
    write_template(tmp_path / name)
    assert sources.open_file(tmp_path / name).grid().rows == [(1, [*COLUMNS, *CREW_COLUMNS])]
    with pytest.raises(InputError, match="no flights"):
        read_schedule([tmp_path / name])


@pytest.mark.parametrize("shape", ["hh:mm", "[h]:mm"])
@pytest.mark.parametrize(("written", "lands"), [(1, "03T00:00"), (1 + 10 / 1440, "03T00:10")])
def test_times_from_2400_in_the_1904_date_system(read, shape, written, lands):
    rows = [HEADER, [date(2027, 3, 2), "HKG", "TPE", time(22, 15), (written, shape)]]
    imported = read(xlsx(options={"date_1904": True}, Flights=rows))
    assert times(imported)[0].endswith(f"{lands}+08:00")


def test_a_merged_date_in_ods_belongs_to_all_its_rows(read):
    def cell(text, more=""):
        return f'<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>'  # noqa: E501

    def row(first, *texts):
        blank = '<table:table-cell table:number-columns-repeated="2"/>'
        return f"<table:table-row>{blank}{first}{''.join(map(cell, texts))}</table:table-row>"

    rows = (
        '<table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>',
        row("", *HEADER),
        row(cell("02MAR27", 'table:number-rows-spanned="2"'), "HKG", "TPE", "0800", "0950"),
        row("<table:covered-table-cell/>", "TPE", "HKG", "1100", "1250"),
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Flights">{"".join(rows)}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    assert days(read(file.getvalue())) == [2, 2]
