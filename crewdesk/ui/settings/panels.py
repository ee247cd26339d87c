"""Which settings stand on which panel. What few planners need is folded away."""

from typing import NamedTuple


class Group(NamedTuple):
    heading: str
    names: tuple[str, ...]
    folded: bool = False  # until it is opened, or one of its settings is changed or sought


class Panel(NamedTuple):
    title: str
    picture: str
    groups: tuple[Group, ...]

    @property
    def names(self) -> list[str]:
        return [name for group in self.groups for name in group.names]


def _group(heading: str, *, folded: bool = False, **by_section: str) -> Group:
    names = (
        f"{section}.{name}".removeprefix("top.")
        for section, names in by_section.items()
        for name in names.split()
    )
    return Group(heading, tuple(names), folded)


def _panel(title: str, picture: str, *groups: Group) -> Panel:
    return Panel(title, picture, groups)


PAY = _panel(
    "Pay and hotels",
    "crew",
    _group("Credit", costs="currency credit_hour away_credit duty_rig average_day_credit"),
    _group(
        "More credit terms",
        costs="night_rig least_duty_credit least_day_credit deadhead_credit duty_credit",
        folded=True,
    ),
    _group("Away from base", costs="per_diem hotels"),
    _group("Duty guarantee", costs="guarantee_minutes guarantee_rate", folded=True),
)
OWN_RULES = _panel("Own rules", "edit", _group("Own rules", top="own_rules plan_limits"))
REQUESTS = _panel("Requests", "lock", _group("Requests", requests="locked forbidden required"))

PANELS = (
    _panel(
        "Fleets and bases",
        "base",
        _group("What to plan", top="bases", practice="fleets fleets_apart repeat base_shares"),
        _group(
            "Long flights and relief pilots",
            practice="three_pilots_over four_pilots_over rest_facility seats",
            folded=True,
        ),
        _group("Start and end of the period", rules="edge", practice="carried_in", folded=True),
    ),
    _panel(
        "Regulation",
        "rules",
        _group("Rules in force", rules="name source leaves_out"),
        _group(
            "Options",
            rules="regulation split_duty planned_extension cabin_crew climb_and_descent hotel_trip",
            folded=True,
        ),
    ),
    _panel(
        "Duties",
        "delays",
        _group("Within a duty", rules="briefing debriefing min_sit max_sit max_flights_in_duty"),
        _group("Duty and FDP table", rules="duty_table"),
        _group("How the table is read", rules="table_time limit_includes_debriefing", folded=True),
    ),
    _panel(
        "Rests and pairings",
        "plan",
        _group("Rest", rules="min_rest max_rest"),
        _group("Pairings", rules="max_duties max_flights_in_pairing max_time_away"),
        _group(
            "Longer rests",
            rules="min_rest_at_base long_duty min_rest_after_long_duty rest_as_long_as_duty",
            folded=True,
        ),
    ),
    _panel(
        "Airline limits",
        "flight",
        _group("Duties", practice="duty_margin flying_margin longest_duty red_eye_alone"),
        _group("Pairings", practice="max_days no_layover_at no_layover_at_base"),
        _group("Sits", practice="aircraft_change_sit min_sit_at"),
        _group(
            "Briefings by case, and the end of a day",
            practice="later_briefing deadhead_briefing international_debriefing day_ends",
            folded=True,
        ),
    ),
    OWN_RULES,
    _panel(
        "Deadheads",
        "shift",
        _group("Deadheads", rules="real_deadheads", practice="max_deadheads_in_duty transfers"),
        _group("Prices", costs="ride seats positioning"),
    ),
    PAY,
    _panel(
        "Other costs",
        "costs",
        _group("Prices", costs="fixed aircraft_change"),
        _group("Sits and rests", costs="waiting rest"),
    ),
    _panel(
        "Aim and delay",
        "aim",
        _group("What to aim for", objective="model budget budget_on change_price"),
        _group("The price of delay", objective="delay_price time_out_minutes extreme_price"),
        _group(
            "Aircraft",
            aircraft="counted infer_rotations min_turn min_turn_at long_tails",
            folded=True,
        ),
        _group(
            "The paper's models, RCPN and RCPT",
            objective="weight scaling extreme_penalty",
            folded=True,
        ),
    ),
    REQUESTS,
    _panel(
        "Solver",
        "solve-all",
        _group("Limits", solver="effort time_limit deadheads_via deadheads_in_duty seed"),
    ),
)

# The airline's own limits, for which a planner can ask what they cost. Each is off by default.
LIMITS = tuple(
    f"practice.{name}"
    for name in (
        "duty_margin",
        "flying_margin",
        "longest_duty",
        "red_eye_alone",
        "max_days",
        "no_layover_at",
        "no_layover_at_base",
        "aircraft_change_sit",
        "min_sit_at",
        "max_deadheads_in_duty",
        "fleets_apart",
        "base_shares",
    )
)
