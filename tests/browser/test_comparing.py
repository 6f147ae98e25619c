"""The ghost of the last picture, and pinned settings."""

import pytest

from nlsplit.explore import Explorer, HLine, Plot, Points, Slider
from tests.browser.pages import move, opened, seen, settled, write_page
from tests.browser.samples import button, changing, legend, level, pixel


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return write_page(tmp_path_factory.mktemp("page"), level, changing)


def set_height(figure, height):
    move(figure.locator("[name=height]"), height - 1)
    assert settled(figure) == "drawn"


def at(height, top):
    """Return where a height lies on an axis from 0 to `top`, with its margins."""
    return (height / top + 0.04) / 1.08


def test_the_last_curve_stays_faintly_on_axes_that_hold_both(visit, address):
    figure = opened(visit, f"{address}?level.height=90", "level")
    set_height(figure, 25)
    assert legend(figure) == ["level", "before (height: 90)"]
    *_, ghost = pixel(figure, 0.8, at(90, 90))
    *_, curve = pixel(figure, 0.8, at(25, 90))
    assert 50 < ghost < 110 < 200 < curve
    assert "before (height: 90)" in figure.get_by_role("img").get_attribute("aria-label")

    figure.locator("[name=height]").press("ArrowLeft")
    settled(figure)
    assert legend(figure) == ["level", "before (height: 25)"]
    button(figure, "Clear").press("Enter")
    assert seen(figure) == seen(opened(visit, f"{address}?level.height=24", "level"))


def test_the_ghost_of_a_drag_is_where_it_began(visit, address):
    figure = opened(visit, address, "level")
    box, mouse = figure.locator("[name=height]").bounding_box(), figure.page.mouse
    mouse.move(box["x"] + 5, box["y"] + 10)
    mouse.down()
    heights = set()
    for share in 0.2, 0.4, 0.6:
        mouse.move(box["x"] + share * box["width"], box["y"] + 10)
        heights.add(seen(figure)[-1])
    mouse.up()
    assert len(heights) == 3
    assert legend(figure) == ["level", "before (height: 1)"]
    button(figure, "Reset").click()
    assert seen(figure) == seen(opened(visit, address, "level"))


def test_a_pin_outlasts_moves_and_reset_and_is_named_in_the_legend(visit, address):
    figure = opened(visit, f"{address}?level.height=90", "level")
    pin = button(figure, "Pin")
    pin.press("Space")
    assert pin.get_attribute("aria-pressed") == "true"
    assert legend(figure) == ["level", "pinned (sign: up; height: 90)"]
    set_height(figure, 25)
    assert legend(figure) == ["level", "pinned (height: 90)"]  # and it is no ghost as well
    assert pin.get_attribute("aria-pressed") == "false"
    assert pixel(figure, 0.8, at(90, 90))[:3] == pytest.approx([0, 0x9E, 0x73], abs=8)
    button(figure, "Reset").click()
    settled(figure)
    assert legend(figure) == ["level", "pinned (height: 90)"]
    set_height(figure, 90)
    pin.press("Enter")
    assert legend(figure) == ["level", "before (height: 1)"]


def test_three_pins_have_three_colours_and_a_fourth_replaces_none(visit, address):
    figure = opened(visit, address, "level")
    for height in 90, 70, 50, 30:
        set_height(figure, height)
        button(figure, "Pin").press("Enter")
    assert legend(figure)[1:] == [f"pinned (height: {height})" for height in (90, 70, 50)]
    assert "At most 3" in button(figure, "Pin").get_attribute("title")
    reds = [pixel(figure, 0.8, at(height, 90))[0] for height in (90, 70, 50)]
    assert reds == pytest.approx([0, 0xCC, 0xE6], abs=8)
    button(figure, "Clear").click()
    assert legend(figure) == ["level"]


def test_fixed_limits_widen_and_axes_of_another_meaning_get_no_ghost(visit, address):
    figure = opened(visit, f"{address}?changing.n=3", "changing")
    move(figure.locator("[name=n]"), 0)
    settled(figure)
    assert [legend(figure, n) for n in range(3)] == [["before (n: 3)"], [], []]
    assert pixel(figure, 0.9, at(0.9, 1))[3] > 50  # the line to (3, 1) is there to its end


def test_marks_go_with_their_curves_and_pinned_points_differ_in_shape(visit, tmp_path):
    @Explorer.shipped(n=Slider("n", [1, 2, 3]))
    def bounded(n):
        dots = Points([0.5], [n]), Points([0.9], [n])
        return Plot(*dots, HLine(n + 1, style="solid"), xlabel="x", ylabel="y", ylim=(0, 5))

    figure = opened(visit, write_page(tmp_path, bounded), "bounded")
    for position in 1, 2:
        button(figure, "Pin").click()
        move(figure.locator("[name=n]"), position)
        settled(figure)
    button(figure, "Pin").click()
    # Between the grid's lines, only the first pin's mark can be at the height 2.
    assert max(pixel(figure, 0.3 + n / 500, 2 / 5)[3] for n in range(5)) > 100
    around = """(area, up) => {
        const x = area.offsetLeft + area.offsetWidth * 0.963;
        const y = area.offsetTop + (1 - up) * area.offsetHeight;
        const context = area.parentNode.querySelector("canvas").getContext("2d");
        const {data} = context.getImageData(x - 7, y - 7, 14, 14);
        const red = data.filter((_, n) => n % 4 === 3 && data[n - 3] > 180);
        return red.reduce((sum, alpha) => sum + alpha);
    }"""
    diamond, triangle = (figure.locator(".u-over").evaluate(around, n / 5) for n in (1, 2))
    assert diamond > 1.2 * triangle
