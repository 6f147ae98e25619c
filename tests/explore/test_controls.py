import numpy as np
import pytest

from nlsplit.explore import Choice, Explorer, Line, Plot, Slider


def test_values_are_the_numbers_that_the_reader_sees():
    assert Slider.linear("a", -0.3, 0.3, step=0.1).texts[2:5] == ["-0.1", "0", "0.1"]
    assert Slider.linear("a", 0.05, 0.5, step=0.05, default=0.1 + 0.2).default == 0.3
    assert Slider.log("a", 1, 100, per_decade=1, default=7.5).values == [1, 7.5, 10, 100]
    assert type(Slider("a", np.arange(3)).default) is int
    assert Slider("h", {"1/4": 0.25, "1/8": 0.125}, default="1/8").default == 0.125


@pytest.mark.parametrize(
    ("declare", "error", "message"),
    [
        (lambda: Slider("a", [1, 2], default=3), ValueError, "no value 3"),
        (lambda: Slider("a", [1]), ValueError, "needs 2 to 5000"),
        (lambda: Slider("a", range(10**12)), ValueError, "needs 2 to 5000"),
        (lambda: Slider.linear("a", 0, 1, step=1e-12), ValueError, "needs 2 to 5000"),
        (lambda: Slider.linear("a", 1, 0, step=0.1), ValueError, "low < high"),
        (lambda: Slider.log("a", 0, 1), ValueError, "0 < low"),
        (lambda: Slider.log("a", 1, 10, default=20), ValueError, "no value 20"),
        (lambda: Slider("a", ["x", "y"]), TypeError, "use a Choice"),
        (lambda: Slider("a", [0, np.nan]), TypeError, "finite"),
        (lambda: Choice("a", [1, "1"]), ValueError, "read the same"),
        (lambda: Explorer.live(a=[1, 2])(lambda a: None), TypeError, "Slider or a Choice"),
        (lambda: Explorer.live(a=Choice("a", "xy"))(lambda b: None), TypeError, "does not fit"),
        (lambda: Explorer.live(a=Choice("a", "xy"))(lambda a: 1)(), TypeError, "must return"),
        (lambda: segment.starting_at(c=1), TypeError, "no control 'c'"),
    ],
)
def test_bad_declarations(declare, error, message):
    with pytest.raises(error, match=message):
        declare()


@Explorer.live(a=Slider("a", [1, 2, 3], default=2), b=Choice("b", [4, 5, 6]))
def segment(a, b):
    return Plot(Line([0, 1], [a, b]), xlabel="x", ylabel="y")


def test_extremes_are_the_default_and_each_end():
    assert [(v["a"], v["b"]) for v in segment.extremes()] == [(2, 4), (1, 4), (3, 4), (2, 6)]


def test_other_defaults_leave_the_original_alone():
    assert segment.starting_at(b=5)().plots[0].layers[0].y == [2, 5]
    assert segment.defaults == {"a": 2, "b": 4}


@pytest.mark.parametrize("seconds", [0, -1, float("inf"), float("nan"), "8"])
def test_playing_takes_a_positive_time(seconds):
    with pytest.raises(ValueError, match="play_seconds must be a positive number"):
        Slider.linear("t", 0, 1, step=0.1, play_seconds=seconds)


def test_an_explorer_plays_one_slider():
    time = Slider.log("t", 1, 10, play_seconds=2)
    with pytest.raises(ValueError, match="only one slider"):
        Explorer.shipped(s=time, t=time)(lambda s, t: None)
