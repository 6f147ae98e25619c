import io

import numpy as np
import pytest
from PIL import Image

from nlsplit.explore import HLine, Line, Map, Picture, Plot, Points, Slope, Span, VLine
from nlsplit.explore.notebook.image import lay_out, png
from nlsplit.explore.pictures.arrays import plain
from nlsplit.explore.pictures.palette import COLORS, GREY
from nlsplit.explore.pictures.scales import Scale, axis_scale

pytestmark = pytest.mark.filterwarnings("error")


def picture(*layers, **options):
    return Picture(Plot(*layers, xlabel="x", ylabel="y", **options))


def described(*layers, **options):
    return plain(picture(*layers, **options))["plots"][0]


def test_only_curves_without_a_colour_take_a_turn():
    x = [1, 2]
    plot = described(Line(x, x), VLine(1), Line(x, x, color="sky"), Points(x, x))
    colors = [layer["color"] for layer in plot["layers"]]
    assert colors == [COLORS["blue"], GREY, COLORS["sky"], COLORS["red"]]


def test_a_slope_is_a_power_law():
    (slope,) = described(Slope(-2, [1, 2, 4], through=(2, 3)))["layers"]
    assert (slope["y"].tolist(), slope["label"]) == ([12, 3, 0.75], "slope -2")


def test_what_a_logarithmic_axis_cannot_show_leaves_a_gap():
    y = np.ma.masked_equal([1, 0, -1, np.inf, np.nan, 7, 1e-30], 7)
    (line,) = lay_out(picture(Line(range(7), y), ylog=True)).axes[0].lines
    np.testing.assert_array_equal(line.get_ydata(), [0, *[np.nan] * 5, -30])


def test_limits_follow_curves_and_horizontal_marks():
    plot = described(Line([0, 100], [0, 1]), HLine(100), VLine(1000), xlim=(None, 50))
    x, y = axis_scale(plot, "x"), axis_scale(plot, "y")
    assert (x.low, x.high, y.low, y.high) == (-2, 50, -4, 104)


@pytest.mark.parametrize(
    ("scale", "texts"),
    [
        (Scale(-0.1, 1.1, False), "0 0.2 0.4 0.6 0.8 1.0"),
        (Scale(1.9, 4.1, False, whole=True), "2 3 4"),
        (Scale(-3e-7, 5e-7, False), "−2·10⁻⁷ 0 2·10⁻⁷ 4·10⁻⁷"),
        (Scale(-29.5, -9, True), "10⁻²⁸ 10⁻²⁴ 10⁻²⁰ 10⁻¹⁶ 10⁻¹²"),
        (Scale(-2.1, -1.2, True), "0.01 0.02 0.05"),
    ],
)
def test_ticks(scale, texts):
    assert [text for _, text in scale.ticks(6)] == texts.split()


@pytest.mark.parametrize(
    "y", [[], [0], [0, 0], [np.nan, np.inf], [1e308, -1e308], [5, 5], [0, 5e-324], [1, 1 + 2e-16]]
)
@pytest.mark.parametrize("log", [False, True])
def test_degenerate_data_still_draw(y, log):
    layers = Line(range(len(y)), y, r"$\bad{$"), Span(0, np.inf), VLine([]), HLine(np.nan)
    cells = Map([1], [1, 2], np.resize(np.array([*y, 0.0]), (2, 1)), log=log)
    for drawn in (picture(*layers, xlog=log, ylog=log), picture(cells)):
        assert len(Image.open(io.BytesIO(png(drawn))).getcolors(10**6)) > 2


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: Line([1, 2], [1], "short"), ValueError, "line 'short' has x of shape"),
        (lambda: Line([1], [1j]), TypeError, "is complex"),
        (lambda: Line([1], [1], color="mauve"), ValueError, "unknown colour"),
        (lambda: Line([1], [1], style="--"), ValueError, "unknown style"),
        (lambda: Map([1, 2], [1], [[1], [2]]), ValueError, "a row for each y"),
        (lambda: Map([2, 1], [1], [[1, 2]]), ValueError, "increasing"),
        (lambda: HLine(np.broadcast_to(0, 10**10)), ValueError, "more than"),
        (lambda: [1, 2], TypeError, "holds layers"),
    ],
)
def test_bad_layers(make, error, message):
    with pytest.raises(error, match=message):
        described(make())


def test_a_notebook_gets_an_image_and_its_description():
    data, metadata = Plot(Line([1], [1], "one"), xlabel="t", ylabel="E")._repr_mimebundle_()
    assert data["image/png"].startswith("iVBOR")
    assert metadata["image/png"]["alt"] == "Plot of E against t: one."
