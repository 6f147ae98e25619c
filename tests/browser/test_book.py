"""Walk every page of the built book, from file:// and with no network, and move every control."""

import pytest

from tests.browser.pages import book_pages, look, move, note, settled

PAGES = book_pages()

# MathJax leaves a formula that it never saw as text, marks an error, and paints an unknown
# command red.
UNRENDERED = """async () => {
    await window.MathJax?.startup?.promise;
    const faults = "mjx-merror, merror, [data-mjx-error], mtext[mathcolor=red]";
    return [...document.querySelectorAll(".math")]
        .filter(math => !math.querySelector("mjx-container") || math.querySelector(faults))
        .map(math => math.textContent);
}"""
UNFOLD = """() => {
    document.querySelectorAll("article details").forEach(details => details.open = true);
    document.querySelectorAll(".toggle-hidden").forEach(x => x.classList.remove("toggle-hidden"));
}"""
TOO_WIDE = """() => [...document.querySelectorAll(".nlsplit-figure :is(canvas, input, select)")]
    .filter(part => part.getBoundingClientRect().right > innerWidth).length"""
SIDEWAYS = "() => document.documentElement.scrollWidth > innerWidth"


def test_the_book_has_pages(book):
    assert PAGES


@pytest.mark.parametrize("name", PAGES)
def test_page(name, visit):
    page = visit(PAGES[name].as_uri())
    assert page.evaluate(UNRENDERED) == []
    assert page.locator(".nlsplit-failure, .nlsplit-figure[data-name]:not([id])").count() == 0
    page.evaluate(UNFOLD)
    for figure in page.locator(".nlsplit-figure:has(> script)").all():
        assert settled(figure) == "drawn", note(figure)
        if figure.get_attribute("data-name"):
            move_every_control(figure)
    page.set_viewport_size({"width": 375, "height": 700})
    page.wait_for_function(f"() => ({TOO_WIDE})() === 0", timeout=20_000)
    page.wait_for_function(f"() => !({SIDEWAYS})()", timeout=20_000)


def move_every_control(figure):
    # At the start of time, nothing that acts over time can show.
    for time in figure.locator(".nlsplit-play ~ input").all():
        move(time, int(time.get_attribute("max")) * 2 // 3)
    before = look(figure)
    controls = figure.locator("input, select").all()
    assert controls
    for control in controls:
        start = int(control.input_value())
        last = control.evaluate("input => Number(input.max ?? input.length - 1)")
        # A neighbouring value is the quickest to compute, but may look the same.
        for position in (start - 1 if start else 1, 0, last):
            move(control, position)
            if look(figure) != before:
                break
        else:
            pytest.fail(f"the control {control.get_attribute('id')} does not change the picture")
        move(control, start)
    assert look(figure) == before
