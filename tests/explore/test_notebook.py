import pytest

from nlsplit.explore import Choice, Explorer, Line, Plot, Slider
from nlsplit.explore.notebook.image import png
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


def test_showing_computes_one_picture_and_not_the_whole_grid(explorer, calls):
    data, _ = explorer._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    assert calls == [(5, 0.5, 1)]


def test_each_move_draws_once_and_so_does_a_reset(explorer, calls):
    view = NotebookView(explorer)
    view.inputs["m"].value = 3
    view.inputs["h"].label = "0.25"
    view.inputs["sign"].label = "down"
    moved = view.image.value
    view.reset_button.click()
    assert calls == [(5, 0.5, 1), (3, 0.5, 1), (3, 0.25, 1), (3, 0.25, -1), (5, 0.5, 1)]
    assert moved == png(explorer(m=3, h=0.25, sign=-1)) != view.image.value == png(explorer())
    assert not view.inputs["m"].continuous_update


def test_an_error_is_shown_as_text_until_the_next_move(explorer):
    view = NotebookView(explorer)
    view.inputs["m"].value = 8
    assert "ArithmeticError: &lt;m&gt; is too large" in view.message.value
    assert view.image.layout.visibility == "hidden"
    view.inputs["m"].value = 7
    assert (view.message.value, view.image.layout.visibility) == ("", "visible")


def test_an_error_at_the_defaults_is_raised(explorer):
    with pytest.raises(ArithmeticError):
        NotebookView(explorer.starting_at(m=8))
