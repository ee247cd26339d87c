"""The fields that a column can hold, and the headings that name them."""

import re
from functools import cache, lru_cache
from itertools import islice, permutations, product

from crewdesk.files.schedule.languages.letters import plain
from crewdesk.files.schedule.languages.vocabulary import ideas_in, words_of
from crewdesk.files.schedule.options import Reading
from crewdesk.files.schedule.times.weekdays import NAMES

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
    "except": "Does not fly on",
    "also": "Also flies on",
    "active": "Yes if it flies",
    "inactive": "Yes if it does not fly",
    "leg": "Leg number",
    "carrier": "Carrier",
    "operator": "Operated by",
    "marketer": "Sold by",
    "codeshare": "Code share",
    "service": "Service type",
    "onward": "Onward flight",
    "fleet": "Fleet",
    "tail": "Tail",
    "id": "Id",
    "route": "Route (From-To)",
    "duration": "Block time",
    "departure_minute": "Departure minutes",
    "arrival_minute": "Arrival minutes",
    "departure_zone": "Departure offset",
    "arrival_zone": "Arrival offset",
    "times": "Time mode",
    "departure_days": "Days after the date",
    "rate": "Every nth week",
    "year": "Year",
    "month": "Month",
    "day": "Day of the month",
    "status": "Cancelled",
    "marks": "Marks (cancelled, ground)",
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
    "DEP": "(?:dep|dept|dptr|dpt|departs?|departure|departing)",
    "ARR": "(?:arr|arrv|arvl?|arrives?|arrival|arriving)",
    "FROM": "(?:origin|orig|org|ori|from|source|src)",
    "TO": "(?:destination|dest|dst|des|to)",
    "PLACE": "(?:airport|aerodrome|station|stn|sta|apt|arp|ap|port|iata|icao|code)+",
    "TIME": "(?:datetime|timestamp|dateandtime|time|tm|at)",
    "HOUR": "(?:hours?|hrs?|hh|h)",
    "MINUTE": "(?:minutes?|mins?|mm|mi|m)",
    "SINCE": "(?:(?:after|since|past|from)?midnight|day)",
    "DATE": "(?:date|dt)",
    "ZONE": "(?:offset|timezone|tz|zone|variation|var|diff)(?:min|mins|minutes|hours|h)?",
    "FLT": "(?:flight|flt|fl)",
    "NO": "(?:number|num|nbr|no|nr|nb|n|code|designator)",
    "VALID": "(?:valid|validity|effective|eff|period|operating|operates|operation|season)",
    "OUT": "(?:(?:off|out) ?blocks?|blocks?(?:off|out)|(?:gate)?out|chocks?off|offchocks?)",
    "IN": "(?:(?:on|in) ?blocks?|blocks?(?:on|in)|(?:gate)?in|chocks?on|onchocks?)",
    "RUNS": "(?:operat(?:ing|es?|ed|ion|ional)|ops?|fl(?:ying|ies|own|y)|running|runs|service)",
    "FLAG": "(?:flag|yn|ind)?",
    "WHEN": "(?:on|dates?|days?)?",
    "AIRLINE": "(?:(?:unique)?carrier|airline|al|cxr)",
    "PLANNED": _PLANNED,
    " ": _NOISE,
}
_TIMES, _DATES, _TEXT, _ANY = ("time", "stamp"), ("date", "stamp"), ("code", "text"), ()
_YES_OR_NO, _EXCEPTIONS = ("answers",), ("exceptions",)
_DAY_NAMES = (
    "dow|doop|dop|(op|ops|operating|operation|traffic|FLT|DEP|week)?days?( week| ops?| operation)?"
)
_DAYS = f"{_DAY_NAMES}|operates|(op|ops|operating|weekly|days?|week)?(pattern|freq|frequency)"
# A field, its headings, and what must stand under such a heading. Earlier lines come first,
# so crsDepTime (scheduled) beats depTime (actual), and a "From" that holds dates is no airport.
HEADINGS: tuple[tuple[str, str, tuple[str, ...]], ...] = (
    ("id", "id|legid|legnb|uid|uniqueid", _ANY),
    ("id", "FLT (leg)?(id|key)", _ANY),
    ("inactive", "(is|FLT)?(inactive|disabled|deleted|suspended|removed)FLAG", _YES_OR_NO),
    (
        "inactive",
        "(is)?(withdrawn|excluded?|except|(not?|non)(RUNS|active)|invalid|inop)",
        _YES_OR_NO,
    ),
    ("active", "(is|FLT)?(active|enabled|RUNS|inuse|live|valid)FLAG", _YES_OR_NO),
    ("active", "(is)?(included?|published|confirmed|scheduled)FLAG", _YES_OR_NO),
    ("except", "WHEN(does|do)?(not|non|no)(RUNS|FLT|valid)WHEN", _EXCEPTIONS),
    ("except", "WHEN(except(ions?)?|excl(uded?|usions?|uding)?|blackout)WHEN", _EXCEPTIONS),
    ("except", "(cancell?ed|cancell?ations?|suspended|inactive)(on|DATEs|days)", _EXCEPTIONS),
    ("also", "WHEN(also|extra|additional)RUNS?WHEN", _EXCEPTIONS),
    (
        "valid_from",
        "VALID (from|start|begin)? DATE?|(from|start|begin|first) DATE? VALID?",
        ("date",),
    ),
    ("valid_from", "VALID (from|start)|DATE from|period( operation)?|validity", _ANY),
    ("valid_to", "VALID? (to|until|till|thru|through|end|last) DATE? VALID?", ("date",)),
    ("valid_to", "(VALID|DATE) (to|until|till|end)|(disc|dis|discontinued?|expiry) DATE?", _ANY),
    ("valid_to", "(to|end|last) DATE|until", _ANY),
    ("valid_from", "valid|effective", _EXCEPTIONS),  # with both its ends in one cell
    ("origin", "FROM PLACE?|PLACE FROM|DEP PLACE|PLACE DEP|adep|start PLACE", ("code",)),
    ("destination", "TO PLACE?|PLACE TO|ARR PLACE|PLACE ARR|ades|(end|landing) PLACE", ("code",)),
    ("origin", "DEP", _TEXT),
    ("destination", "ARR", _TEXT),
    ("origin", "FROM PLACE?|DEP PLACE|PLACE DEP|(FROM|DEP) city", _ANY),
    ("destination", "TO PLACE?|ARR PLACE|PLACE ARR|(TO|ARR) city", _ANY),
    ("leg", "(FLT)?(leg|sector|segment)(NO|seq|sequence|order)?(NO)?|seq(uence)?(NO)?", ("legs",)),
    ("route", "route|routing|sector|citypair|leg|segment|od", _TEXT),
    ("date", "DEP DATE|DATE DEP|(std|sobt) DATE", _ANY),
    ("date", "(FLT|op|ops|operating|operation|service)? DATE( FLT| operation)?|dof", _ANY),
    ("date", "DEP (day)?|(FLT|op|ops|operating)? day( operation)?", ("date",)),
    ("arrival_date", "ARR DATE|DATE ARR|(sta|sibt) DATE|DATE", _ANY),
    ("arrival_date", "ARR (day)?", ("date",)),
    ("departure", "aircraft (std|DEP TIME?)", _ANY),
    ("arrival", "aircraft (sta|ARR TIME?)", _ANY),
    (
        "departure",
        "(std|sobt) TIME?|PLANNED ((DEP|OUT) (DATE? TIME)?|TIME DEP)|(DEP|OUT) TIME? PLANNED",
        _ANY,
    ),
    (
        "arrival",
        "(sta|sibt) TIME?|PLANNED ((ARR|IN) (DATE? TIME)?|TIME ARR)|(ARR|IN) TIME? PLANNED",
        _ANY,
    ),
    ("departure", "DEP TIME?|TIME DEP|DEP DATE TIME", _TIMES),
    ("arrival", "ARR TIME?|TIME ARR|ARR DATE TIME", _TIMES),
    ("departure", "DEP TIME?|TIME DEP|OUT TIME?", _ANY),
    ("arrival", "ARR TIME?|TIME ARR|IN TIME?", _ANY),
    # Crews work from gate to gate, so times on the runway are taken only for want of those.
    ("departure", "(start|takeoff) TIME?", _ANY),
    ("arrival", "(end|landing) TIME?", _ANY),
    ("departure", "etd|eobt|leaves?|(DEP|std) HOUR|HOUR DEP|TIME", _TIMES),
    ("arrival", "eta|eibt|lands?|(ARR|sta) HOUR|HOUR ARR|TIME", _TIMES),
    ("departure", "(airborne|wheels(off|up)) TIME?", _TIMES),
    ("arrival", "(touchdown|landed|wheels(on|down)) TIME?", _TIMES),
    ("departure_minute", "(DEP|std) TIME? MINUTE(SINCE)?|MINUTE DEP", ("minutes",)),
    ("arrival_minute", "(ARR|sta) TIME? MINUTE(SINCE)?|MINUTE ARR", ("minutes",)),
    ("departure_days", "DEP days?(offset|change|variation|shift)", _ANY),
    ("departure_zone", "(DEP|FROM|std) (time)? (ZONE|off)|ZONE (DEP|FROM)", _ANY),
    ("arrival_zone", "(ARR|TO|sta) (time)? (ZONE|off)|ZONE (ARR|TO)", _ANY),
    ("times", "times|time(mode|base|basis|reference|type)", (*_TEXT, "mode")),
    ("times", "ZONE", ("mode",)),
    ("departure_zone", "ZONE", _ANY),
    ("arrival_zone", "ZONE", _ANY),
    ("departure_zone", "off", ("offsets",)),
    ("arrival_zone", "off", ("offsets",)),
    ("flight", "FLT NO?1?|NO FLT|(op)?carrier FLT NO|FLT NO (reporting|operating)airline", _ANY),
    ("flight", "NO|callsign|ident|service|mktcarrier FLT NO", _ANY),
    ("carrier", "(op|operating)?(unique)?(carrier|airline) (code|iata|icao|designator|1)?", _ANY),
    (
        "carrier",
        "(iatacode)?(reporting|operating)airline|operator|(op)?al|cxr|mkt(unique)?carrier",
        _ANY,
    ),
    ("marketer", "(mkt|mktg|marketing|selling)(AIRLINE (code)?)?|(sold|marketed)by|AIRLINE", _ANY),
    ("operator", "(op|oper|operating|operator)(AIRLINE (code)?|FLT NO?)|operator", _ANY),
    (
        "operator",
        "(operated|flown|op|operates)(by|as)|(master|prime)FLT NO?|operates",
        ("code", "text"),
    ),
    ("codeshare", "(is)?codeshared?(FLAG|indicator|FLT|with|info)|cs(flag|ind)|duplicate", _ANY),
    ("service", "(service|svc|serv)type", _ANY),
    ("tail", "(aircraft|ac)?(tail|reg|registration|regn|rego) (NO|id)?|(aircraft|ac)id", _ANY),
    ("fleet", "(sub)?fleet(type)?|(aircraft|acft|ac|equipment|plane)(type|model)|机型", _ANY),
    ("fleet", "equipment|equip|eqpt?|eqt|(specific)?(aircraft|acft)(code)?|ac|subtype", _ANY),
    ("fleet", "type?|model|family", ("aircraft",)),
    ("duration", "PLANNED ((elapsed|block|blk) (time)?|time)", _ANY),
    ("duration", "(FLT? duration|block|blk|elapsed) (time)? (min|mins|minutes|hours|hrs)?", _ANY),
    ("rate", "freq(uency)?rate", _ANY),
    ("year", "year|yr", _ANY),
    ("month", "month", _ANY),
    ("day", "day month", _ANY),
    # A single digit under "Frequency" may count flights, so a column of sets of days comes first.
    ("days", _DAYS, ("days",)),
    ("days", _DAY_NAMES, ("some days",)),
    ("days", _DAYS, _ANY),
    ("status", "cancell?ed|cancell?ationcode", _ANY),
    ("status", "FLT? status", ("no answers",)),
    ("pilots", "NO? pilots|pilots? (count|NO)|(flight|cockpit)crew(size|complement)?", ("crew",)),
    ("rest_facility", "(crew)?rest(facility)?class|(crew)?restfacility", _ANY),
    ("overrun_mean", "overrun(mean|avg|average)?(min|minutes)?|(mean|average)overrun", _ANY),
    ("overrun_slope", "(overrun)?slope", _ANY),
    ("overrun_sd", "overrun(sd|std|stdev|stddev|standarddeviation)(min|minutes)?", _ANY),
    *((name.lower(), f"{name[:2]}|{name[:3]}|{name}".lower(), _ANY) for name in NAMES),
)
_NOT_SCHEDULED = re.compile(r"actual|estimat|delay|\b(act|est|atd|ata|aobt|aibt)\b")
_CLERICAL = re.compile(r"creat|updat|modif|print|chang|issue|export")
_REMARK = re.compile(r"[(\[].*?[)\]]")
_LONGEST_HEADING = 60
_MOST_WORDS, _MOST_SENSES = 4, 24  # that are tried in every order


def heading_key(text: str) -> str:
    """A heading without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, plain(text).lower()))


def clock_named(heading: str) -> Reading | None:
    """What a heading such as "STD (UTC)" or "dep_local" says about its times."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", heading).lower()
    if re.search(r"(utc|gmt|zulu|\bz)\b(?! ?\d)|\butc(?! ?\d)|^(st[ad]|dep|arr)z$", words):
        return "utc"
    if re.search(r"local|\b(lt|loc|lcl|l)\b(?! [a-z]{4})|^crs", words):  # and not l'arrivée
        return "local"
    ideas = ideas_in(heading)
    return "local" if "local" in ideas else "utc" if ideas & {"tu", "weltzeit"} else None


def is_scheduled(heading: str) -> bool:
    """Whether nothing marks it as what happened, or is expected to."""
    if _NOT_SCHEDULED.search(re.sub(r"[\W_]+", " ", heading).lower()):
        return False
    return ideas_in(heading).isdisjoint(("actual", "estimated", "delay"))


def is_planned(heading: str) -> bool:
    """Whether it says in so many words that its times are the scheduled ones."""
    return any(re.fullmatch(f"{_PLANNED}|st[ad]z?|s[io]bt", idea) for idea in ideas_in(heading))


def is_on_runway(heading: str) -> bool:
    runway = "takeoff", "take", "airborne", "wheels", "landing", "landed", "touchdown"
    return not ideas_in(heading).isdisjoint(runway)


def is_clerical(heading: str) -> bool:
    return bool(_CLERICAL.search(heading.lower()))


@lru_cache(2**12)
def heading_keys(heading: str) -> frozenset[str]:
    """Its key, with and without its remark in brackets, and its words in English in every order."""
    keys = _own_keys(heading)
    for text in (heading, _REMARK.sub("", heading)):
        words = words_of(text)
        if not any(word.english for word in words):
            continue
        for sense in islice(product(*(w.english or (w.written,) for w in words)), _MOST_SENSES):
            if len(said := list(filter(None, sense))) <= _MOST_WORDS:
                keys.update(map("".join, permutations(said)))
    return frozenset(keys)


def _own_keys(heading: str) -> set[str]:
    return {heading_key(heading), heading_key(_REMARK.sub("", heading))}


@cache
def _patterns() -> tuple[re.Pattern[str], ...]:
    words = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)))
    spelled = (f" (?:{names}) " for _, names, _ in HEADINGS)
    return tuple(
        re.compile(words.sub(lambda word: f"(?:{_WORDS[word[0]]})", each)) for each in spelled
    )


@lru_cache(2**12)
def meanings(heading: str, *, in_english: bool = False) -> frozenset[int]:
    """The lines of HEADINGS that a heading fits."""
    if not heading or len(heading) > _LONGEST_HEADING or not is_scheduled(heading):
        return frozenset()
    keys = _own_keys(heading) if in_english else heading_keys(heading)
    return frozenset(n for n, each in enumerate(_patterns()) if any(map(each.fullmatch, keys)))


def fields_named(heading: str) -> set[str]:
    """All that the heading could name, whatever stands under it."""
    return {HEADINGS[line][0] for line in meanings(heading)}
