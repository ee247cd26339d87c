"""Settings files: lossless, short ones over a preset, and as Notepad saves them."""

import tomllib

import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from crewdesk.files.project.settings_data import settings_from_data
from crewdesk.files.project.settings_file import (
    load_settings,
    read_settings,
    save_settings,
    settings_toml,
)
from crewdesk.model.errors import InputError
from crewdesk.model.settings.presets import PRESETS, preset
from crewdesk.model.settings.settings import Settings
from crewdesk.paths import resource
from tests.files.project.whole_project import LATER_SETTINGS
from tests.support import at, pairing, settings

CREW = {
    "name": "Åse 王",
    "base": "HKG",
    "airport": "TPE",
    "last_duty": 1,
    "duties": 1,
    "flights": 2,
}
EVERYTHING = settings(
    {
        "rules": preset("far117"),
        "rules.min_sit": 35,
        "costs.currency": "€",
        "costs.hotels": {"TPE": 0.1 + 0.2, "A.B C": 5},
        "practice.base_shares": {"HKG": {"lowest": 1 / 3}},
        "practice.carried_in": [CREW | {"away_since": at(-900), "released": at(-400)}],
        "objective.budget": 0,
        "solver.time_limit": 2.5,
        "requests.locked": [pairing("F1 (F2) | F3", crew="Åse 王")],
        "requests.forbidden": [("F1", 'F"9')],
    }
)


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8", **arguments):
        path = tmp_path / "ours.toml"
        path.write_bytes(text.encode(encoding))
        return load_settings(path, **arguments)

    return load


@pytest.mark.parametrize("saved", [Settings(), EVERYTHING, settings(LATER_SETTINGS)])
def test_what_is_saved_opens_whole(tmp_path, saved):
    save_settings(tmp_path / "ours.toml", saved)
    opened = load_settings(tmp_path / "ours.toml")
    assert opened.model_dump_json() == saved.model_dump_json()


@examples(max_examples=40)
@given(st.text(), st.text("AB .=\"'\\#王", min_size=1).filter(str.strip), st.floats(0, 1e9))
def test_any_text_and_number_survives(text, airport, price):
    saved = settings({"rules.name": text, "costs.hotels": {airport: price}})
    assert settings_from_data(tomllib.loads(settings_toml(saved))) == saved


@pytest.mark.parametrize("name", PRESETS)
def test_a_copy_of_a_preset_is_a_settings_file(name):
    assert load_settings(resource("rules", f"{name}.toml")).rules == preset(name)


@pytest.mark.parametrize("key", ["preset", "name"])
def test_changes_apply_to_the_preset(load, key):
    rules = load(f'[rules]\n{key} = "far117"\nmax_flights_in_duty = 6').rules
    assert rules == preset("far117").changed({"max_flights_in_duty": 6})


@pytest.mark.parametrize("line", ["name = 'FAR 117'", "name = 'Far-117'", "preset = 'FAR117'"])
def test_a_presets_name_brings_its_figures_however_it_is_spelled(load, line):
    assert load(f"[rules]\n{line}").rules.changed({"name": "far117"}) == preset("far117")


def test_a_preset_from_outside_keeps_changes_but_replaces_a_whole_rule_set(load):
    six = preset("far117").changed({"max_flights_in_duty": 6})
    assert load("[rules]\nmax_flights_in_duty = 6", rules="far117").rules == six
    assert load('[rules]\npreset = "easa"\nmax_flights_in_duty = 6', rules="far117").rules == six
    assert load(settings_toml(EVERYTHING), rules="easa") == EVERYTHING.changed(
        {"rules": preset("easa")}
    )
    assert load(settings_toml(EVERYTHING), rules="far117") == EVERYTHING


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_as_notepad_saves_it(load, encoding):
    assert load(settings_toml(EVERYTHING).replace("\n", "\r\n"), encoding) == EVERYTHING


def test_a_code_page_is_harmless_in_a_comment_and_never_guessed_in_a_value(load):
    assert load("# Zürich\nbases = ['ZRH']", "cp1252").bases == ("ZRH",)
    with pytest.raises(InputError, match=r"line 3: currency.*as UTF-8"):
        load("# Zürich\n[costs]\ncurrency = '€'", "cp1252")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[rules]\nmin_sit = 0:45", r"line 2: 'min_sit = 0:45'.*in minutes"),
        ("[rules]\nduty_table = [{ start = 06:00 }]", "line 2.*a time in quotes"),
        ("[[practice.carried_in]]\nreleased = 2027-03-01 6:00", "line 2.*a time in quotes"),
        ("[practice]\nfleets_apart = True", "line 2.*small letters"),
        ("[rules]\npreset = “easa”", "line 2.*straight quotes"),
        ("[rules]\npreset = easa\n", 'line 2.*"quotes"'),
        ("[costs]\nfixed = 1,5", r"line 2.*1250\.5"),
        ("[costs]\nfixed = 1\nfixed = 2", "line 3.*twice"),
        ("bases = [", "line 1"),
        ("bases =\u00a0[]", "no-break space"),
        ("\n", "is empty"),
        ("[rules]\npreset = 'faa'", r"rules\.preset.*'faa'.*far117"),
        ("[rules]\npreset = ['easa']", r"rules\.preset"),
        ("[rules]\nmin_sit = 300", r"rules\.min_sit.*300.*240"),
        ("min_sit = 30", "min_sit: There is no such setting"),
    ],
)
def test_a_mistake_is_named_with_its_place(load, text, message):
    with pytest.raises(InputError, match=f"ours.toml.*{message}"):
        load(text)


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="There is no file"):
        load_settings(tmp_path / "none.toml")


def test_own_rules_are_written_as_a_planner_types_them():
    text = settings_toml(settings(LATER_SETTINGS))
    assert (
        """[[own_rules]]
name = "Short"
on = "connection"
when = 'airport == "TPE" and minutes < 0:40'
"""
        in text
    )


@pytest.fixture
def layers(tmp_path):
    def layers(*texts, rules=None):
        paths = [tmp_path / f"{number}.toml" for number in range(1, len(texts) + 1)]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        return read_settings(paths, rules).settings

    return layers


def test_a_later_file_overrides_an_earlier_one_name_by_name(layers):
    found = layers(
        "bases = ['TPE']\n[costs]\nfixed = 1\nride = 2\nhotels = { TPE = 3, MNL = 4 }",
        "bases = ['HKG']\n[costs]\nride = 5\nhotels = { MNL = 6 }",
    )
    wanted = {"costs.fixed": 1, "costs.ride": 5, "costs.hotels": {"TPE": 3, "MNL": 6}}
    assert found == settings(wanted)


@pytest.mark.parametrize(
    ("texts", "rules", "name", "changes"),
    [
        (["preset = 'easa'", "min_sit = 44"], None, "easa", {"min_sit": 44}),
        (["preset = 'easa'\nmin_sit = 44", "name = 'far117'"], None, "far117", {"min_sit": 44}),
        (["name = 'easa'\nmin_sit = 44", "preset = 'far117'"], None, "far117", {}),
        (["name = 'easa'", "name = 'Ours'"], None, "easa", {"name": "Ours"}),
        (["preset = 'easa'\nname = 'Ours'"], "easa", "easa", {"name": "Ours"}),
    ],
)
def test_presets_over_several_files(layers, texts, rules, name, changes):
    found = layers(*(f"[rules]\n{text}" for text in texts), rules=rules)
    assert found.rules == preset(name).changed(changes)


def test_own_rules_of_several_files_are_kept_by_their_names(layers):
    def rule(name, when):
        return f"[[own_rules]]\nname = '{name}'\non = 'duty'\nwhen = '{when}'\n"

    first = rule("A", "flights > 1") + rule("B", "flights > 2")
    found = layers(first, rule("B", "flights > 3") + rule("C", "flights > 4")).own_rules
    assert [(each.name, each.when[-1]) for each in found] == [("A", "1"), ("B", "3"), ("C", "4")]
    assert layers(first, "own_rules = []").own_rules == ()


def test_a_mistake_is_put_down_to_the_file_that_makes_it(layers):
    with pytest.raises(InputError, match=r"^\S*1\.toml: Setting costs\.fixed"):
        layers("costs.fixed = -1", "costs.ride = 1")
