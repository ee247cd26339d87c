"""Cells that mean the same in any table: airports, flight numbers, crews and overruns."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import TypeVar

from crewdesk.files.schedule.columns.table_finding import Line, Table
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.messages import BadRow
from crewdesk.files.schedule.own_csv import MARKS, unguarded
from crewdesk.files.schedule.times.cells import parse_number
from crewdesk.model.schedule.airports import find_airport
from crewdesk.model.schedule.flights import Overrun

T = TypeVar("T")

_BLANK = "This is blank. Fill it in."
OVERRUNS = ("overrun_mean", "overrun_slope", "overrun_sd")
_NO_OVERRUN = Overrun()
_DESIGNATOR = re.compile(r"([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z])[ -]?\d")
_BOTH_CODES = re.compile(
    r"(?:^|[(\[])(?:(?P<iata>[A-Z]{3})[-/,|( ]+(?P<icao>[A-Z]{4})"
    r"|(?P<icao_first>[A-Z]{4})[-/,|( ]+(?P<iata_last>[A-Z]{3}))(?:[)\]]|$| (?=\w[a-z]))"
)
_CODE_AND_NAME = re.compile(
    r"[(\[]([A-Z]{3,4})[)\]]$|^([A-Z]{3,4})(?: ?[-–(/:,] ?| )\w[a-z]|[a-z] ?[-–/,] ?([A-Z]{3,4})$"
)


def parsed(field: str, parse: Callable[..., T], *values: object) -> T:
    """With a parser's ValueError turned into the fault of a field."""
    try:
        return parse(*values)
    except ValueError as error:
        raise BadRow(field, str(error)) from None


def filled(line: Line, field: str) -> str:
    if is_blank(text := line.cell(field)):
        raise BadRow(field, f"“{text}” stands for nothing. Fill it in." if text else _BLANK)
    return text


def route(line: Line) -> tuple[str, str]:
    fields = line.table.layout
    if "origin" in fields and "destination" in fields:
        origin, destination = line.cell("origin"), line.cell("destination")
        return airport(origin, "origin"), airport(destination, "destination")
    text = line.cell("route")
    codes = [code for code in re.findall(r"\w+", text.upper()) if code != "TO"]
    if len(codes) == 1 and len(codes[0]) in (6, 8):
        codes = [codes[0][: len(codes[0]) // 2], codes[0][len(codes[0]) // 2 :]]
    if len(codes) != 2:
        raise BadRow("route", f"“{text}” is not one leg. Write two airports, as HKG-TPE.")
    return codes[0], codes[1]


def routes(table: Table) -> Iterator[tuple[Line, tuple[str, str]]]:
    """Of the rows that have one."""
    for number, cells in table.rows:
        with suppress(BadRow):
            yield (line := Line(table, number, cells)), route(line)


@lru_cache(2**12)
def airport(text: str, field: str) -> str:
    """The code, from "hkg", "Hong Kong (HKG)", "HKG - Hong Kong" or "Rome (FCO/LIRF)"."""
    if text in ("", "-", "?", "NA", "N/A", "#N/A", "NaN", "NULL"):  # NAN is Nadi
        raise BadRow(field, f"“{text}” is not an airport. Fill it in." if text else _BLANK)
    if both := _BOTH_CODES.search(text):
        iata, icao = both["iata"] or both["iata_last"], both["icao"] or both["icao_first"]
        is_marked = "/" in both[0] or both[0][0] in "(["
        if is_marked or find_airport(icao):  # SAN JOSE is no pair of codes
            return iata
    named = _CODE_AND_NAME.search(text)
    code = next(filter(None, named.groups())) if named else unguarded(text)
    return unicodedata.normalize("NFKC", code).upper().removesuffix(".")


@lru_cache(2**14)
def designator(carrier: str, number: str) -> str:
    number = re.sub(r"^(\d)[.,'\s](\d{3})$", r"\1\2", number.removesuffix(".0"))  # 5,031
    bare = len(carrier) <= 3 and re.fullmatch(r"\d+[A-Z]?", number)
    return carrier.upper() + number if bare else number


@lru_cache(2**14)
def carrier_of(number: str) -> str:
    return match[1] if (match := _DESIGNATOR.match(number.upper())) else ""


@lru_cache(2**14)
def overrun(*texts: str) -> Overrun:
    """From the cells of OVERRUNS."""
    if all(map(is_blank, texts)):
        return _NO_OVERRUN
    mean, slope, sd = (
        0.0 if is_blank(text) else parsed(name, parse_number, text)
        for name, text in zip(OVERRUNS, texts, strict=True)
    )
    read = Overrun(mean, slope, sd, "file")
    for field, message in read.problems():
        raise BadRow(field, message)
    return read


def pilots(text: str) -> int:
    """0 where the cell is blank."""
    return whole(text, "pilots", range(2, 5), blank=0)


def rest_facility(text: str) -> int:
    """The class, from 1 or "Class 1". 0 where the cell is blank."""
    number = text and plain(text).removeprefix("CLASS").strip()
    return whole(number, "rest_facility", range(1, 4), blank=0)


def marks(text: str) -> tuple[bool, bool]:
    """Whether the flight is cancelled, and whether it is a ground transfer."""
    words = text.lower().split()
    if not set(words) <= set(MARKS):
        raise BadRow("marks", f"“{text}” is no mark. Write cancelled or ground, or leave it blank.")
    return "cancelled" in words, "ground" in words


def whole(text: str, field: str, allowed: range, *, blank: int) -> int:
    if not text or is_blank(text):
        return blank
    if (number := parsed(field, parse_number, text)) not in allowed:
        limits = f"from {allowed[0]} to {allowed[-1]}, or leave it blank"
        raise BadRow(field, f"“{text}” is out of range. Give a whole number {limits}.")
    return int(number)
