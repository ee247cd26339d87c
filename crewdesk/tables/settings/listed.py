"""Every setting that judges a plan: the rules, the airline's practice, costs and own rules."""

from collections.abc import Iterable, Sequence

from crewdesk.model.evaluation.scenario import Scenario
from crewdesk.model.settings.carried_crew import CarriedCrew
from crewdesk.model.settings.own_rules import OwnRule, PlanLimit
from crewdesk.model.settings.presets import rules_in_words
from crewdesk.model.settings.requests import Requests
from crewdesk.model.settings.rule_set import Rules
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import day_and_time, hours, listing
from crewdesk.tables.settings.values import worded, worded_fields
from crewdesk.tables.table import Column, Table, text_columns, text_row

_SHOWN_APART = "name", "source", "leaves_out", "duty_table", "carried_in"


def alike_in_settings(scenarios: Sequence[Scenario]) -> list[list[Scenario]]:
    """Groups of plans that differ at most in their model and the solver's limits."""
    groups: dict[str, list[Scenario]] = {}
    for scenario in scenarios:
        shared = scenario.evaluation.settings.model_dump_json(exclude={"objective", "solver"})
        groups.setdefault(shared, []).append(scenario)
    return list(groups.values())


def settings_tables(settings: Settings) -> list[Table]:
    rules = settings.rules
    about = (
        ("Rule set", rules_in_words(rules)),
        ("Source", rules.source),
        ("Leaves out", rules.leaves_out),
        ("Bases", listing(settings.bases, most=len(settings.bases))),
    )
    optional = (
        _own_rules(settings.own_rules),
        _plan_limits(settings.plan_limits),
        _carried_in(settings.practice.carried_in),
        _requests(settings.requests),
    )
    return [
        _listed("Rules", [*about, *worded_fields(rules, _SHOWN_APART)]),
        _duty_limits(rules),
        _listed("The airline's practice", worded_fields(settings.practice, _SHOWN_APART)),
        _listed("Costs", worded_fields(settings.costs)),
        _listed("Aircraft", worded_fields(settings.aircraft)),
        *(table for table in optional if table.rows),
    ]


def _listed(title: str, lines: Iterable[tuple[str, str]]) -> Table:
    return Table(title, text_columns("Setting", "Value"), tuple(text_row(*line) for line in lines))


def _own_rules(rules: Sequence[OwnRule]) -> Table:
    rows = tuple(
        text_row(
            *(rule.name, rule.on.capitalize(), rule.when),
            "Forbidden" if rule.price is None else f"Pays {worded(rule.price, '')}",
            worded(rule.enabled, ""),
        )
        for rule in rules
    )
    return Table("Own rules", text_columns("Name", "On each", "When", "Then", "In force"), rows)


def _plan_limits(limits: Sequence[PlanLimit]) -> Table:
    def words(limit: PlanLimit) -> str:
        if limit.most_crews_away is not None:
            return f"Crews away on any day: at most {limit.most_crews_away:,}"
        shares = " to ".join(worded(share, "share") for share in (limit.lowest, limit.highest))
        return f"{shares} of pairings have {limit.when}"

    rows = tuple(
        text_row(limit.name, limit.base or "Each", words(limit), worded(limit.enabled, ""))
        for limit in limits
    )
    return Table("Limits on the plan", text_columns("Name", "Base", "Limit", "In force"), rows)


def _duty_limits(rules: Rules) -> Table:
    bands, is_fdp = rules.duty_table, rules.regulation != "none"
    sizes = range(rules.max_flights_in_duty)
    clock = "Acclimatised" if is_fdp else "Local"
    columns = (
        Column(f"{clock} {rules.table_time} time", numeric=False),
        *(Column(str(size + 1), "Sectors" if is_fdp else "Flights in the duty") for size in sizes),
        Column("Most flying"),
    )
    rows = tuple(
        text_row(
            f"{band.start}–{hours((following.minute - 1) % 1440):0>5}",
            *(hours(band.limits[min(size, len(band.limits) - 1)]) for size in sizes),
            hours(band.flying) if band.flying else "No limit",
        )
        for band, following in zip(bands, bands[1:] + bands[:1], strict=True)
    )
    if not is_fdp:
        return Table("Duty limits", columns, rows)
    note = "For two acclimatised pilots. Other crews have the regulation's own tables."
    return Table("FDP limits", columns, rows, notes=(note,))


def _carried_in(crews: Sequence[CarriedCrew]) -> Table:
    rows = tuple(
        text_row(
            *(crew.name, crew.base, crew.airport, crew.fleet),
            *map(day_and_time, (crew.away_since, crew.released)),
            *(hours(crew.last_duty), str(crew.duties), str(crew.flights), _history(crew)),
        )
        for crew in crews
    )
    columns = (
        *text_columns("Crew", "Base", "At", "Fleet", "Left base", "Released"),
        *map(Column, ("Last duty", "Duties", "Flights")),
        *text_columns("Brings with it"),
    )
    return Table("Crews carried in", columns, rows)


def _history(crew: CarriedCrew) -> str:
    """What matters under a regulation, where it is given."""
    facts = {
        f"on {crew.clock} time": crew.clock,
        f"clock since {crew.clock_since and day_and_time(crew.clock_since)}": crew.clock_since,
        "unacclimatised": crew.unacclimatised,
        f"nights in a row: {crew.nights}": crew.nights is not None,
        f"worked {hours(crew.worked or 0)}": crew.worked is not None,
        f"disruptive duties: {crew.disruptive}": crew.disruptive is not None,
        f"last duty's sectors: {crew.last_sectors}": crew.last_sectors is not None,
        f"extensions: {crew.extensions}": crew.extensions,
        f"rest owed {hours(crew.rest_owed)}": crew.rest_owed,
    }
    return "; ".join(words for words, is_given in facts.items() if is_given)


def _requests(requests: Requests) -> Table:
    rows = (
        *(
            text_row(f"Locked: {each.name or each.base}", " | ".join(map(", ".join, each.route[2])))
            for each in requests.locked
        ),
        *(text_row("Forbidden connection", " to ".join(pair)) for pair in requests.forbidden),
        *(text_row("Required connection", " to ".join(pair)) for pair in requests.required),
    )
    return Table("Locks and connections", text_columns("Request", "Flights"), rows)
