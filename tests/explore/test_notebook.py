"""The kernel's side of the notebook view."""

import asyncio
import json
from unittest.mock import patch

import numpy as np
import pytest
from ipywidgets.widgets.widget import _remove_buffers

from nlsplit import stepping
from nlsplit.explore import Choice, Explorer, Line, Map, Picture, Plot, Slider, live
from nlsplit.explore.notebook import widget
from nlsplit.explore.notebook.canvas import sendable
from nlsplit.explore.notebook.widget import NotebookView


@pytest.fixture
def calls():
    return []


@pytest.fixture
def explorer(calls):
    @Explorer.shipped(
        m=Slider("m", range(3, 9), default=5),
        h=Slider("h", [0.5, 0.25]),
        sign=Choice("sign", {"up": 1, "down": -1}),
    )
    def fragile(m, h, sign):
        calls.append((m, h, sign))
        if m == 8:
            raise ArithmeticError("<m> is too large")
        return Plot(Line([0, h], [0, sign * m]), xlabel="x", ylabel="y")

    return fragile


def curve(frame):
    return [np.frombuffer(frame["picture"]["plots"][0]["layers"][0][name])[-1] for name in "xy"]


def test_showing_computes_one_picture_and_leaves_a_still(explorer, calls):
    data, _ = explorer._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    assert data["image/png"].startswith("iVBOR")
    assert calls == [(5, 0.5, 1)]


def test_each_move_draws_once_and_so_does_a_reset(explorer, calls):
    view = NotebookView(explorer)
    view.inputs["m"].value = 3
    view.inputs["h"].label = "0.25"
    view.inputs["sign"].label = "down"
    assert (curve(view.canvas.answer), view.canvas.answer["positions"]) == ([0.25, -3], [0, 1, 1])
    view.reset_button.click()
    assert calls == [(5, 0.5, 1), (3, 0.5, 1), (3, 0.25, 1), (3, 0.25, -1), (5, 0.5, 1)]
    assert curve(view.canvas.answer) == [0.5, 5]


def test_moves_that_arrive_together_make_one_picture_of_the_newest(explorer, calls, monkeypatch):
    monkeypatch.setattr(widget, "SLOW_SECONDS", 1000)
    view = NotebookView(explorer)

    async def drag():
        for m in 3, 4, 6, 7:
            view.inputs["m"].value = m
        while view.is_due:
            await asyncio.sleep(0.01)

    asyncio.run(drag())
    assert [m for m, _, _ in calls] == [5, 3, 7]


def test_an_error_is_sent_until_the_next_move(explorer):
    view = NotebookView(explorer)
    view.inputs["m"].value = 8
    assert view.canvas.answer["error"] == "ArithmeticError: <m> is too large"
    view.inputs["m"].value = 7
    assert "error" not in view.canvas.answer


def test_an_error_at_the_defaults_is_raised(explorer):
    with pytest.raises(ArithmeticError):
        NotebookView(explorer.starting_at(m=8))


def test_playing_repeats_no_run_and_another_control_makes_a_new_one():
    @Explorer.live(eps=Slider("ε", [0.1, 0.2]), n=Slider("n", range(11), play_seconds=1))
    def masses(eps, n):
        run = live.integrate(live.rough(4, eps), "strang", 0.5, steps=10)
        return Plot(Line(run.t[: n + 1], run.h1_squared[: n + 1]), xlabel="t", ylabel="norm")

    with patch.object(stepping, "integrate", wraps=stepping.integrate) as integrate:
        view = NotebookView(masses)
        for ahead in 4, 6:
            view.grant(view.canvas, {"positions": [None, 2], "ahead": [ahead]}, [])
            (frame,) = view.canvas.reel["frames"]
            assert (frame["positions"], curve(frame)[0]) == ([0, ahead], ahead / 2)
        assert (view.positions, integrate.call_count) == ([0, 2], 1)
        view.inputs["eps"].label = "0.2"
    assert (len(view.runs), integrate.call_count) == (1, 2)
    assert curve(view.canvas.answer)[1] == pytest.approx(0.04, rel=0.05)


def test_limits_of_any_type_and_a_transposed_map_survive_the_trip():
    values = np.arange(6, dtype=np.float32).reshape(2, 3).T
    cells = Map([0, 1], [0, 1, 2], values, limits=(np.int64(0), np.array(5.0)))
    plot = Plot(cells, xlabel="x", ylabel="y", xlim=np.array([0, np.inf]), ylim=(np.nan, None))
    state, _, buffers = _remove_buffers(sendable(Picture(plot)))
    (sent,) = json.loads(json.dumps(state, allow_nan=False))["plots"]
    assert (sent["x"]["limits"], sent["y"]["limits"]) == ([0, None], [None, None])
    assert sent["layers"][0]["limits"] == [0, 5]
    assert np.frombuffer(buffers[-1]).tolist() == [0, 3, 1, 4, 2, 5]
