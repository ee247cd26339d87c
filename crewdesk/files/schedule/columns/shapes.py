"""What a column holds, going by its values alone."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from math import comb, prod

from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import answer, state_named
from crewdesk.files.schedule.options import MODES
from crewdesk.files.schedule.times.cells import MONTH, Stamp, parse_stamp
from crewdesk.files.schedule.times.date_lists import looks_like_dates
from crewdesk.files.schedule.times.day_spelling import likeliest_spellings
from crewdesk.files.schedule.times.weekdays import NAMES
from crewdesk.files.schedule.times.zone_letters import split_letters

Values = Sequence[str]

_RISING_DIGITS = re.compile(r"1?2?3?4?5?6?7?")
_AIRCRAFT_TYPE = re.compile(
    r"(AIRBUS |BOEING )?[AB]?-?(3[0-58]|7[0-8M]|22)[\dA-Z](?!\d)"
    r"|E-?\d\d|ERJ|CR[J\d]|AT[R47]|DH[C48]|Q\d00"
)
_MOST_ANSWERS = 12  # different ones
_BEYOND_CHANCE = 1e-3
_LONGEST_SPAN = 800  # days, of numbers that may be a spreadsheet's dates


def filled(values: Values) -> list[str]:
    return [value for value in values if not is_blank(value)]


def stamp_in(value: str) -> Stamp | None:
    """Whichever way round its day and month are."""
    for day_first in (True, False):
        try:
            return parse_stamp(split_letters(value)[0], day_first)
        except ValueError:
            continue
    return None


def content_kind(values: Values) -> str:
    """What most of a column holds: date, time, stamp (both), mode, code, text or ""."""
    kinds = Counter(map(_kind, filled(values)))
    return kinds.most_common(1)[0][0] if kinds else ""


def _kind(value: str) -> str:
    if stamp := stamp_in(value):
        return "time" if stamp.day is None else "date" if stamp.minute is None else "stamp"
    if plain(value) in MODES:
        return "mode"
    return "code" if re.fullmatch(r"[A-Za-z]{3,4}", value) else "text"


def shape(values: Values) -> str:
    """A content kind, or days, number or flight. It asks for more, having no heading to go by."""
    written = [plain(value) for value in filled(values)]
    if _are_spelled_days(written):
        return "days"
    for name, pattern in (
        ("number", r"\d{1,4}"),
        ("date", rf"\d\d?[-/ ]?{MONTH}"),  # with no year
        ("flight", r"([A-Z]{2,3}|[A-Z]\d|\d[A-Z]) ?\d{1,4}[A-Z]?"),
    ):
        if 2 * sum(bool(re.fullmatch(pattern, value)) for value in written) > len(written):
            return name
    return "amount" if _are_amounts(written) else content_kind(written)


def _are_amounts(written: Values) -> bool:
    """Altitudes, fares and weights have five digits, as a spreadsheet's dates do."""
    serials = [float(v.replace(",", ".")) for v in written if re.fullmatch(r"\d{5}([.,]\d+)?", v)]
    if 2 * len(serials) <= len(written):
        return False
    return all(n % 100 == 0 for n in serials) or max(serials) - min(serials) > _LONGEST_SPAN


def _are_spelled_days(written: Values) -> bool:
    """Short values, such as 135, F or MAR, could be anything."""
    if not written or not all(len(value) < 80 for value in written):
        return False
    if all(re.fullmatch(r"[A-Z]{4}|[A-Z\d]{0,3} ?\d{1,4}[A-Z]?|.*\d:\d\d.*", v) for v in written):
        return any(len(value) > 4 for value in written) and share_of_days(written) > 0.8
    days = day_sets(written)
    if sum(map(bool, days)) <= 0.8 * len(written):
        return False
    named = {value for value, each in zip(written, days, strict=True) if each and value.isalpha()}
    is_english = any(value[:3] == name[:3] for value in named for name in NAMES)
    longer = {value for value in named if len(value) > 1 or not value.isascii()}
    return is_english or len(longer) > 2 or any(len(value) > 4 for value in written)


def day_sets(values: Values) -> list[frozenset[int]]:
    """The days in each cell, in the column's likeliest spelling. Empty where it has none."""
    spelling = likeliest_spellings(values)[0]
    return [spelling.days_in(value) for value in values]


def share_of_days(values: Values) -> float:
    written = filled(values)
    return sum(map(bool, day_sets(written))) / len(written) if written else 0


def has_sets_of_days(values: Values) -> bool:
    """Whether a cell gives several days, and so is no count and no single weekday."""
    pairs = zip(values, day_sets(values), strict=True)
    return any(len(days) > 1 and len(value) > 2 for value, days in pairs)


def chance_of_digit_days(values: Values) -> float:
    """How likely other numbers are to look as much like 135 and 67. 1 where these do not."""
    distinct = set(filled(values))
    if not distinct or not all(map(_RISING_DIGITS.fullmatch, distinct)):
        return 1
    return prod(comb(7, len(v)) / (9 * 10 ** (len(v) - 1)) for v in distinct if len(v) > 1)


def are_digit_days(values: Values) -> bool:
    return chance_of_digit_days(values) < _BEYOND_CHANCE and any(len(v) > 2 for v in values)


def are_answers(values: Values) -> bool:
    """Whether nearly all filled cells say yes or no. One may be a slip, or a row of totals."""
    return _nearly_all(values, lambda value: answer(value) is not None)


def are_states(values: Values) -> bool:
    """Whether the cells say "active" and "inactive" in so many words."""
    return _nearly_all(values, lambda value: state_named(value) is not None and len(value) < 16)


def _nearly_all(values: Values, fits: Callable[[str], bool]) -> bool:
    written = Counter(filled(values))
    if not 0 < len(written) < _MOST_ANSWERS:
        return False
    others = sum(times for value, times in written.items() if not fits(value))
    return others <= max(written.total() // 20, 1 if written.total() > 2 else 0)


def are_exceptions(values: Values) -> bool:
    """Whether most filled cells are dates or days, and not remarks."""
    written = filled(values)
    dates = [value for value in written if looks_like_dates(value)]
    others = [value for value in written if value not in dates]
    return 2 * (len(dates) + share_of_days(others) * len(others)) > len(written)


def are_aircraft_types(values: Values) -> bool:
    written = [plain(value) for value in filled(values)]
    return 2 * sum(bool(_AIRCRAFT_TYPE.match(value)) for value in written) > len(written)


def whole_numbers(values: Values, least: int, most: int) -> bool:
    """Whether most filled cells are such numbers, and no other number is among them."""
    written = filled(values)
    numbers = [int(found[1]) for v in written if (found := re.fullmatch(r"(\d{1,6})(\.0)?", v))]
    return 5 * len(numbers) > 4 * len(written) and all(least <= n <= most for n in numbers)
