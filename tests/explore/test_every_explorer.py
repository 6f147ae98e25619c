"""Every explorer of the book, found by itself. Widgets would swallow these errors."""

import numpy as np
import pytest

from nlsplit.explore.catalogue import explorers
from nlsplit.explore.notebook.image import png
from nlsplit.explore.page.payload import count_pictures, pack
from nlsplit.explore.pictures.arrays import plain
from nlsplit.explore.pictures.scales import place

EXPLORERS = explorers()
every_explorer = pytest.mark.parametrize("explorer", EXPLORERS.values(), ids=EXPLORERS)


def shows_something(plot):
    for layer in plot["layers"]:
        if layer["kind"] == "line":
            x, y = (place(layer[name], plot[name]["log"]) for name in "xy")
            if np.isfinite(x + y).any():
                return True
        if layer["kind"] == "map" and np.isfinite(place(layer["values"], layer["log"])).any():
            return True
    return False


def test_the_book_has_explorers():
    assert EXPLORERS


@every_explorer
@pytest.mark.filterwarnings("error")  # a warning, even of a missing glyph, would reach the reader
def test_draws_at_the_default_and_at_each_end(explorer):
    for values in explorer.extremes():
        picture = explorer(**values)
        assert any(map(shows_something, plain(picture)["plots"])), f"empty for {values}"
    assert png(explorer()).startswith(b"\x89PNG")


@every_explorer
def test_can_be_prepared_for_the_page(explorer):
    # Only the book's build computes all the pictures of a shipped explorer.
    assert pack(explorer) if explorer.is_live else count_pictures(explorer, set())
