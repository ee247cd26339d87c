"""The manual's rules and settings are the code's."""

import re
import tomllib

import pytest

from crewdesk.files.project.settings_file import settings_from_data
from crewdesk.model.settings.declaration import Section
from crewdesk.model.settings.presets import PRESETS
from crewdesk.model.settings.settings import Settings
from tests.make_docs import PAGES, regenerated

RULES, SETTINGS = (page.read_text(encoding="utf-8") for page in PAGES)


@pytest.mark.parametrize("text", [RULES, SETTINGS], ids=["rules", "settings"])
def test_generated_tables_have_not_drifted(text):
    assert text == regenerated(text), "Run python -m tests.make_docs"


def test_every_preset_and_section_has_its_table():
    assert re.findall(r"generated: preset (\w+)", RULES) == list(PRESETS)
    sections = [name for name, value in Settings() if isinstance(value, Section)]
    assert re.findall(r"generated: settings (\w+)", SETTINGS) == sections


def test_the_examples_load():
    examples = re.findall(r"```toml\n(.*?)```", SETTINGS, re.DOTALL)
    assert examples
    assert all(settings_from_data(tomllib.loads(example)) != Settings() for example in examples)
