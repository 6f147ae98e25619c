"""The things that a plot can hold. They are plain data and draw nothing."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

# An array, a list or a number; in a live explorer also a symbol that stands for one.
Numbers = Any
STYLES = ("solid", "dashed", "dotted", "none")


@dataclass
class Line:
    """A curve through the points (x, y). Points that an axis cannot show leave a gap.

    Without a `color`, the curves of a plot take the palette's colours in turn.
    """

    x: Numbers
    y: Numbers
    label: str = ""
    _: KW_ONLY
    color: int | str | None = None
    style: str = "solid"
    markers: bool = False

    def __post_init__(self) -> None:
        if self.style not in STYLES:
            raise ValueError(f"unknown style {self.style!r}; use one of {STYLES}")


@dataclass
class Points(Line):
    """Markers at the points (x, y), with no line between them."""

    _: KW_ONLY
    style: str = "none"
    markers: bool = True


class Slope(Line):
    """The dashed power law of an `order` over `x`, `through` a given point."""

    def __init__(
        self,
        order: Numbers,
        x: Numbers,
        through: tuple[Numbers, Numbers],
        label: str | None = None,
        *,
        color: int | str = "grey",
    ) -> None:
        x = np.stack(x) if isinstance(x, list | tuple | range) else x
        y = through[1] * (x / through[0]) ** order
        label = f"slope {order:g}" if label is None else label
        super().__init__(x, y, label, color=color, style="dashed")


@dataclass
class Mark:
    """Straight lines across a plot, `at` one place or at several."""

    at: Numbers
    label: str = ""
    _: KW_ONLY
    color: int | str = "grey"
    style: str = "dotted"

    def __post_init__(self) -> None:
        if self.style not in STYLES[:-1]:
            raise ValueError(f"unknown style {self.style!r}; use one of {STYLES[:-1]}")


class VLine(Mark):
    """Vertical lines. They never widen the axis: one that falls outside is not seen."""


class HLine(Mark):
    """Horizontal lines. The axis widens to show them."""


@dataclass
class Span:
    """A shaded band between two values of x."""

    start: Numbers
    end: Numbers
    label: str = ""
    _: KW_ONLY
    color: int | str = "grey"


@dataclass
class Map:
    """Coloured cells centred on increasing `x` and `y`, with a colour bar.

    ``values[row, column]`` belongs to ``y[row]`` and ``x[column]``. A cell is empty
    where its value is not finite, or not positive on a logarithmic bar. A
    `diverging` bar runs from blue to red, with white at zero.
    """

    x: Numbers
    y: Numbers
    values: Numbers
    label: str = ""
    _: KW_ONLY
    log: bool = False
    limits: tuple[Numbers, Numbers] | None = None
    diverging: bool = False


Layer = Line | Mark | Span | Map
