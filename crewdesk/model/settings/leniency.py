"""Where a rule set asks less than the regulation that it turns on, or whose name it bears."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from crewdesk.model.settings.presets import preset, regulation_named
from crewdesk.model.settings.rule_set import Band, Rules
from crewdesk.model.words import count, hours


class _Cited(NamedTuple):
    """A regulation's name in a sentence, and where it gives the figures that are settings."""

    name: str
    duty_table: str
    rest: str


_CITED = {
    "far117": _Cited("FAR 117", "117.13, Table B", "117.25(e)"),
    "easa": _Cited("EASA", "ORO.FTL.205(b)", "ORO.FTL.235"),
    "cad371": _Cited("CAD 371", "11.1", "20.2"),
}
Findings = Iterator[tuple[str, str]]


def is_part_checked(rules: Rules) -> bool:
    """Named for a regulation, but with only its duty table and basic rests."""
    return rules.regulation == "none" and regulation_named(rules.name) is not None


def looser_settings(rules: Rules) -> dict[str, str]:
    """A sentence for each setting that is looser, by its dotted name."""
    return dict(_looser_settings(rules))


@lru_cache(maxsize=32)
def _looser_settings(rules: Rules) -> tuple[tuple[str, str], ...]:
    named = regulation_named(rules.name)
    regulation = named if rules.regulation == "none" else rules.regulation
    if regulation is None:
        return ()
    law, cited = preset(regulation), _CITED[regulation]
    found = (*_in_scope(rules, cited, named), *_in_table(rules, law, cited))
    return tuple((f"rules.{name}", text) for name, text in (*found, *_in_rests(rules, law, cited)))


def _in_scope(rules: Rules, cited: _Cited, named: str | None) -> Findings:
    if rules.regulation == "none":
        yield (
            "regulation",
            f"Checked against only part of {cited.name}: its duty table and basic rests, but not "
            "the acclimatised clock, nights in a row or the rolling limits.",
        )
    elif named not in (None, rules.regulation):
        yield "regulation", f"The rules are named {rules.name}, but checked under {cited.name}."
    if not rules.real_deadheads:
        yield (
            "real_deadheads",
            f"The journey from and to base takes no time here; under {cited.name} it is duty.",
        )


def _in_table(rules: Rules, law: Rules, cited: _Cited) -> Findings:
    if rules.table_time != law.table_time:
        yield (
            "table_time",
            f"The duty table is read at the first departure; {cited.name} reads it at the report, "
            f"which can give a shorter limit ({cited.duty_table}).",
        )
    starts = sorted({band.start for band in (*rules.duty_table, *law.duty_table)})
    rows = [(start, _row_at(rules, start), _row_at(law, start)) for start in starts]
    longer = [
        (start, sectors, _cell(ours, sectors), _cell(theirs, sectors))
        for start, ours, theirs in rows
        for sectors in range(1, rules.max_flights_in_duty + 1)
        if _cell(ours, sectors) > _cell(theirs, sectors)
    ]
    sentences = []
    if longer:
        start, sectors, given, allowed = max(longer, key=lambda cell: cell[2] - cell[3])
        others = f", and is over in {count(len(longer) - 1, 'other place')}" if longer[1:] else ""
        sentences.append(
            f"The duty table gives {hours(given)} for {count(sectors, 'sector')} from {start}, "
            f"where {cited.name} allows {hours(allowed)} ({cited.duty_table}){others}."
        )
    for start, ours, theirs in rows:
        if theirs.flying and not 0 < ours.flying <= theirs.flying:
            sentences.append(
                f"A duty from {start} may fly {hours(ours.flying) if ours.flying else 'any time'}; "
                f"{cited.name} allows {hours(theirs.flying)} (117.11(a), Table A)."
            )
            break
    if sentences:
        yield "duty_table", " ".join(sentences)


def _row_at(rules: Rules, time: str) -> Band:
    """Before the first row starts, the last runs on over midnight."""
    begun = [band for band in rules.duty_table if band.start <= time]
    return (begun or rules.duty_table)[-1]


def _cell(row: Band, sectors: int) -> int:
    return row.limits[min(sectors, len(row.limits)) - 1]


def _in_rests(rules: Rules, law: Rules, cited: _Cited) -> Findings:
    asks = f"{cited.name} asks for"
    if rules.min_rest < law.min_rest:
        yield (
            "min_rest",
            f"The minimum rest is {hours(rules.min_rest)}; "
            f"{asks} {hours(law.min_rest)} ({cited.rest}).",
        )
    if (at_base := max(rules.min_rest, rules.min_rest_at_base)) < law.min_rest_at_base:
        yield (
            "min_rest_at_base",
            f"The minimum rest at base is {hours(at_base)}; "
            f"{asks} {hours(law.min_rest_at_base)} ({cited.rest}).",
        )
    # Where the regulation is turned on, it holds whatever this switch says.
    if law.rest_as_long_as_duty and not rules.rest_as_long_as_duty and rules.regulation == "none":
        yield (
            "rest_as_long_as_duty",
            f"A rest may be shorter than the duty before it; {asks} one as long ({cited.rest}).",
        )
