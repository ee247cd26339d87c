import csv
import io
import json
import re
import zipfile
from dataclasses import replace
from datetime import date, datetime, timedelta
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage
from python_calamine import CalamineWorkbook

from crewdesk.files.plans.plan_legs import read_legs
from crewdesk.model.errors import InputError
from crewdesk.report import pictures
from crewdesk.report.saving import KINDS, save
from crewdesk.tables.scope import Scope
from tests.report.made_up import base, broken, many, order_of, robust, scenario
from tests.tables.crews import made_up as trips

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def saved(tmp_path):
    def saved(suffix, *scenarios, **choices):
        path = tmp_path / f"out{suffix}"
        save(path, order_of(*scenarios, **choices))
        return path

    return saved


def rows_of(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def sheets_of(path):
    book = CalamineWorkbook.from_filelike(io.BytesIO(path.read_bytes()))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def records_of(sheet):
    top = next(place for place, row in enumerate(sheet) if row[0] == "Plan")
    return [dict(zip(sheet[top], row, strict=True)) for row in sheet[top + 1 :]]


def test_the_csv_has_a_row_for_each_leg(saved):
    path = saved(".csv", base())
    rows = rows_of(path)
    assert [row["id"] for row in rows] == ["F1", "F2", "F3", "F4"]
    assert ",".join(rows[1].values()) == (
        "Base,1,HKG,,1,2,F2,<b>x</b>,TPE,HKG,2027-03-01T10:40+08:00,2027-03-01T12:40+08:00,no,B-2,,"
        "2027-03-01T07:00+08:00,2027-03-01T13:10+08:00,120,40,affected,0,15,,,,0,,no,2,no,no,"
    )
    assert ",".join(rows[0]) == (
        "plan,pairing,base,crew,duty,leg,id,flight,origin,destination,departure,arrival,deadhead,"
        "tail,fleet,report,release,block,sit,state,buffer,delay,broken_rules,plan_warning,"
        "name,week,carrier,ground,pilots,open_start,open_end,plan_caveats"
    )
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    assert saved(".csv", many(pairings=1)).read_bytes().startswith(b"plan,")


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@A1", "\t=1+1"])
def test_no_cell_of_the_csv_is_a_formula(saved, name):
    rows = rows_of(saved(".csv", replace(base(), name=name)))
    assert (rows[0]["plan"], rows[0]["flight"]) == (f"'{name.strip()}", "'=1+1")


def test_a_leg_that_the_schedule_lacks_keeps_its_row(saved):
    rows = rows_of(saved(".csv", scenario("Old", "F1 GONE F2")))
    assert [(row["id"], row["origin"]) for row in rows] == [
        ("F1", "HKG"),
        ("GONE", ""),
        ("F2", "TPE"),
    ]
    assert rows[1]["broken_rules"] == "GONE is not in the schedule."


def test_the_workbook_holds_real_dates_and_numbers(saved):
    sheets = sheets_of(saved(".xlsx", base(), robust()))
    assert list(sheets)[:4] == ["Summary", "Pairings", "Legs", "Comparison"]
    leg = records_of(sheets["Legs"])[1]
    assert leg["Departure"] == datetime(2027, 3, 1, 10, 40)
    assert (leg["Sit"], leg["Delay (min)"]) == (timedelta(minutes=40), 15)
    pairings = records_of(sheets["Pairings"])
    assert [each["Cost"] for each in pairings if each["Plan"] == "Base"] == [480, 852.5]
    assert pairings[1]["Time away"] == timedelta(hours=25)
    table_6 = next(row for row in sheets["Comparison"] if row[0] == "Test")
    assert table_6[1] == pytest.approx(robust().evaluation.cost / 1332.5 - 1)


def test_the_workbook_has_the_book_hotels_seats_and_notice(tmp_path):
    published = trips.scenario(name="March")
    now = trips.scenario(*trips.TRIPS[:2], "1-3 | (9-4)", after=published)
    order = order_of(published, now, scope=Scope(first=date(2027, 3, 2)))
    order = replace(order, scenarios=(now,), project=replace(order.project, published="March"))
    save(tmp_path / "a.xlsx", order)
    sheets = sheets_of(tmp_path / "a.xlsx")
    first = records_of(sheets["Pairing book"])[0]
    assert (first["Name"], first["Dates"]) == ("HKG001", "Mon 1 Mar, Tue 2 Mar")
    assert (first["Layover"], first["Credit"]) == (timedelta(minutes=750), timedelta(minutes=510))
    assert [row["First night"].day for row in records_of(sheets["Layovers"])] == [2, 4]
    assert ["NRT", 2, 1, "", 1] in sheets["Hotel nights"]
    (seat,) = records_of(sheets["Deadhead seats"])
    assert (seat["Date"], seat["Carrier"], seat["Seats"]) == (date(2027, 3, 5), "CX", 2)
    assert [row[3] for row in sheets["Change notice"] if row[2] == "HKG"] == ["Dropped", "New"]
    assert sheets["Legs"][1][0] == "Ours: Not legal: 1 open flight."
    assert sheets["Legs"][2][0] == "Only the pairings away on or after 2 Mar 2027."


def test_every_heading_is_aligned_as_its_column_is(saved):
    with zipfile.ZipFile(saved(".xlsx", base())) as parts:
        formats = ElementTree.fromstring(parts.read("xl/styles.xml")).find("{*}cellXfs")
        legs = ElementTree.fromstring(parts.read("xl/worksheets/sheet3.xml"))
    header, *rows = legs.findall(".//{*}row")[-5:]
    headings, *values = (
        {cell.get("r").rstrip("0123456789"): formats[int(cell.get("s"))][0].attrib for cell in row}
        for row in (header, *rows)
    )
    assert {each["horizontal"] for each in headings.values()} == {"left", "right"}
    assert all(row.items() <= headings.items() for row in values)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_weeks_names_and_outside_deadheads_read_back(saved, suffix):
    plan = trips.weekly()
    pairings, *_ = read_legs(saved(suffix, plan), plan.evaluation.schedule)
    assert (pairings, pairings[1].name) == (plan.plan.pairings, "HKG001")


def test_a_caveat_is_in_every_export(saved):
    plan = scenario("Edges", "F1", "F2", "F3 | F4", changes={"rules.real_deadheads": True})
    (caveat,) = plan.evaluation.caveats
    assert {row["plan_caveats"] for row in rows_of(saved(".csv", plan))} == {caveat}
    assert {sheet[1][0] for sheet in sheets_of(saved(".xlsx", plan)).values()} == {caveat}
    assert all(caveat in saved(each, plan).read_text("utf-8") for each in (".svg", ".json"))


def test_a_part_of_a_plan_is_not_exported_as_if_it_were_a_plan(saved):
    with pytest.raises(InputError, match="holds a whole plan"):
        saved(".csv", base(), scope=Scope(pairings=("1",)))


def test_text_stays_text_in_the_workbook(saved):
    names = ["=1+1", "{=A1}", "<r>x</r>", "mailto:me", "_x0041_"]
    path = saved(".xlsx", *(replace(base(), name=name) for name in names))
    legs = records_of(sheets_of(path)["Legs"])
    assert [leg["Flight"] for leg in legs[:4]] == ["=1+1", "<b>x</b>", "國泰500", "007"]
    assert [leg["Plan"] for leg in legs[::4]] == names
    with zipfile.ZipFile(path) as parts:
        sheets = [parts.read(name) for name in parts.namelist() if "worksheets/sheet" in name]
    assert sheets
    assert not any(re.search(rb"<f[ >]|<hyperlink", sheet) for sheet in sheets)


@pytest.mark.parametrize("plan", [broken(), scenario("Mine", "F1 F2")], ids=["broken", "open"])
def test_a_plan_that_is_not_legal_is_marked_in_every_export(saved, plan):
    warning = plan.evaluation.warning
    assert warning.startswith("Not legal: ")
    assert {row["plan_warning"] for row in rows_of(saved(".csv", plan))} == {warning}
    assert json.loads(saved(".json", plan).read_text())["warning"] == warning
    assert warning in saved(".svg", plan).read_text(encoding="utf-8")
    for sheet in sheets_of(saved(".xlsx", base(), plan)).values():
        assert sheet[1][0] == f"Mine: {warning}."


def test_a_plan_that_is_out_of_date_is_marked_in_every_export(saved):
    def stale(suffix):
        return saved(suffix, base(), out_of_date={"Base": "The rules changed."})

    remark = "Base is out of date. The rules changed."
    assert {row["plan_warning"] for row in rows_of(stale(".csv"))} == {remark}
    assert json.loads(stale(".json").read_text())["warning"] == remark
    assert remark in stale(".svg").read_text(encoding="utf-8")
    assert {sheet[1][0] for sheet in sheets_of(stale(".xlsx")).values()} == {remark}


def test_the_svg_is_vectors_and_text(saved):
    root = ElementTree.parse(saved(".svg", replace(base(), name="<b>A</b> & B"))).getroot()
    # Qt starts a new element at each change of font.
    text = "".join(each.text for each in root.iter() if each.tag.endswith("}text"))
    assert all(typed in text for typed in ("<b>A</b> & B", "=1+1", "國泰500"))
    assert not [each for each in root.iter() if each.tag.endswith("}image")]
    fonts = [each.get("font-family") for each in root.iter() if each.tag.endswith("}text")]
    assert all(font.endswith("', sans-serif") for font in fonts)


def test_the_png_grows_with_the_plan_up_to_a_limit(saved, monkeypatch):
    small, large = (QImage(str(saved(".png", many(pairings=n)))) for n in (1, 11))
    assert large.height() - small.height() == 10 * 56
    monkeypatch.setattr(pictures, "MOST_PIXELS", 1e5)
    with pytest.raises(InputError, match="Export it as SVG"):
        saved(".png", many(pairings=11))


def test_the_pdf_is_vectors_on_upright_and_wide_pages(saved):
    content = saved(".pdf", base(), sections=["summary", "timeline", "pairings"]).read_bytes()
    boxes = re.findall(rb"/MediaBox \[0 0 (\d+)[.\d]* (\d+)", content)
    assert boxes == [(b"595", b"842"), (b"842", b"595"), (b"595", b"842")]
    assert b"/Subtype /Image" not in content


def test_an_export_of_one_plan_refuses_two(saved):
    with pytest.raises(InputError, match="Choose one of Base and RCPT"):
        saved(".csv", base(), robust())


@pytest.mark.parametrize("suffix", sorted(set(KINDS) - {".json"}))
def test_cancelling_at_the_last_moment_leaves_the_old_file(tmp_path, suffix):
    path, shares = tmp_path / f"old{suffix}", []
    path.write_text("old")

    def progress(share, step):
        shares.append(share)
        if share == 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        save(path, order_of(base()), progress)
    assert shares == sorted(shares)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
