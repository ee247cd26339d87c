"""The presets against their transcriptions, at every minute of the day."""

import re

import pytest

from crewdesk.model.errors import InputError
from crewdesk.model.settings.presets import PRESETS, preset, rules_title
from crewdesk.model.settings.rule_set import Rules
from tests.support import flight, shared


def table_rows(name):
    text = shared("rule-sets.md").read_text(encoding="utf-8")
    section = text.split(f"## `{name}`")[1].split("\n## ")[0]
    rows = (line.strip("|").split("|") for line in section.splitlines())
    return [[cell.strip() for cell in row] for row in rows if re.match(r" \d{4}-", row[0])]


def minutes_in(spans):
    for times in re.findall(r"(\d\d)(\d\d)-(\d\d)(\d\d)", spans):
        h0, m0, h1, m1 = map(int, times)
        first, last = 60 * h0 + m0, 60 * h1 + m1
        yield from ((first + step) % 1440 for step in range((last - first) % 1440 + 1))


def band_at_report(name, minute):
    return preset(name).band(flight("F1", "HKG-TPE", minute + 60, minute + 120))


def limits_by_minute(name):
    most = preset(name).max_flights_in_duty
    return {minute: list(band_at_report(name, minute).limits[:most]) for minute in range(1440)}


@pytest.mark.parametrize("name", ["far117", "cad371"])
def test_duty_tables_in_hours(name):
    assert limits_by_minute(name) == {
        minute: [60 * float(limit) for limit in limits]
        for spans, *limits in table_rows(name)
        for minute in minutes_in(spans)
    }


def test_easa_takes_off_half_an_hour_a_flight_down_to_nine():
    expected = {}
    for row in table_rows("easa"):
        for spans, limit in (row[:2], row[2:]):
            for minute in minutes_in(spans):
                most = 60 * int(limit[:2]) + int(limit[3:])
                expected[minute] = [max(540, most - 30 * max(0, n - 2)) for n in range(1, 9)]
    assert limits_by_minute("easa") == expected


def test_only_far117_limits_flying_time():
    for minute in range(1440):
        by_day = 5 * 60 <= minute < 20 * 60
        assert band_at_report("far117", minute).flying == (540 if by_day else 480)
    others = [name for name in PRESETS if name != "far117"]
    assert not any(band.flying for name in others for band in preset(name).duty_table)


@pytest.mark.parametrize(
    ("name", "rests", "at_base"),
    [
        ("far117", [600, 600, 600], 0),
        ("easa", [600, 720, 800], 720),
        ("cad371", [720, 720, 840], 0),
    ],
)
def test_rest_and_what_the_regulators_share(name, rests, at_base):
    rules = preset(name)
    assert [rules.rest_earned(duty) for duty in (300, 720, 800)] == rests
    assert rules.min_rest_at_base == at_base
    assert (rules.table_time, rules.limit_includes_debriefing) == ("report", False)
    assert rules.max_flights_in_pairing == 0
    assert "not the regulator's own document" in rules.source
    assert "Cumulative limits" in rules.leaves_out
    for kept in "min_sit", "max_sit", "briefing", "debriefing", "max_rest", "max_time_away":
        assert getattr(rules, kept) == getattr(Rules(), kept)


def test_the_paper_preset_is_the_default():
    assert preset("paper") == Rules()


def test_changed_figures_do_not_pass_under_a_presets_name():
    assert rules_title(preset("easa")) == "easa"
    assert rules_title(preset("easa").changed({"min_rest": 1})) == "easa (changed)"
    assert rules_title(Rules(name="FAR 117")) == "FAR 117 (changed)"
    assert rules_title(preset("easa").changed({"name": "EASA"})) == "EASA"


def test_an_unknown_preset_lists_the_known():
    with pytest.raises(InputError, match=r"'faa'.*paper, cad371, far117 and easa"):
        preset("faa")
