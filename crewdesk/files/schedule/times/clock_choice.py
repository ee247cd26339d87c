"""Local time, UTC or one clock? Each reading's block times are tested against the distances."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time, tzinfo
from math import sqrt
from statistics import fmean, median
from typing import NamedTuple

from crewdesk.files.schedule.columns.clock_statements import other_clock
from crewdesk.files.schedule.messages import BadRow, Findings
from crewdesk.files.schedule.options import ImportOptions, Reading
from crewdesk.files.schedule.rows.entries import End, Entry
from crewdesk.files.schedule.times.instants import MINUTE, Clocks
from crewdesk.model.schedule.airports import city_names, find_airport
from crewdesk.model.schedule.zones import BlockRange, plausible_block, zone_of
from crewdesk.model.words import listing

TITLES: dict[Reading, str] = {"local": "local time", "utc": "UTC", "clock": "one clock"}
_MOST_TRIALS = 1500
_CLEAR_LEAD = 4  # times as many flights that only one reading fits
_NIGHT = range(0, 5)  # hours in which few flights leave


class _Trial(NamedTuple):
    """One flight's block time under both readings that differ in it."""

    local: int
    utc: int
    expected: BlockRange
    duration: int | None
    written_hour: int
    hour_if_utc: int
    route: tuple[str, str]


def choose_clocks(
    dated: Sequence[tuple[Entry, date]], options: ImportOptions, findings: Findings
) -> Clocks:
    """For rows under one header, each with a date on which it flies."""
    ends = [end for entry, _ in dated for end in (entry.leaves, entry.lands)]
    table = dated[0][0].line.table
    zones = options.zones
    if all(entry.has_offsets for entry, _ in dated):
        if options.times:
            findings.note("The times have their UTC offsets written, and those are used.")
        return _as_written(dated, options, findings)
    _doubt_choice(dated, options, findings)
    if options.times == "clock" or (not options.times and all(e.stated == "clock" for e in ends)):
        findings.note("All times are on one clock, so time zones play no part.")
        return Clocks("clock", zones, chosen=True, disguised=True)

    codes = sorted({end.airport for end in ends})
    unknown = [code for code in codes if code not in zones and not find_airport(code)]
    spelled = [code for code in unknown if len(code) > 4 and not code[-1].isdigit()]
    if spelled and 2 * len(city_names().intersection(spelled)) > len(unknown):
        unknown = []  # cities written out are no disguise, so their rows ask for zones
    many_unknown = len(unknown) > 1 and 3 * len(unknown) >= len(codes)
    trials = list(_trials(dated, options))
    disguise = ""
    if _fails_distances(trials):
        disguise = "the block times do not fit the distances between the airports with these codes"
    elif not trials and many_unknown:
        disguise = f"the codes are not those of known airports ({listing(unknown, 4)})"

    stated = options.times or _stated(ends)
    if stated:
        clock = next((str(end.zone) for end in ends if end.zone and end.stated == "utc"), "UTC")
        findings.note(_said(stated, clock, bool(options.times or options.clock), disguise))
        return Clocks(stated, zones, chosen=bool(options.times), disguised=bool(disguise))
    one_zone = all(trial.local == trial.utc for trial in trials)
    if not disguise and one_zone and many_unknown:
        disguise = f"many codes are unknown ({listing(unknown, 4)}) and the rest share one zone"
    if disguise:
        findings.note(f"Times are read on one clock, since {disguise}.")
        return Clocks("clock", zones, disguised=True)
    named = other_clock(table)
    if named and named.zone and not _all_keep(named.zone, dated, options):
        findings.ask("times", _which_clock(table.name, f"the file says “{named.words}”"))
        return Clocks("utc", zones)
    written, if_utc = [t.written_hour for t in trials], [t.hour_if_utc for t in trials]
    if one_zone and not table.is_own and _by_night(written, rather_than=if_utc):
        findings.ask(
            "times",
            f"Are the times in {table.name} local or UTC? The block times are the same, but in "
            "local time many flights would leave in the small hours.",
        )
        return Clocks("local", zones)
    if one_zone:
        findings.note(
            "Times are read as local time. The block times would be the same in UTC, so choose UTC "
            "if they are in that."
        )
        return Clocks("local", zones)
    reading = _better([trial for trial in trials if trial.local != trial.utc], table.is_own)
    doubt = ""
    if named:
        doubt = f"the file says “{named.words}”"
    elif _by_night(if_utc, rather_than=written):
        doubt = "if that is UTC, many flights leave in the small hours"
    if reading == "utc" and doubt:
        findings.ask("times", _which_clock(table.name, doubt))
    elif reading:
        caution = (
            " If they are on the base's clock instead, choose that." if reading == "utc" else ""
        )
        findings.note(
            f"Times are read as {TITLES[reading]}: the block times then fit the distances.{caution}"
        )
    else:
        findings.ask(
            "times",
            f"Are the times in {table.name} local, UTC or on one clock? The block times differ, "
            "and the distances do not settle it.",
        )
    return Clocks(reading or "local", zones)


def _which_clock(name: str, doubt: str) -> str:
    return (
        f"The times in {name} seem to be all on one clock, but {doubt}. Is it UTC, or another "
        "clock such as the base's?"
    )


def _all_keep(clock: tzinfo, dated: Sequence[tuple[Entry, date]], options: ImportOptions) -> bool:
    """Whether every known airport keeps that time, so that it is local time too."""
    noon = datetime.combine(dated[0][1], time(12))
    codes = {end.airport for entry, _ in dated for end in (entry.leaves, entry.lands)}
    zones = filter(None, (zone_of(code, options.zones) for code in codes))
    return all(zone.utcoffset(noon) == clock.utcoffset(noon) for zone in zones)


def _doubt_choice(
    dated: Sequence[tuple[Entry, date]], options: ImportOptions, findings: Findings
) -> None:
    """A choice may be left over from another file. UTC and one clock give the same block times."""
    open_ends = [end for entry, _ in dated for end in (entry.leaves, entry.lands) if not end.zone]
    if not open_ends or not (chosen := options.times):
        return
    found, why = _stated(open_ends), "the file says"
    if not found and not _fails_distances(trials := list(_trials(dated, options))):
        differing = [trial for trial in trials if trial.local != trial.utc]
        found, why = _better(differing, is_own=False), "the block times are likelier in"
    if found and (found == "local") != (chosen == "local"):
        text = f"All times are read as {TITLES[chosen]}, as chosen, but {why} {TITLES[found]}."
        findings.warn(dated[0][0].line, text)


def _as_written(
    dated: Sequence[tuple[Entry, date]], options: ImportOptions, findings: Findings
) -> Clocks:
    clocks = Clocks("local", options.zones, disguised=True)
    is_own = dated[0][0].line.table.is_own
    offsets = {end.zone for entry, _ in dated for end in (entry.leaves, entry.lands)}
    # Crewdesk's own file need not wait for the list of airports, unless it looks like one clock.
    if is_own and len(offsets) > 1 and UTC not in offsets:
        return clocks
    trials = list(_trials(dated, options))
    if trials and not _fails_distances(trials):
        clocks.disguised = is_own
        _note_foreign_offset(dated, options, findings)
    return clocks


def _note_foreign_offset(
    dated: Sequence[tuple[Entry, date]], options: ImportOptions, findings: Findings
) -> None:
    for entry, day in dated:
        leaves = entry.leaves
        zone = zone_of(leaves.airport, options.zones)
        if not zone or not leaves.zone or entry.when != day:
            continue
        written = datetime.combine(day, time(), leaves.zone) + (leaves.minute or 0) * MINUTE
        if written.astimezone(zone).utcoffset() != written.utcoffset():
            findings.note(
                f"{entry.line.place}: {written:%H:%M} {written.tzname()} is not local time at "
                f"{leaves.airport}. Written offsets are kept, and the duty table goes by them."
            )
            return


def _stated(ends: Sequence[End]) -> Reading | None:
    stated = [end.stated for end in ends if not end.zone or end.stated == "utc"]
    return None if None in stated else stated[0]


def _said(reading: Reading, clock: str, by_planner: bool, disguise: str) -> str:
    title = f"{clock} time" if reading == "utc" and clock != "UTC" else TITLES[reading]
    text = f"Times are read as {title}, as {'chosen' if by_planner else 'the file says'}"
    if reading == "local":
        return f"{text}. Check this: {disguise}." if disguise else f"{text}."
    if disguise:
        return f"{text}, and stay on that one clock, since {disguise}."
    return f"{text}. Local times come from each airport's zone."


def _trials(dated: Sequence[tuple[Entry, date]], options: ImportOptions) -> Iterator[_Trial]:
    """Flights between known airports. One that repeats day after day is tried once."""
    distinct = list({(entry.leaves, entry.lands): (entry, day) for entry, day in dated}.values())
    local, utc = Clocks("local", options.zones), Clocks("utc", options.zones)
    for entry, day in distinct[:: 1 + len(distinct) // _MOST_TRIALS]:
        route = entry.leaves.airport, entry.lands.airport
        expected = plausible_block(*route)
        # An airport whose zone had to be set is probably not where its code would put it.
        if not expected or not options.zones.keys().isdisjoint(route):
            continue
        try:
            as_local, as_utc = (each.times(entry, day, lambda *_: None) for each in (local, utc))
        except BadRow:
            continue
        hours = as_local[0].hour, as_utc[0].hour
        yield _Trial(_block(*as_local), _block(*as_utc), expected, entry.duration, *hours, route)


def _block(departure: datetime, arrival: datetime) -> int:
    return (arrival - departure) // MINUTE


def _fails_distances(trials: Sequence[_Trial]) -> bool:
    """Whether no reading fits most flights. One bad route is a slip, and proves nothing."""
    for blocks in ([trial.local for trial in trials], [trial.utc for trial in trials]):
        verdicts: dict[tuple[str, str], list[bool]] = {}
        for trial, block in zip(trials, blocks, strict=True):
            verdicts.setdefault(trial.route, []).append(trial.expected.holds(block))
        # Between airports taken at random, the zones often make one direction fit by chance.
        bad = {frozenset(route) for route, fits in verdicts.items() if fmean(fits) < 0.5}
        if len(bad) < 2 or fmean(frozenset(trial.route) in bad for trial in trials) <= 0.5:
            return False
    return True


def _better(trials: Sequence[_Trial], is_own: bool) -> Reading | None:
    """None where both fit, or each fits only a part."""
    for fits in (
        [(t.local == t.duration, t.utc == t.duration) for t in trials],
        [(t.expected.holds(t.local), t.expected.holds(t.utc)) for t in trials],
    ):
        only_local, only_utc = fits.count((True, False)), fits.count((False, True))
        lead, other = max(only_local, only_utc), min(only_local, only_utc)
        # A lone mistyped time must not decide for a whole file.
        if lead > _CLEAR_LEAD * other and 10 * lead >= len(trials):
            return "local" if only_local > only_utc else "utc"
    if is_own:  # its times are local unless they can't be
        return "local"
    local, utc = (_lopsidedness(trials, reading) for reading in ("local", "utc"))
    if max(local, utc) >= 1.5 * min(local, utc) + 12:
        return "local" if local < utc else "utc"
    return None


def _lopsidedness(trials: Sequence[_Trial], reading: str) -> float:
    """The wrong reading makes a route long one way and short the other, by more than winds do."""
    excess: dict[tuple[str, str], list[int]] = {}
    for trial in trials:
        block = trial.local if reading == "local" else trial.utc
        excess.setdefault(trial.route, []).append(block - trial.expected.usual)
    halves = [
        abs(median(excess[start, end]) - median(excess[end, start])) / 2
        for start, end in excess
        if (end, start) in excess
    ]
    return fmean(halves or [0])


def _by_night(hours: Sequence[int], *, rather_than: Sequence[int]) -> bool:
    """Whether far more flights leave at night under one reading, by more than chance would give."""
    more, fewer = (sum(hour in _NIGHT for hour in each) for each in (hours, rather_than))
    beyond_chance = more - fewer > 2 * sqrt(more + fewer)
    return beyond_chance and more >= max(2 * fewer, len(hours) / 10)
