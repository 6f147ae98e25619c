"""Links in the text that set the controls."""

import pytest
from playwright.sync_api import expect

from tests.browser.pages import move, note, opened, settled, write_page
from tests.browser.samples import legend, level

LINKS = """<div style="height: 3000px"></div>
<a href="?level.sign=down%2C+far&level.height=40#explorer-level"><b>both</b></a>
<a href="?level.height=9#explorer-level">one</a>
<a href="?level-2.height=5#explorer-level-2">second</a>"""


@pytest.fixture
def figure(visit, tmp_path):
    return opened(visit, write_page(tmp_path, level, level, LINKS), "level")


def test_a_link_sets_the_controls_in_place_as_its_address_would(figure):
    page = figure.page
    page.evaluate("window.notReloaded = true")
    page.get_by_text("both").click()
    expect(figure).to_be_in_viewport(ratio=0.9)
    settled(figure)
    assert note(figure) == "height -40"
    assert legend(figure) == ["level", "before (sign: up; height: 1)"]
    page.wait_for_url("**?level.sign=down%2C+far&level.height=40#explorer-level")
    page.get_by_role("link", name="one").click()
    settled(figure)
    assert note(figure) == "height 9"  # the sign is back at its default
    assert page.evaluate("window.notReloaded")


def test_from_the_keyboard_it_leads_on_to_the_control_of_its_own_figure(figure):
    page, second = figure.page, figure.page.locator("#explorer-level-2")
    move(figure.locator("[name=height]"), 1)
    page.get_by_role("link", name="second").press("Enter")
    page.keyboard.press("ArrowRight")
    assert settled(second) == settled(figure) == "drawn"
    assert (note(figure), note(second)) == ("height 2", "height 6")


def test_a_figure_that_was_never_in_view_gets_its_ghost_and_back_returns_to_the_text(
    visit, tmp_path
):
    page = visit(write_page(tmp_path, LINKS, level))
    page.add_style_tag(content=".nlsplit-figure { margin: 3000px 0 }")
    link, figure = page.get_by_role("link", name="one"), page.locator("#explorer-level")
    link.scroll_into_view_if_needed()
    assert figure.get_attribute("data-state") == "waiting"
    link.click()
    expect(figure).to_be_in_viewport(ratio=0.9)
    assert settled(figure) == "drawn"
    assert legend(figure) == ["level", "before (height: 1)"]
    page.go_back()
    expect(link).to_be_in_viewport()
    assert "level.height=9" in page.url
