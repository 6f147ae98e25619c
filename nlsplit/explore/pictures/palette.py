"""The colours of every picture, in the notebook and in the page."""

from __future__ import annotations

import re
from functools import cache

from matplotlib import colormaps
from matplotlib.colors import to_hex

# The first six are from Okabe and Ito's palette for colour-blind readers.
# All are visible on white and on the dark theme's background.
COLORS = {
    "blue": "#0072b2",
    "red": "#d55e00",
    "green": "#009e73",
    "pink": "#cc79a7",
    "orange": "#e69f00",
    "sky": "#56b4e9",
    "violet": "#8a5cd6",
    "olive": "#999933",
}
GREY = "#808080"
COLOR_MAPS = {"sequential": "viridis", "diverging": "RdBu_r"}


def resolve(color: int | str) -> str:
    """Turn a place in the palette, or a colour's name, into ``#rrggbb``.

    Examples
    --------
    >>> resolve(1) == resolve("red")
    True
    """
    if not isinstance(color, str):
        return list(COLORS.values())[color % len(COLORS)]
    named = {**COLORS, "grey": GREY, "gray": GREY}
    if color in named:
        return named[color]
    if re.fullmatch("#[0-9a-fA-F]{6}", color):
        return color
    raise ValueError(f"unknown colour {color!r}; use a number or one of {list(named)}")


def shade(fraction: float) -> str:
    """Return a colour between blue (0) and light green (1), for a family of curves."""
    # The ends of viridis vanish on a dark and on a white background.
    return to_hex(colormaps["viridis"](0.25 + 0.62 * min(max(fraction, 0), 1)))


@cache
def color_table(kind: str) -> list[str]:
    """Return the 256 colours of a colour bar, from its bottom to its top."""
    return [to_hex(colormaps[COLOR_MAPS[kind]](level)) for level in range(256)]
