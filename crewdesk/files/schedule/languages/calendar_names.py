"""The names of days and months, from the Unicode locale data in Babel.

Loading them takes a third of a second, so callers come here only when English has failed.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from crewdesk.files.schedule.languages.letters import plain

if TYPE_CHECKING:
    from babel import Locale

# The installed program carries Babel's data for these alone.
LANGUAGES = (
    *("es", "de", "fr", "it", "pt", "nl", "ca", "sv", "da", "nb", "fi", "is", "pl", "cs", "sk"),
    *("hu", "ro", "hr", "sl", "et", "lv", "lt", "bg", "el", "tr", "ru", "uk", "id", "ms", "vi"),
    *("th", "ar", "he", "zh", "zh_Hant", "ja", "ko"),
)
_CONTEXTS = ("format", "stand-alone")
# In common use, and not in the locale data.
_OTHER_MONTHS = {"MRZ": 3, "MAERZ": 3, "JAENNER": 1, "JANNER": 1, "SETIEMBRE": 9}
_OTHER_DAYS = {"pt": {f"{day + 2}A": day for day in range(5)}, "zh": {"周天": 6, "星期天": 6}}


class Week(NamedTuple):
    """One language's days. Monday is 0."""

    names: Mapping[str, int]  # every spelling that can mean only one day
    initials: frozenset[str]  # such as LMXJVSD


@cache
def weeks() -> tuple[Week, ...]:
    return tuple(map(_week, LANGUAGES))


def is_weekday_name(word: str) -> bool:
    return any(word in week.names for week in weeks())


def month_named(word: str) -> int:
    """0 for no month, and for a name such as LISTOPAD that is two in different languages."""
    return _months().get(word, 0)


@cache
def _locale(language: str) -> "Locale":
    from babel import Locale

    return Locale.parse(language)


def _week(language: str) -> Week:
    days = _locale(language).days
    spelled = {
        width: [(_bare(name), day) for each in _CONTEXTS for day, name in days[each][width].items()]
        for width in ("wide", "abbreviated", "short", "narrow")
    }
    wide, narrow = (sorted(spelled[width][:7], key=lambda n: n[1]) for width in ("wide", "narrow"))
    names = _unambiguous(_beginnings(((f"{name}S", day) for name, day in spelled["wide"]), 2))
    names |= _unambiguous(each for width in spelled.values() for each in width)
    initials = {"".join(name[0] for name, _ in each) for each in (wide, narrow)}
    return Week(
        names | _OTHER_DAYS.get(language, {}),
        frozenset(each for each in initials if len(set(each)) > 2),
    )


@cache
def _months() -> dict[str, int]:
    spelled = [
        (_bare(name).removeprefix("DE "), month)
        for language in LANGUAGES
        for context in _CONTEXTS
        for width in ("wide", "abbreviated")
        for month, name in _locale(language).months[context][width].items()
    ]
    exact = {name for name, _ in spelled}
    shortened = (each for each in _beginnings(spelled, 3) if each[0] not in exact)
    return _unambiguous([*spelled, *shortened]) | _OTHER_MONTHS


def _bare(name: str) -> str:
    return plain(name).replace(".", "")


def _beginnings(names: Iterable[tuple[str, int]], shortest: int) -> list[tuple[str, int]]:
    return [
        (name[:length], number)
        for name, number in names
        for length in range(shortest, len(name) + 1)
        if name[length - 1] not in " -"
    ]


def _unambiguous(names: Iterable[tuple[str, int]]) -> dict[str, int]:
    meanings = defaultdict(set)
    for name, number in names:
        meanings[name].add(number)
    return {name: numbers.pop() for name, numbers in meanings.items() if len(numbers) == 1}
