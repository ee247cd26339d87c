import pytest

from crewdesk.model.settings.presets import preset
from crewdesk.tables.settings.aims import models_table
from crewdesk.tables.settings.listed import settings_tables
from tests.report.made_up import scenario
from tests.support import settings


def lines(changes=None):
    tables = settings_tables(settings(changes))
    return ["|".join(cell.text for cell in row) for table in tables for row in table.rows]


@pytest.mark.parametrize("part", ["rules", "practice", "costs", "aircraft"])
def test_every_setting_is_listed(part):
    shown = {line.split("|")[0] for line in lines()} | {"Duty limits", "Crews carried in"}
    assert {each.title for each in type(getattr(settings(), part)).model_fields.values()} <= shown


def test_a_zero_that_forbids_does_not_read_as_no_limit():
    assert {"Deadheads in a duty|Not set", "Calendar days|No limit"} <= set(lines())
    strict = lines({"practice.max_deadheads_in_duty": 0, "rules.edge": 0})
    assert {"Deadheads in a duty|0 legs", "Open edges|0:00"} <= set(strict)


def test_own_rules_limits_and_transfers_are_in_words():
    rule = {"name": "Long", "on": "duty", "when": "period > 10:00"}
    changes = {
        "own_rules": [rule, rule | {"name": "Dear", "price": "2 * period", "enabled": False}],
        "plan_limits": [
            {"name": "Turns", "when": "duties == 1", "lowest": 0.2},
            {"name": "Crews", "base": "HKG", "most_crews_away": 9},
        ],
        "practice.transfers": [{"between": ["HKG", "MFM"], "minutes": 75, "price": 40}],
        "costs.hotels": {"NRT": 90, "TPE": 90, "SIN": 120},
    }
    assert {
        "Long|Duty|period > 10:00|Forbidden|Yes",
        "Dear|Duty|period > 10:00|Pays 2 * period|No",
        "Turns|Each|20% to 100% of pairings have duties == 1|Yes",
        "Crews|HKG|Crews away on any day: at most 9|Yes",
        "Ground transfers|HKG–MFM in 1:15, for 40",
        "Hotels|NRT, TPE 90 a layover; SIN 120 a layover",
    } <= set(lines(changes))


def test_a_regulations_last_column_holds_for_further_sectors():
    changes = {
        "rules": preset("far117"),
        "rules.regulation": "far117",
        "rules.max_flights_in_duty": 9,
    }
    table = settings_tables(settings(changes))[1]
    assert (table.title, table.rows[0][8].text) == ("FDP limits", table.rows[0][9].text)


def test_a_plan_lists_only_the_aims_that_its_model_uses():
    plans = [scenario(m, "F1 F2", changes={"objective.model": m}) for m in ("base", "risk")]
    base, risk = (row[2].text for row in models_table(plans).rows)
    assert (base, "Worth of a time-out: 2:00" in risk) == ("", True)
