"""Settings that Crewdesk 1.0 wrote. They bear no version, so they are known by their names."""

from crewdesk.files.project.settings_data import Values, preset_named

_NAMES = {
    "bases": "",
    "rules": "preset name source leaves_out min_sit max_sit briefing debriefing "
    "max_flights_in_duty duty_table table_time limit_includes_debriefing min_rest max_rest "
    "min_rest_at_base long_duty min_rest_after_long_duty rest_as_long_as_duty max_duties "
    "max_flights_in_pairing max_time_away",
    "practice": "fleets_apart min_sit_at aircraft_change_sit no_layover_at no_layover_at_base "
    "base_shares carried_in",
    "costs": "currency fixed waiting rest guarantee_minutes guarantee_rate positioning ride "
    "aircraft_change credit_hour duty_credit away_credit per_diem hotels",
    "objective": "model weight scaling extreme_penalty delay_price extreme_price budget "
    "change_price",
    "solver": "effort time_limit seed",
    "requests": "locked forbidden required",
}
# What its presets said of themselves.
_WORDS = (
    "Cumulative limits, augmented crews, acclimatisation, split duties, extensions, and the time "
    "spent positioning.",
    "Wen, Ma, Chung and Khan (2020), section 3.1. The briefing and debriefing are Crewdesk's.",
    "Hong Kong CAD 371, from one public transcription, not the regulator's own document. It does "
    "not say which time picks the row: this preset takes the local report time. Rest, sit and "
    "pairing limits are the paper's.",
    "EASA ORO.FTL.205, acclimatised, from three public transcriptions that agree (the rest rule "
    "from one), not the regulator's own document. Sit and pairing limits and the maximum rest are "
    "the paper's.",
    "14 CFR 117, unaugmented, from two public transcriptions that agree, not the regulator's own "
    "document. Sit and pairing limits and the maximum rest are the paper's.",
)
# Its Risk weighed every minute that a flight waits for its crew, and nothing else.
FIRST_RISK = {"aircraft.counted": False, "objective.time_out_minutes": 0}


def is_from_first_release(values: Values) -> bool:
    """Whether they use no name that came later."""
    return all(
        section in _NAMES
        and (not isinstance(names, dict) or {*names} <= {*_NAMES[section].split()})
        for section, names in values.items()
    )


def with_whole_regulation(values: Values) -> tuple[Values, str]:
    """Settings that take from their preset all that 1.0 lacked, and a note to follow their name.

    It kept only part of a regulation, and so called pairings legal that were not.
    """
    name = preset_named(values.get("rules"))
    if name is None or not is_from_first_release(values):
        return values, ""
    values = values | {"rules": without_preset_words(values["rules"])}
    if name == "paper":
        return values, ""
    return values, (
        f"names {name}. It keeps its own figures, and gets the whole regulation, with real "
        "deadheads. Crewdesk 1.0 checked only part of it, so verdicts may differ."
    )


def without_preset_words(rules: Values) -> Values:
    described = "source", "leaves_out"
    return {name: v for name, v in rules.items() if name not in described or v not in _WORDS}
