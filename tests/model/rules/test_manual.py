"""The manual's tables of the regulations are the code's."""

from tests.model.rules.manual import PAGE, regenerated


def test_the_tables_have_not_drifted():
    text = PAGE.read_text(encoding="utf-8")
    assert "from the code: table_c" in text
    assert text == regenerated(text), "Run python -m tests.model.rules.manual"
