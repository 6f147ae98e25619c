"""A short walk through the built book in Firefox and in WebKit, from disk and from a server.

Clicks come from scripts, since some builds of WebKit's driver have no mouse or keyboard.
"""

import pytest
from selenium.webdriver.support.wait import WebDriverWait

from nlsplit.explore.chapters.long_times import energy_errors
from tests.browser import engines
from tests.browser.chromium import PATIENCE
from tests.browser.conftest import unavailable

PRESS = "[...figure.querySelectorAll('button')].find(b => b.textContent === '{}').click();"
# Keep what would be downloaded.
CATCH = """HTMLAnchorElement.prototype.click = () => {};
URL.createObjectURL = blob => blob.slice(0, 4).arrayBuffer().then(start =>
    window.caught = [blob.size > 10000, ...new Uint8Array(start)]);"""


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def driver(request):
    if reason := engines.missing(request.param):
        unavailable(reason)
    with getattr(engines, request.param)() as driver:
        yield driver


@pytest.fixture(params=["disk", "server"])
def site(request, book):
    if request.param == "disk":
        yield book.as_uri()
    else:
        with engines.served(book) as address:
            yield address


class Figure:
    def __init__(self, driver, page, name):
        self.driver, self.name = driver, name
        driver.get(page)
        self.run("figure.scrollIntoView({behavior: 'instant'})")

    def run(self, script):
        find = f"const figure = document.querySelector('[data-name={self.name}]');"
        return self.driver.execute_script(find + script)

    def wait_for(self, expression):
        waiting = WebDriverWait(self.driver, PATIENCE / 1000, poll_frequency=0.1)
        return waiting.until(lambda _: self.run(f"return {expression}"))

    def words(self):
        state = self.wait_for("/drawn|failed|still/.exec(figure.dataset.state)?.[0]")
        words = self.run("return figure.innerText")
        assert state == "drawn", words
        return words


def test_the_front_page_computes_compares_and_saves(driver, site):
    figure = Figure(driver, f"{site}/book/index.html", "energy_errors")
    assert energy_errors().note in figure.words()
    figure.run("document.querySelector('a.nlsplit-setting').click()")
    assert energy_errors(m=512).note in figure.words()
    assert "before (m in h = 2π/m: 513)" in figure.words()
    blue = """const context = figure.querySelector("canvas").getContext("2d");
        const {data} = context.getImageData(0, 0, 999, 999);
        return data.filter((red, n) => n % 4 === 0 && red < 5 && data[n + 2] > 170).length"""
    assert figure.run(blue) > 200
    figure.run(PRESS.format("Pin"))
    assert "pinned" in figure.words()
    for kind, start in ("CSV", b"\xef\xbb\xbfp"), ("PNG", b"\x89PNG"):
        figure.run(f"window.caught = null; {CATCH} {PRESS.format(kind)}")
        assert figure.wait_for("window.caught") == [True, *start]


def test_a_wave_plays(driver, site):
    figure = Figure(driver, f"{site}/book/01_equation.html?collision.t=0.3", "collision")
    figure.words()
    figure.run(PRESS.format("Play"))
    figure.wait_for("figure.querySelector('[name=t]').ariaValueText === '0.4'")
    figure.words()
    heights = figure.run("return [...figure.picture.plots[0].layers[2].y]")
    assert max(heights) == pytest.approx(5 * 2**0.5, rel=0.01)
