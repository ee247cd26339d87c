"""Which column holds what, guessed from the headings and from the values under them."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from crewdesk.files.schedule.options import MODES, Reading
from crewdesk.files.schedule.times.cells import MONTH, is_blank, parse_stamp, plain
from crewdesk.files.schedule.times.weekdays import NAMES, weekdays_in

FIELDS = {
    "flight": "Flight number",
    "origin": "From",
    "destination": "To",
    "departure": "Departure",
    "arrival": "Arrival",
    "date": "Date",
    "arrival_date": "Arrival date",
    "days": "Days of the week",
    "valid_from": "Valid from",
    "valid_to": "Valid to",
    "carrier": "Carrier",
    "fleet": "Fleet",
    "tail": "Tail",
    "id": "Id",
    "route": "Route (From-To)",
    "duration": "Block time",
    "departure_zone": "Departure offset",
    "arrival_zone": "Arrival offset",
    "times": "Time mode",
    "departure_days": "Days after the date",
    "rate": "Every nth week",
    "year": "Year",
    "month": "Month",
    "day": "Day of the month",
    "status": "Cancelled",
    "pilots": "Pilots",
    "rest_facility": "Rest facility class",
    "overrun_mean": "Overrun mean",
    "overrun_slope": "Overrun slope",
    "overrun_sd": "Overrun SD",
    **{name.lower(): name.title() for name in NAMES},
}

_PLANNED = "(?:scheduled?|sched|schd?|sked|crs|planned|plan|published)"
_NOISE = f"(?:{_PLANNED}|local|loc|lcl|lt|utc|gmt|zulu|z|l|hhmm|24h|of|in)*"
_WORDS = {
    "DEP": "(?:dep|dept|dptr|dpt|departs?|departure|departing|abflug|salida|partida|起飞|出发)",
    "ARR": "(?:arr|arrv|arvl?|arrives?|arrival|arriving|ankunft|llegada|arrivee|chegada|到达|降落)",
    "FROM": "(?:origin|orig|org|ori|from|source|src|von|origen|origine|origem)",
    "TO": "(?:destination|dest|dst|des|to|nach|ziel|destino)",
    "PLACE": "(?:airport|aerodrome|station|stn|sta|apt|arp|ap|port|iata|icao|code|机场|站)+",
    "TIME": "(?:datetime|timestamp|dateandtime|time|tm|at|zeit|heure|hora|时间|时刻)",
    "DATE": "(?:date|dt|datum|fecha|data|日期)",
    "ZONE": "(?:offset|off|timezone|tz|zone|variation|var|diff)(?:min|mins|minutes|hours|h)?",
    "FLT": "(?:flight|flt|fl|flug|vol|vuelo|voo|航班)",
    "NO": "(?:number|nummer|num|nbr|no|nr|nb|n|code|designator|号)",
    "VALID": "(?:valid|validity|effective|eff|period|operating|operates|season)",
    "PLANNED": _PLANNED,
    " ": _NOISE,
}
_TIMES, _DATES, _TEXT, _ANY = ("time", "stamp"), ("date", "stamp"), ("code", "text"), ()
_DAYS = (
    "freq|frequency|pattern|operates|dow|doop|dop|verkehrstage|班期"
    "|(op|ops|operating|DEP|week)?days?( week| ops?| operation)?"
)
# A field, its headings, and what must stand under such a heading. Earlier lines come first,
# so crsDepTime (scheduled) beats depTime (actual), and a "From" that holds dates is no airport.
_HEADINGS: tuple[tuple[str, str, tuple[str, ...]], ...] = (
    ("id", "id|legid|legnb|uid|uniqueid", _ANY),
    ("id", "FLT (leg)?(id|key)", _ANY),
    ("valid_from", "VALID (from|start|begin)? DATE?|(from|start|begin|first) DATE?", ("date",)),
    ("valid_from", "VALID (from|start)|DATE from|period( operation)?|validity", _ANY),
    ("valid_to", "VALID? (to|until|till|thru|through|end|last) DATE?", ("date",)),
    ("valid_to", "(VALID|DATE) (to|until|till|end)|(disc|dis|discontinued?|expiry) DATE?", _ANY),
    ("valid_to", "(to|end|last) DATE|until", _ANY),
    ("origin", "FROM PLACE?|PLACE FROM|DEP PLACE|PLACE DEP|adep", ("code",)),
    ("destination", "TO PLACE?|PLACE TO|ARR PLACE|PLACE ARR|ades", ("code",)),
    ("origin", "DEP", _TEXT),
    ("destination", "ARR", _TEXT),
    ("origin", "FROM PLACE?|DEP PLACE|PLACE DEP|(FROM|DEP) city", _ANY),
    ("destination", "TO PLACE?|ARR PLACE|PLACE ARR|(TO|ARR) city", _ANY),
    ("route", "route|routing|sector|citypair|leg|segment|od", _TEXT),
    ("date", "DEP DATE|DATE DEP|(std|sobt) DATE", _ANY),
    ("date", "(FLT|op|ops|operating|operation|service)? DATE( FLT| operation)?|dof", _ANY),
    ("date", "DEP (day)?|(FLT|op|ops|operating)? day( operation)?", ("date",)),
    ("arrival_date", "ARR DATE|DATE ARR|(sta|sibt) DATE|DATE", _ANY),
    ("arrival_date", "ARR (day)?", ("date",)),
    ("departure", "aircraft (std|DEP TIME?)", _ANY),
    ("arrival", "aircraft (sta|ARR TIME?)", _ANY),
    ("departure", "(std|sobt) TIME?|PLANNED (DEP TIME?|TIME DEP|out)|DEP TIME? PLANNED", _ANY),
    ("arrival", "(sta|sibt) TIME?|PLANNED (ARR TIME?|TIME ARR|in)|ARR TIME? PLANNED", _ANY),
    ("departure", "DEP TIME?|TIME DEP|DEP DATE TIME", _TIMES),
    ("arrival", "ARR TIME?|TIME ARR|ARR DATE TIME", _TIMES),
    ("departure", "DEP TIME?|TIME DEP|(start|off ?blocks?|blocks?off|out|takeoff) TIME?", _ANY),
    ("arrival", "ARR TIME?|TIME ARR|(end|(on|in) ?blocks?|blocks?on|in|landing) TIME?", _ANY),
    ("departure", "etd|eobt|leaves?|DEP hour|hour DEP|TIME", _TIMES),
    ("arrival", "eta|eibt|lands?|ARR hour|hour ARR|TIME", _TIMES),
    ("departure_days", "DEP days?(offset|change|variation|shift)", _ANY),
    ("departure_zone", "(DEP|FROM|std) (time)? ZONE|ZONE (DEP|FROM)", _ANY),
    ("arrival_zone", "(ARR|TO|sta) (time)? ZONE|ZONE (ARR|TO)", _ANY),
    ("times", "times|time(mode|base|basis|reference|type)", (*_TEXT, "mode")),
    ("times", "ZONE", ("mode",)),
    ("departure_zone", "ZONE", _ANY),
    ("arrival_zone", "ZONE", _ANY),
    ("flight", "FLT NO?1?|NO FLT|(op)?carrier FLT NO|FLT NO (reporting|operating)airline", _ANY),
    ("flight", "NO|callsign|ident|service|mktcarrier FLT NO", _ANY),
    ("carrier", "(op|operating)?(unique)?(carrier|airline) (code|iata|designator|1)?", _ANY),
    (
        "carrier",
        "(iatacode)?(reporting|operating)airline|operator|(op)?al|cxr|mkt(unique)?carrier",
        _ANY,
    ),
    ("tail", "(aircraft|ac)?(tail|reg|registration|regn|rego) (NO|id)?|(aircraft|ac)id", _ANY),
    ("fleet", "(sub)?fleet(type)?|(aircraft|acft|ac|equipment|plane)(type|model)|机型", _ANY),
    ("fleet", "equipment|equip|eqpt?|eqt|(specific)?(aircraft|acft)(code)?|ac|subtype", _ANY),
    ("duration", "PLANNED ((elapsed|block|blk) (time)?|time)", _ANY),
    ("duration", "(FLT? duration|block|blk|elapsed) (time)? (min|mins|minutes|hours|hrs)?", _ANY),
    ("rate", "freq(uency)?rate", _ANY),
    ("year", "year|yr", _ANY),
    ("month", "month", _ANY),
    ("day", "day month", _ANY),
    # A single digit under "Frequency" may count flights, so a column of sets of days comes first.
    ("days", _DAYS, ("days",)),
    ("days", _DAYS, _ANY),
    ("status", "cancell?ed|cancell?ationcode|FLT? status", _ANY),
    ("pilots", "NO? pilots|pilots? (count|NO)|(flight|cockpit)crew(size|complement)?", ("crew",)),
    ("rest_facility", "(crew)?rest(facility)?class|(crew)?restfacility", _ANY),
    ("overrun_mean", "overrun(mean|avg|average)?(min|minutes)?|(mean|average)overrun", _ANY),
    ("overrun_slope", "(overrun)?slope", _ANY),
    ("overrun_sd", "overrun(sd|std|stdev|stddev|standarddeviation)(min|minutes)?", _ANY),
    *((name.lower(), f"{name[:2]}|{name[:3]}|{name}".lower(), _ANY) for name in NAMES),
)
# Seven headings side by side that mean nothing alone, and the weekday of the first.
_WEEKS = {"mtwtfss": 0, "smtwtfs": 6, "1234567": 0}
_SHORT_NAMES = [name[:3] for name in NAMES]
_NOT_SCHEDULED = re.compile(r"actual|estimat|delay|\b(act|est|atd|ata|aobt|aibt)\b")


def heading_key(text: str) -> str:
    """A heading without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, plain(text).lower()))


def clock_named(heading: str) -> Reading | None:
    """What a heading such as "STD (UTC)" or "dep_local" says about its times."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", heading).lower()
    if re.search(r"(utc|gmt|zulu|\bz)\b(?! ?\d)|\butc(?! ?\d)|^(st[ad]|dep|arr)z$", words):
        return "utc"
    return "local" if re.search(r"local|\b(lt|loc|lcl|l)\b|^crs", words) else None


def is_scheduled(heading: str) -> bool:
    return not _NOT_SCHEDULED.search(re.sub(r"[\W_]+", " ", heading).lower())


@lru_cache(1)
def _patterns() -> tuple[re.Pattern[str], ...]:
    words = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)))
    spelled = (f" (?:{names}) " for _, names, _ in _HEADINGS)
    return tuple(
        re.compile(words.sub(lambda word: f"(?:{_WORDS[word[0]]})", each)) for each in spelled
    )


@lru_cache(2**12)
def meanings(heading: str) -> frozenset[int]:
    """The lines of _HEADINGS that a heading fits, with or without its remark in brackets."""
    if not heading or len(heading) > 60 or not is_scheduled(heading):
        return frozenset()
    keys = {heading_key(heading), heading_key(re.sub(r"[(\[].*?[)\]]", "", heading))}
    return frozenset(n for n, each in enumerate(_patterns()) if any(map(each.fullmatch, keys)))


def content_kind(values: Sequence[str]) -> str:
    """What most of a column holds: date, time, stamp (both), mode, code, text or ""."""
    kinds = Counter(_kind(value) for value in values if not is_blank(value))
    return kinds.most_common(1)[0][0] if kinds else ""


def _kind(value: str) -> str:
    for day_first in (True, False):
        try:
            stamp = parse_stamp(value, day_first)
        except ValueError:
            continue
        return "time" if stamp.day is None else "date" if stamp.minute is None else "stamp"
    if plain(value) in MODES:
        return "mode"
    return "code" if re.fullmatch(r"[A-Za-z]{3,4}", value) else "text"


def guess_layout(headings: Sequence[str], columns: Sequence[Sequence[str]]) -> dict[str, int]:
    """By the headings. `columns` is a sample of the values under each."""
    fits = [meanings(heading) for heading in headings]
    kinds = [content_kind(values) if fit else "" for values, fit in zip(columns, fits, strict=True)]
    layout: dict[str, int] = {}
    for line, (name, _, needs) in enumerate(_HEADINGS):
        free = [
            column
            for column, fit in enumerate(fits)
            if line in fit
            and column not in layout.values()
            and _holds(name, kinds[column], columns[column], needs)
        ]
        if free and name not in layout:
            # Where times are given both in UTC and local, all must come from the same set.
            chosen = (layout[each] for each in ("date", "departure") if each in layout)
            clock = next(filter(None, (clock_named(headings[each]) for each in chosen)), None)
            alike = [column for column in free if clock and clock_named(headings[column]) == clock]
            layout[name] = (alike or free)[0]
    _find_day_of_month(layout, headings, columns)
    return _reconciled(layout | _week(headings), headings, kinds)


def _find_day_of_month(
    layout: dict[str, int], headings: Sequence[str], columns: Sequence[Sequence[str]]
) -> None:
    """Under "Day", 12 is hardly Monday and Tuesday."""
    for column, values in enumerate(columns):
        if heading_key(headings[column]) != "day" or "day" in layout:
            continue
        numbers = [int(value) for value in values if value.isdecimal() and len(value) < 8]
        taken = layout.get("days") == column
        if ("month" in layout and numbers) or (taken and 7 < max(numbers, default=0) <= 31):
            layout["day"] = layout.pop("days") if taken else column


def _week(headings: Sequence[str]) -> dict[str, int]:
    """A column for each weekday, under M T W T F S S or Day1 to Day7."""
    keys = (re.sub(r"^(op)?(day|dow|d)(?=\d)", "", heading_key(each)) for each in headings)
    marks = "".join(key if len(key) == 1 else " " for key in keys)
    for week, first in _WEEKS.items():
        if found := re.search(rf"{week}(?!8)", marks):
            return {NAMES[(first + n) % 7].lower(): found.start() + n for n in range(7)}
    return {}


def _holds(name: str, kind: str, values: Sequence[str], needs: tuple[str, ...]) -> bool:
    if needs == ("days",):
        return any(len(weekdays_in(value)) > 1 and len(value) > 2 for value in values)
    if needs == ("crew",):  # and not the pilots' names
        return all(is_blank(value) or value in ("2", "3", "4") for value in values)
    if name.startswith("valid_") and kind == "stamp":
        kind = "date"
    return not needs or kind in needs


def _reconciled(
    layout: dict[str, int], headings: Sequence[str], kinds: list[str]
) -> dict[str, int]:
    """Settle the headings whose meaning depends on the others."""

    def move(old: str, new: str) -> None:
        if old in layout and new not in layout:
            layout[new] = layout.pop(old)

    def key(name: str) -> str:
        return heading_key(headings[layout[name]]) if name in layout else ""

    for time, day, period in (
        ("departure", "date", "valid_from"),
        ("arrival", "arrival_date", "valid_to"),
    ):
        if "days" not in layout and key(time).startswith(("start", "end")):
            move(period, day)
        for name in (day, period):  # "Departure date" or "Start" may hold the time as well
            if name in layout and kinds[layout[name]] == "stamp":
                move(name, time)
    if "valid_to" in layout:
        move("date", "valid_from")
    unused: list[str] = []
    if "date" in layout or not layout.keys() & {"day"}:
        unused += ["year", "month", "day"]
    if layout.keys() >= {"origin", "destination"}:
        unused.append("route")
    if sum(name.lower() in layout for name in NAMES) < 5:
        unused += map(str.lower, NAMES)
    return {name: column for name, column in layout.items() if name not in unused}


def guess_from_values(
    layout: dict[str, int], headings: Sequence[str], columns: Sequence[Sequence[str]]
) -> dict[str, int]:
    """Fields that no heading names, where the values leave only one way to fill them."""
    free: dict[str, list[int]] = {}
    for column, values in enumerate(columns):
        clerical = re.search(
            r"creat|updat|modif|print|chang|issue|export", headings[column].lower()
        )
        if column not in layout.values() and is_scheduled(headings[column]) and not clerical:
            free.setdefault(_shape(values), []).append(column)
    found: dict[str, int] = {}

    def take(names: tuple[str, ...], shape: str, *instead: str) -> None:
        known = layout.keys() | found.keys()
        if len(free.get(shape, ())) == len(names) and not known & {*names, *instead}:
            found.update(zip(names, free.pop(shape), strict=True))

    take(("origin", "destination"), "code", "route")
    for shape in ("stamp", "time", "number"):
        take(("departure", "arrival"), shape)
    departure = (layout | found).get("departure")
    if departure is not None and content_kind(columns[departure]) != "stamp":
        take(("days",), "days", "date", "day", "monday")
        if "days" in layout or "days" in found:
            take(("valid_from", "valid_to"), "date", "date", "day")
        take(("date",), "date", "day", "valid_from")
        take(("date", "arrival_date"), "date", "day", "valid_from")
    if not layout:
        take(("flight",), "flight")
    return found


def _shape(values: Sequence[str]) -> str:
    filled = [plain(value) for value in values if not is_blank(value)]
    # Short values, such as 135 or F, could be anything.
    telling = [value for value in filled if len(value) > 4 or value[:3] in _SHORT_NAMES]
    if telling and sum(bool(weekdays_in(value)) for value in filled) > 0.8 * len(filled):
        return "days"
    for shape, pattern in (
        ("number", r"\d{1,4}"),
        ("date", rf"\d\d?[-/ ]?{MONTH}"),  # with no year
        ("flight", r"([A-Z]{2,3}|[A-Z]\d|\d[A-Z]) ?\d{1,4}[A-Z]?"),
    ):
        if 2 * sum(bool(re.fullmatch(pattern, value)) for value in filled) > len(filled):
            return shape
    return content_kind(filled)
