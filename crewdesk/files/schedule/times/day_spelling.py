"""How one column writes days of the week: in which language, and which day comes first.

"Do" is Thursday in German and Sunday in Spanish, so no cell can be read alone.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from crewdesk.files.schedule.languages.calendar_names import Week, weeks
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import day_words
from crewdesk.files.schedule.times.weekdays import GAPS, NAMES, not_days, weekdays_in

MONDAY, SUNDAY = 0, 6
ENGLISH = Week(
    {name[:length]: day for day, name in enumerate(NAMES) for length in range(2, len(name) + 1)},
    frozenset({"MTWTFSS"}),
)
_MOST_JUDGED = 200  # different cells
_LONGEST_CELL = 120
_FROM_ZERO = re.compile(r"01?2?3?4?5?6?")
_LEGEND = re.compile(r"(?<!\d)([017]) ?[=:] ?([^\W\d]{2,})|([^\W\d]{2,})\.? ?= ?([017])(?!\d)")


@dataclass(frozen=True)
class DaySpelling:
    week: Week = ENGLISH
    first: int = MONDAY  # the day in the first of seven places
    one: int = MONDAY  # the day that the digit 1 stands for
    has_zero: bool = False  # whether 0 is a day, and not a gap

    def parse(self, text: str) -> frozenset[int]:
        """Raises ValueError, as parse_weekdays does."""
        if days := self.days_in(text):
            return days
        raise not_days(text)

    def days_in(self, text: str) -> frozenset[int]:
        """Empty for text that is something else."""
        written = plain(text)
        if len(written) > _LONGEST_CELL:
            return frozenset()
        return self.by_place(written) or self._in_words(written) or self._by_initials(written)

    def by_place(self, written: str) -> frozenset[int]:
        """From seven places, each with its day's initial or a gap."""
        for initials in self._initials if len(written) == 7 else ():
            if all(mark in initial + GAPS for mark, initial in zip(written, initials, strict=True)):
                return self._days(n for n in range(7) if written[n] == initials[n])
        return frozenset()

    def _by_initials(self, written: str) -> frozenset[int]:
        """From MTWTF, where the initials can be picked from the week in only one way."""
        letters = tuple(re.sub("[ ,]", "", written))
        ways = {
            places
            for initials in self._initials
            for places in combinations(range(7), len(letters))
            if tuple(initials[n] for n in places) == letters
        }
        return self._days(ways.pop()) if len(ways) == 1 else frozenset()

    def _in_words(self, written: str) -> frozenset[int]:
        if re.fullmatch(r"[\W_XYNJSO]{7}|[01]{7}|1[01]+", written) and (marks := _marked(written)):
            return self._days(marks)
        if self.one != MONDAY or self.has_zero:
            digits = "[0-6]" if self.has_zero else "[1-7]"
            written = written if self.has_zero else written.replace("0", ".")
            written = re.sub(r"(?<=\d)-(?=\d.*-)|--+|^-|-$", ".", written)  # gaps, and no range
            written = re.sub(digits, lambda n: str((int(n[0]) - 1 + self.one) % 7 + 1), written)
        if self.week is not ENGLISH:
            written = written.replace("T/M", "T M")  # Dutch for "to"
            if re.search(r"[^\W\d_]", self._words.sub("", written)):
                return frozenset()
            written = self._words.sub(lambda word: f" {self._english[word[0]]} ", written)
            written = re.sub(r"^\W*(AND\b)?|\.", " ", written)
        return weekdays_in(written)

    def _days(self, places: Iterable[int]) -> frozenset[int]:
        return frozenset((self.first + place) % 7 for place in places)

    @cached_property
    def _initials(self) -> list[str]:
        return sorted(each[self.first :] + each[: self.first] for each in self.week.initials)

    @cached_property
    def _english(self) -> dict[str, str]:
        return day_words() | {name: NAMES[day] for name, day in self.week.names.items()}

    @cached_property
    def _words(self) -> re.Pattern[str]:
        def pattern(word: str) -> str:  # only names of days are run together, as in MoMiFr
            alone = word not in self.week.names and word.isascii() and word.isalpha()
            return rf"\b{word}\b" if alone else re.escape(word)

        return re.compile("|".join(map(pattern, sorted(self._english, key=len, reverse=True))))


def _marked(written: str) -> list[int]:
    """The places with a mark, in 1010100, X.X.X.., YNYNYNN or JNJNJNN."""
    if "N" in written or len(set(written)) == 1:
        written = re.sub("[JSO]", "Y", written) if len(set(written) - {"N"}) == 1 else written
    return sorted(weekdays_in(written)) if re.fullmatch(r"[\W_01XYN]+", written) else []


def likeliest_spellings(
    cells: Collection[str], stated: DaySpelling | None = None
) -> list[DaySpelling]:
    """Those that read most of the cells. There are several only where they disagree."""
    texts = sorted({plain(text) for text in cells if not is_blank(text)})[:_MOST_JUDGED]

    def score(spelling: DaySpelling) -> tuple[int, int, int]:
        read = sum(bool(spelling.days_in(text)) for text in texts)
        placed = sum(bool(spelling.by_place(text)) for text in texts)
        return read, placed, sum(text in spelling.week.names for text in texts)

    english = max(_variants(ENGLISH, stated), key=score)
    if all(english.days_in(text) or not re.search(r"[^\W\d_]", text) for text in texts):
        return [english]
    scored = [(score(each), each) for week in weeks() for each in _variants(week, stated)]
    best = max(points for points, _ in scored)
    if best[0] <= score(english)[0]:
        return [english]
    leaders = [each for points, each in scored if points == best]
    first = min(each.first for each in leaders)
    readings = {tuple(map(each.days_in, texts)): each for each in leaders if each.first == first}
    return list(readings.values())


def _variants(week: Week, stated: DaySpelling | None) -> Iterator[DaySpelling]:
    if stated:
        yield replace(stated, week=week)
    else:
        yield from (DaySpelling(week, first) for first in (MONDAY, SUNDAY))


def counts_from_zero(cells: Collection[str]) -> bool:
    """Whether days are numbered 0 to 6, as in 0246. Then nothing says which day 0 is."""
    digits = {re.sub(r"\D", "", text) for text in cells}
    has_set = any(len(each) > 1 and _FROM_ZERO.fullmatch(each) for each in digits)
    return has_set and not any("7" in each or "0" in each[1:] for each in digits)


def starting_on(first: int, cells: Collection[str]) -> DaySpelling:
    """Where both the places and the digits start on that day."""
    has_zero = counts_from_zero(cells) or "0" in cells
    return DaySpelling(ENGLISH, first, (first + has_zero) % 7, has_zero)


def stated_spelling(remark: str, cells: Collection[str]) -> DaySpelling | None:
    """What a heading or a legend says, such as "1 = Sunday" or "SMTWTFS"."""
    text = plain(remark)
    for found in _LEGEND.finditer(text):
        digit, name = int(found[1] or found[4]), found[2] or found[3]
        if (day := _day_named(name)) is not None:
            one = (day + 1 - digit) % 7
            return DaySpelling(ENGLISH, day if digit == 0 else one, one, has_zero=digit == 0)
    letters = re.sub(r"[\W_]", "", text)
    if re.search(
        r"SMTWTFS|DLM[MX][JG]VS|DSTQQSS|SMDMDFS|SUN(DAY)?(TO)?SAT|1SUN|SUN(DAY)?1", letters
    ):
        return starting_on(SUNDAY, cells)
    return None


def _day_named(name: str) -> int | None:
    if name in ENGLISH.names:
        return ENGLISH.names[name]
    days = {week.names[name] for week in weeks() if name in week.names} & {MONDAY, SUNDAY}
    return days.pop() if len(days) == 1 else None
