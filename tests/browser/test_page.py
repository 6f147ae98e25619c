"""What a reader can do with an explorer in a web page."""

import numpy as np
import pytest
from playwright.sync_api import expect

from nlsplit.explore import Choice, Explorer, Line, Map, Picture, Plot, Slider, live
from nlsplit.explore.pictures.palette import COLORS, color_table
from tests.browser.pages import look, move, note, opened, settled, write_page

MARKUP = '<img src="x" onerror="window.hacked = 1"></script>'


@Explorer.live(
    scheme=Choice("scheme", {"Strang": "strang", "Ruth 3": "ruth_3", MARKUP: "lie_trotter"}),
    steps=Slider("steps", [-1, 2000, 40_000, 10**9], default=40_000),
    m=Slider("m", range(400, 601), default=513),
)
def drift(scheme, steps, m):
    run = live.integrate(live.rough(16, 0.3), scheme, 2 * np.pi / m, steps=steps, samples=4001)
    label = MARKUP if scheme == "lie_trotter" else scheme
    plot = Plot(Line(run.t, run.energy_error, label), xlabel="t", ylabel=label, title=label)
    return Picture(plot, note=f"{label}, {steps} steps, m = {m}")


@Explorer.shipped(n=Slider("n", [1, 2, 3]))
def cells(n):
    curve = Plot(Line([1, 2, 3], [1, 10 * n, 100], "rising"), xlabel="a", ylabel="b", ylog=True)
    values = [[n, 0], [np.nan, 1000]]
    return Picture(curve, Plot(Map([0, 1], [5, 6], values, "z", log=True), xlabel="j", ylabel="k"))


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    gap = '<div style="height: 3000px"></div>'
    parts = drift, gap, cells, cells.starting_at(n=3), cells(n=2)
    return write_page(tmp_path_factory.mktemp("page"), *parts)


def test_the_last_value_of_a_quick_drag_wins(visit, address):
    figure = opened(visit, address, "drift")
    slider = figure.get_by_role("slider", name="m", exact=True)
    box, mouse = slider.bounding_box(), figure.page.mouse
    figure.evaluate("f => { f.drawn = 0; f.addEventListener('picture', () => f.drawn++) }")
    slider.hover()
    mouse.down()
    mouse.move(box["x"] + 0.1 * box["width"], box["y"] + 10, steps=30)
    mouse.up()
    m = slider.get_attribute("aria-valuetext")
    assert int(m) < 450
    assert look(figure) == look(opened(visit, f"{address}?drift.m={m}", "drift"))
    assert note(figure).endswith(f"m = {m}")

    # Two hundred moves in one instant: they do not queue up.
    figure.evaluate("f => f.drawn = 0")
    slider.evaluate(
        """slider => {
            for (let n = 1; n <= 200; n++) {
                slider.value = n;
                slider.dispatchEvent(new Event("input"));
            }
        }"""
    )
    assert look(figure) == look(opened(visit, f"{address}?drift.m=600", "drift"))
    assert figure.evaluate("f => f.drawn") < 50


def test_an_endless_run_is_drawn_as_it_goes_and_can_be_left(visit, address):
    figure = opened(visit, address, "drift")
    move(figure.locator("[name=steps]"), 3)
    growing = """figure => {
        const {x, y} = figure.picture.plots[0].layers[0];
        return x.at(-1) > 1e6 && Number.isFinite(y[1]) && Number.isNaN(y.at(-1));
    }"""
    figure.page.wait_for_function(growing, arg=figure.element_handle())
    assert note(figure).startswith("Computing…")
    move(figure.locator("[name=steps]"), 1)
    assert settled(figure) == "drawn"
    assert "2000 steps" in note(figure)


def test_keyboard_buttons_address_and_reset(visit, address):
    figure = opened(visit, f"{address}?other=kept", "drift")
    page, before = figure.page, look(figure)
    figure.get_by_label("m", exact=True).press("ArrowLeft")
    figure.get_by_label("scheme").press("ArrowDown")
    figure.get_by_role("button", name="Decrease m").click()
    page.wait_for_url("**?other=kept&drift.m=511&drift.scheme=Ruth+3#explorer-drift")
    assert figure.locator("output").last.text_content() == "511"
    moved = look(figure)
    assert note(figure) == "ruth_3, 40000 steps, m = 511"
    page.reload()
    assert look(figure) == moved != before
    figure.get_by_role("button", name="Reset").press("Enter")
    page.wait_for_url("**?other=kept#explorer-drift")
    assert look(figure) == before


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("drift.m=512.0&drift.scheme=ruth 3&drift.steps=2e3", "ruth_3, 2000 steps, m = 512"),
        ("drift.m=601&drift.scheme=2&drift.steps=", "strang, 40000 steps, m = 513"),
        ("drift.m=%&drift.scheme=__proto__&drift.steps=NaN", "strang, 40000 steps, m = 513"),
        ("drift.m=<script>window.hacked=1</script>", "strang, 40000 steps, m = 513"),
    ],
)
def test_values_in_the_address(visit, address, query, expected):
    figure = opened(visit, f"{address}?{query}", "drift")
    assert note(figure) == expected
    assert figure.page.evaluate("window.hacked") is None


def test_labels_stay_text(visit, address):
    figure = opened(visit, address, "drift")
    figure.get_by_label("scheme").select_option(label=MARKUP)
    assert look(figure)[-1].count(MARKUP) == 3  # the title, the legend and the note
    assert figure.locator("img").count() == 1
    assert figure.page.evaluate("window.hacked") is None


def test_an_error_is_shown_and_the_next_move_recovers(visit, address):
    figure = opened(visit, address, "drift")
    move(figure.locator("[name=steps]"), 0)
    assert settled(figure) == "failed"
    assert "No picture for these values: the number of steps" in note(figure)
    move(figure.locator("[name=steps]"), 1)
    assert settled(figure) == "drawn"


def test_figures_start_in_view_and_keep_apart(visit, address):
    page = opened(visit, f"{address}?cells.n=2", "drift").page
    first, second, static = page.locator(".nlsplit-figure").all()[1:]
    assert first.get_attribute("data-state") == "waiting"
    assert look(first) == look(static) != look(second)
    assert second.get_attribute("id") == "explorer-cells-2"
    assert static.locator("input").count() == 0


def test_a_link_leads_to_its_explorer(visit, address):
    expect(visit(f"{address}#explorer-cells").locator("#explorer-cells")).to_be_in_viewport()


def test_colours_empty_cells_and_values_on_hover(visit, address):
    figure = opened(visit, address, "cells")
    curve, cells_area = figure.locator(".u-over").all()
    pixel = """(area, [across, up]) => {
        const x = area.offsetLeft + across * area.offsetWidth;
        const y = area.offsetTop + (1 - up) * area.offsetHeight;
        const canvas = area.parentNode.querySelector("canvas");
        return [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
    }"""
    opaque = [[*bytes.fromhex(color[1:]), 255] for color in color_table("sequential")]
    found = [cells_area.evaluate(pixel, [x, y]) for y in (0.25, 0.75) for x in (0.25, 0.75)]
    assert found == [opaque[0], [0] * 4, [0] * 4, opaque[-1]]
    *color, cover = curve.evaluate(pixel, [0.5, 0.5])
    assert cover > 100
    assert color == pytest.approx(list(bytes.fromhex(COLORS["blue"][1:])), abs=25)

    curve.hover()
    assert curve.text_content() == "rising\na: 2\nb: 10"
    cells_area.hover(position={"x": cells_area.bounding_box()["width"] - 5, "y": 5})
    assert cells_area.text_content() == "z: 1e+03\nj: 1\nk: 6"


def test_a_phone_stacks_the_plots_and_a_theme_recolours_them(visit, address):
    figure = opened(visit, address, "cells", viewport={"width": 375, "height": 700})
    upper, lower = (canvas.bounding_box() for canvas in figure.locator(".uplot canvas").all())
    assert lower["y"] >= upper["y"] + upper["height"]
    assert 300 < upper["width"] <= 375
    light = look(figure)
    figure.page.add_style_tag(content="[data-theme=dark] { --pst-color-text-base: white }")
    figure.page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert look(figure) != light


def test_the_default_picture_shows_in_print_and_without_javascript(visit, address):
    printed = opened(visit, address, "drift").page
    assert not printed.locator("img").first.is_visible()
    printed.emulate_media(media="print")
    for page in (printed, visit(address, java_script_enabled=False)):
        assert page.get_by_alt_text("strang, 40000 steps, m = 513").is_visible()
        assert page.get_by_text("scheme: Strang; steps: 40000; m: 513").is_visible()
        assert page.locator("input:visible, select:visible, canvas:visible").count() == 0
