"""What a reader can take away: the numbers, the picture and the code."""

import numpy as np
import pytest

from nlsplit.explore import HLine, Line, Picture, Plot, Span, VLine
from nlsplit.explore.source.listing import explorer_code
from tests.browser.pages import move, opened, settled, write_page
from tests.browser.samples import button, changing, level, saved

TEXTS = ["=1+1", "@A1", "-2+3", " +x", 'a "b", c\nd', "‖ψ‖₁² / ε²"]
STATIC = Plot(
    *(Line([0.1, 1e-30], [0.25, np.nan], text) for text in TEXTS),
    VLine([1, 2]),
    HLine(1234567),
    Span(-0.5, 0.25),
    xlabel="x",
    ylabel="y",
)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return write_page(tmp_path_factory.mktemp("page"), level, changing, Picture(STATIC))


def columns(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def test_the_numbers_on_show_and_the_pinned_ones_with_their_settings(visit, address):
    figure = opened(visit, f"{address}?level.height=7", "level")
    button(figure, "Pin").click()
    for control, position in ("height", 50), ("height", 2), ("sign", 1):
        move(figure.locator(f"[name={control}]"), position)
        settled(figure)
    name, rows = saved(figure, "CSV")
    assert name == "level.csv"
    assert columns(rows, "x", "y", "sign", "height") == [
        *[(x, y, "down, far", "3") for x, y in [("0", "0"), ("1", "-3"), ("2", "-3")]],
        *[(x, y, "up", "7") for x, y in [("0", "0"), ("1", "7"), ("2", "7")]],
    ]
    assert set(columns(rows, "label", "x_label", "y_label")) == {("level", "x", "y")}


def test_a_map_has_a_row_for_each_cell_with_the_digits_that_the_page_stores(visit, address):
    _, rows = saved(opened(visit, address, "changing"), "CSV")
    cells = columns([row for row in rows if row["plot"] == "3"], "x", "y", "value")
    assert cells == [("0", "5", "1"), ("1", "5", "0"), ("0", "6", ""), ("1", "6", "0.3333")]


def test_a_static_figure_with_marks_gaps_and_texts_that_look_like_formulas(visit, address):
    figure = visit(address).locator(".nlsplit-figure").last
    settled(figure)
    _, rows = saved(figure, "CSV")
    assert columns(rows[:2], "x", "y") == [("0.1", "0.25"), ("1e-30", "")]
    assert [row["label"] for row in rows[:12:2]] == [f"'{text}" for text in TEXTS[:4]] + TEXTS[4:]
    assert columns(rows[12:], "kind", "x", "y") == [
        *[("vline", "1", ""), ("vline", "2", ""), ("hline", "", "1234567")],
        *[("span", "-0.5", ""), ("span", "0.25", "")],
    ]


def test_the_picture_is_the_same_on_a_dark_phone_and_holds_curves_and_words(visit, address):
    wide = opened(visit, address, "level")
    phone = opened(visit, address, "level", viewport={"width": 375, "height": 700})
    phone.page.add_style_tag(content=":root { --pst-color-text-base: white }")
    (name, image), (_, other) = saved(wide, "PNG"), saved(phone, "PNG")
    assert (name, image.format, image.width) == ("level.png", "PNG", 1568)
    pixels = np.array(image.convert("RGBA"))
    np.testing.assert_array_equal(pixels, np.array(other.convert("RGBA")))
    assert pixels[..., 3].min() == 255
    assert (pixels[..., :3] == [0, 0x72, 0xB2]).all(axis=-1).sum() > 2000
    inked = (pixels[..., :3].max(axis=-1) < 100).any(axis=1)[2 * 8 + 2 * 270 + 24 :]
    assert (np.diff(inked.astype(int)) == 1).sum() == 5  # ticks, label, legend, note and setting

    move(wide.locator("[name=height]"), 9)
    settled(wide)
    faint = np.array(saved(wide, "PNG")[1].convert("RGB")) - np.array([166, 206, 228])
    assert (abs(faint).max(axis=-1) < 4).sum() > 1000  # the ghost
    assert wide.page.locator(".nlsplit-stage").count() == 0


def test_the_code_folds_out_and_is_copied_by_keyboard(visit, address):
    figure = opened(visit, address, "level", permissions=["clipboard-read", "clipboard-write"])
    assert not figure.locator("pre").is_visible()
    figure.locator("summary").press("Enter")
    figure.page.keyboard.press("Tab")
    figure.page.keyboard.press("Enter")
    button(figure, "Copied").wait_for()
    assert figure.page.evaluate("navigator.clipboard.readText()") == explorer_code(level) != ""
