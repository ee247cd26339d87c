import re

import pytest
from PySide6.QtCore import QUrl

from crewdesk import paths
from crewdesk.ui.help.manual import CONTENTS, Manual
from crewdesk.ui.help.page_view import anchor_of
from crewdesk.ui.shell.pages import PAGES

LISTED = [name for pages in CONTENTS.values() for name in pages]


def headings(name):
    text = paths.manual(f"{name}.md").read_text(encoding="utf-8")
    return {anchor_of(heading) for heading in re.findall(r"^#+ (.+)", text, re.MULTILINE)}


@pytest.fixture
def manual(planner):
    planner.do("new")
    planner.page("settings")
    planner.press("F1")
    return planner.window.findChild(Manual)


def test_the_contents_list_every_page_of_the_docs():
    assert sorted(LISTED) == sorted(
        {file.stem for file in paths.manual().glob("*.md")} - {"README"}
    )


def test_each_view_has_its_place_in_the_manual():
    for page in PAGES.values():
        name, _, heading = page.manual.partition("#")
        assert name in LISTED and (not heading or heading in headings(name))


def test_f1_opens_the_manual_at_the_view_in_front(manual):
    browser = manual.browser
    assert manual.contents.currentItem().text() == "The window"
    assert browser.textCursor().block().text() == "Settings"
    assert 0 <= browser.cursorRect().top() < 60 < browser.verticalScrollBar().value()


def test_a_link_opens_its_page_with_the_generated_tables_and_back_returns(manual):
    manual.browser.anchorClicked.emit(QUrl("settings.md#costs"))
    assert manual.contents.currentItem().text() == "Every setting"
    text = manual.browser.toPlainText()
    assert "credit_hour" in text and "<!--" not in text and "| ---" not in text
    manual.browser.backward()
    assert manual.contents.currentItem().text() == "The window"


def test_the_search_finds_a_page_or_says_that_none_has_the_words(planner, manual):
    manual.search.setFocus()
    manual.search.setText("credit_hour")
    manual.search.returnPressed.emit()
    assert manual.browser.textCursor().selectedText() == "credit_hour"
    manual.search.setText("zeppelin")
    assert manual.nothing.isVisible()
