import base64
import json
import math
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nlsplit.explore import Choice, Explorer, Line, Plot, Slider, live
from nlsplit.explore.page.formula import shortened
from nlsplit.explore.page.markup import picture_html
from nlsplit.explore.page.payload import pack
from nlsplit.explore.pictures.picture import Picture


def plot(y):
    return Plot(Line(y, y), xlabel="x", ylabel="y")


def header(explorer):
    return json.loads(zlib.decompress(base64.b64decode(pack(explorer))).partition(b"\0")[0])


def live_explorer(function):
    controls = {"K": Slider("K", [2, 4, 8]), "m": Slider("m", range(1, 3000))}
    return Explorer.live(**controls, sign=Choice("sign", [1, -1]))(function)


@pytest.mark.parametrize(
    ("function", "pictures"),
    [
        (lambda K, m, sign: plot(np.sqrt(K) * m), 2),
        (lambda K, m, sign: plot(math.sqrt(K) * m), 6),
        (lambda K, m, sign: plot(m if 2 * K > 5 else 0), 6),
        (lambda K, m, sign: plot([m * j for j in range(K)]), 6),
        (lambda K, m, sign: plot(np.arange(-K, K) * m), 6),
    ],
)
def test_a_slider_is_listed_only_if_python_needs_its_value(function, pictures):
    assert len(header(live_explorer(function))["pictures"]) == pictures


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda K, m, sign: plot(math.sqrt(m)), ValueError, "5998 combinations"),
        (lambda K, m, sign: plot(max(live.modes(K))), TypeError, "result of live.modes"),
        (lambda K, m, sign: plot(np.array([live.rough(K).mass])), TypeError, "np.stack"),
        (lambda K, m, sign: plot(np.arctan(m)), TypeError, "cannot compute np.arctan"),
        (lambda K, m, sign: plot(np.median(live.modes(K))), TypeError, "np.median"),
        (lambda K, m, sign: plot(live.modes(K).cumsum()), AttributeError, "cumsum"),
        (lambda K, m, sign: plot(live.modes(K)[None]), TypeError, "index None"),
        (lambda K, m, sign: plot(len(f"{m:>8}")), TypeError, "format '>8'"),
        (lambda K, m, sign: plot(live.integrate(1, "strong", m).t), ValueError, "strang"),
    ],
)
def test_what_the_page_cannot_do_is_refused_by_name(function, error, message):
    with pytest.raises(error, match=message):
        pack(live_explorer(function))


def test_too_many_pictures_are_refused_before_any_is_computed():
    explorer = Explorer.shipped(m=Slider("m", range(2001)))(lambda m: pytest.fail("computed"))
    with pytest.raises(ValueError, match="the limit is 2000"):
        pack(explorer)


def noise(seed, size):
    return plot(np.random.default_rng(seed).random(size))


def test_too_much_data_is_refused():
    @Explorer.shipped(seed=Slider("seed", range(4)))
    def heavy(seed):
        return noise(seed, 100_000)

    with pytest.raises(ValueError, match=r"explorer heavy come to [\d,]+ bytes.*limit is 900,000"):
        pack(heavy)


def test_an_array_that_pictures_share_is_shipped_once():
    explorer = Explorer.shipped(m=Slider("m", range(50)))(lambda m: noise(0, 10_000))
    assert [node[0] for node in header(explorer)["nodes"]] == ["array"]


def test_a_heavy_static_picture_stays_an_image():
    assert "<script" in picture_html(Picture(noise(0, 1000)))
    assert "<script" not in picture_html(Picture(noise(0, 100_000)))


@given(st.lists(st.floats(-1e100, 1e100), min_size=1), st.sampled_from([0, 1, 1e9]))
def test_shortening_keeps_each_number_and_each_difference(numbers, offset):
    values = np.array(numbers) + offset
    error = np.abs(shortened(values, 20) - values)
    assert np.all(error <= 2.0**-20 * np.minimum(np.abs(values), np.ptp(values)))
