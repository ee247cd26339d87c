"""IATA SSIM chapter 7: fixed-width records, turned into a table with one row a leg."""

import re
from collections.abc import Iterator

from crewdesk.files.schedule.formats.delimited import Row
from crewdesk.model.errors import InputError

RECORD_LENGTH = 200
# Each heading, its field, and its place in a leg record. The aircraft's times are the inner
# pair: the passengers' departure comes before them, and the passengers' arrival after.
_FIELDS = (
    ("Airline", "carrier", slice(2, 5)),
    ("Flight", "flight", slice(5, 9)),
    ("Period from", "valid_from", slice(14, 21)),
    ("Period to", "valid_to", slice(21, 28)),
    ("Days", "days", slice(28, 35)),
    ("Frequency rate", "rate", slice(35, 36)),
    ("From", "origin", slice(36, 39)),
    ("Aircraft STD", "departure", slice(43, 47)),
    ("STD offset", "departure_zone", slice(47, 52)),
    ("To", "destination", slice(54, 57)),
    ("Aircraft STA", "arrival", slice(57, 61)),
    ("STA offset", "arrival_zone", slice(65, 70)),
    ("Aircraft type", "fleet", slice(72, 75)),
    ("Service type", "service", slice(13, 14)),
)
_DERIVED = {"Operated by": "operator", "Onward flight": "onward", "Time mode": "times"}
HEADINGS = (*(heading for heading, _, _ in _FIELDS), *_DERIVED)
LAYOUT = {
    name: column
    for column, name in enumerate((*(name for _, name, _ in _FIELDS), *_DERIVED.values()))
}

_VALIDITY = {"valid_from": slice(14, 21), "valid_to": slice(21, 28)}  # in the carrier record
_OPEN_END = "00XXX00"
_OWNER, _BY_ANOTHER = slice(128, 131), "LSXZ"  # code shares and wet leases, by their disclosure
_ONWARD_AIRLINE, _ONWARD_NUMBER, _LAYOVER, _ONWARD_SUFFIX = (
    slice(137, 140),
    slice(140, 144),
    144,
    145,
)
_SUFFIX, _ITINERARY, _LEG, _PERIOD_AND_DAYS = 1, slice(1, 11), slice(11, 13), slice(14, 35)
_RATE, _ITINERARY_OVERFLOW, _DISCLOSURE, _DATE_VARIATION = 35, 127, 148, slice(192, 194)
_DAYS_ON = {"A": -1, "J": -1} | {str(days): days for days in range(10)}
_LEG_RECORD = re.compile(r"^3[ A-Z][A-Z\d ]{3}[ \d]{4}[ \d]{4}.(\d\d[A-Z]{3}\d\d){2}", re.M | re.I)


def is_ssim(text: str) -> bool:
    start = text[:20_000].lstrip()
    return start.upper().startswith("1AIRLINE STANDARD") or bool(_LEG_RECORD.search(start))


def leg_rows(text: str, name: str) -> tuple[list[Row], tuple[str, ...]]:
    """The legs, and anything that the planner should know about the file."""
    rows: list[Row] = []
    first_legs: dict[str, str] = {}
    mode, carrier, last_kind = "", "", ""
    for number, record in _records(text):
        last_kind = kind = record[0]
        if kind == "2":
            mode = {"U": "UTC", "L": "Local"}.get(record[1], "")
            carrier = record
        elif kind == "3" and mode:
            rows.append((number, [*_leg(record, carrier, first_legs), mode]))
        elif kind == "3":
            raise InputError(
                f"{name}, row {number}: no carrier record above this leg says whether its times "
                "are in UTC or local. The file needs its line that starts with 2U or 2L."
            )
        elif kind not in "145":
            raise InputError(
                f"{name}, row {number}: “{record[:30].strip()}” is not an SSIM record, which "
                "starts with a digit from 1 to 5. Correct the line, or remove it."
            )
    if last_kind != "5":
        return rows, (f"{name} has no closing record (type 5), so it may have been cut short.",)
    return rows, ()


def _records(text: str) -> Iterator[tuple[int, str]]:
    lines = text.split("\n")
    if max(map(len, lines)) >= 2 * RECORD_LENGTH:  # written in blocks, with no line ends
        starts = ((line, at) for line in lines for at in range(0, len(line), RECORD_LENGTH))
        lines = [line[at : at + RECORD_LENGTH] for line, at in starts]
    for number, line in enumerate(lines, 1):
        if line.strip("0 \t"):  # filler is all zeros
            yield number, line.upper().ljust(RECORD_LENGTH)


def _leg(record: str, carrier: str, first_legs: dict[str, str]) -> list[str]:
    itinerary = record[_ITINERARY] + record[_ITINERARY_OVERFLOW]
    if record[_LEG].strip().lstrip("0") == "1":
        first_legs[itinerary] = record[_PERIOD_AND_DAYS]
    leaves, lands = (_DAYS_ON.get(letter) for letter in record[_DATE_VARIATION])
    # A leg that is moved from Sunday to Monday still flies in the weeks of its first leg.
    if leaves and record[_RATE] == "2" and (period := first_legs.get(itinerary)):
        record = record[: _PERIOD_AND_DAYS.start] + period + record[_PERIOD_AND_DAYS.stop :]
    cells = {name: record[place].strip() for _, name, place in _FIELDS}
    cells["flight"] = (cells["flight"].lstrip("0") or "0") + record[_SUFFIX].strip()
    for name, place in _VALIDITY.items():
        if cells[name] == _OPEN_END and carrier[place].strip():
            cells[name] = carrier[place]
    # The variation counts from the first leg's date. A later leg's period should have been moved
    # to its own date of departure already, but some systems repeat the first leg's.
    moved = (leaves or 0) if first_legs.get(itinerary) != record[_PERIOD_AND_DAYS] else 0
    if leaves and leaves != moved and cells["departure"]:
        cells["departure"] += f"{leaves:+}"
    if lands is not None and cells["arrival"]:
        cells["arrival"] += f"{lands - moved:+}"
    return [*cells.values(), _operator(record), _onward(record)]


def _operator(record: str) -> str:
    """Empty where the carrier flies the leg itself."""
    if record[_DISCLOSURE] not in _BY_ANOTHER:
        return ""
    owner = record[_OWNER].strip()
    return owner if len(owner) > 1 else "Another carrier"


def _onward(record: str) -> str:
    """Such as XX103, or XX103+1 where the aircraft first stands for a day."""
    if not (number := record[_ONWARD_NUMBER].strip()):
        return ""
    layover = f"+{record[_LAYOVER]}" if record[_LAYOVER] in "123456789" else ""
    flight = (number.lstrip("0") or "0") + record[_ONWARD_SUFFIX].strip()
    return f"{record[_ONWARD_AIRLINE].strip()}{flight}{layover}"
