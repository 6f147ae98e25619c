"""A figure that cannot be drawn keeps its still picture, and says why."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.pages import opened, write_page
from tests.browser.samples import level

NO_WORKERS = """<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">"""


def rewrite(file, change):
    file.write_text(change(file.read_text("utf-8")), "utf-8")


DAMAGE = {
    "script that draws it has not loaded": lambda folder: (folder / "figures.js").unlink(),
    "the script that draws it": lambda folder: rewrite(folder / "figures.js", lambda js: js[:9000]),
    "uplot.js has not loaded": lambda folder: (folder / "uplot.js").unlink(),
    "drawing failed: no canvas": lambda folder: (folder / "uplot.js").write_text(
        "function loadUPlot() { throw new Error('no canvas') }"
    ),
    "too old": lambda folder: rewrite(
        folder / "uplot.js", lambda js: f"{js}; delete window.DecompressionStream"
    ),
    "script that computes it has not started": lambda folder: rewrite(
        folder / "page.html", lambda html: html.replace("<body", f"{NO_WORKERS}<body")
    ),
    "data cannot be read": lambda folder: rewrite(
        folder / "page.html", lambda html: re.sub('(text/plain">).{8}', r"\1", html)
    ),
}


@pytest.mark.parametrize("reason", DAMAGE)
def test_the_still_picture_stays(visit, complaints, tmp_path, reason):
    address = write_page(tmp_path, level, level())
    DAMAGE[reason](tmp_path)
    for figure in visit(address).locator(".nlsplit-figure").all():
        figure.scroll_into_view_if_needed()
        expect(figure.locator(".nlsplit-why")).to_contain_text(reason, timeout=60_000)
        figure.locator(".nlsplit-why").wait_for()
        expect(figure.locator("img")).to_be_visible()
        expect(figure.locator(".nlsplit-still")).to_have_css("opacity", "1")
        assert figure.locator("input:visible, button:visible").count() == 0
    complaints.clear()


def test_a_figure_that_works_makes_no_excuse(visit, tmp_path):
    figure = opened(visit, write_page(tmp_path, level), "level")
    assert figure.locator(".nlsplit-why").count() == 0
