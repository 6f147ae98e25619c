"""Turn the numbers in a picture's description into arrays, and check their shapes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nlsplit.explore.pictures.picture import Picture

NUMERIC = ("x", "y", "values", "at", "start", "end")
MAX_NUMBERS = 2**20


def plain(picture: Picture, is_unknown: Callable[[Any], bool] = lambda _: False) -> dict[str, Any]:
    """Describe a picture, with arrays of floats for all its numbers that are known."""
    description = picture.describe()
    for plot in description["plots"]:
        for layer in plot["layers"]:
            name = f"the {layer['kind']} {layer['label']!r}"
            unknown = [key for key in layer if is_unknown(layer[key])]
            for key in NUMERIC:
                if key in layer and key not in unknown:
                    layer[key] = _floats(layer[key], name)
            if not unknown:
                _check_shapes(layer, name)
    return description


def _floats(numbers: Any, name: str) -> NDArray[np.float64]:
    if np.size(numbers) > MAX_NUMBERS:
        raise ValueError(f"{name} has more than {MAX_NUMBERS} numbers")
    if np.iscomplexobj(numbers):
        raise TypeError(f"{name} is complex; draw its modulus or its real part")
    return np.atleast_1d(np.ma.filled(np.ma.asarray(numbers, dtype=float), np.nan))


def _check_shapes(layer: dict[str, Any], name: str) -> None:
    if layer["kind"] not in ("line", "map"):
        return
    x, y = layer["x"], layer["y"]
    if x.ndim != 1 or y.ndim != 1 or (layer["kind"] == "line" and x.size != y.size):
        raise ValueError(f"{name} has x of shape {x.shape} and y of shape {y.shape}")
    if layer["kind"] == "map":
        if layer["values"].shape != (y.size, x.size):
            raise ValueError(
                f"{name} has values of shape {layer['values'].shape}; "
                f"it needs a row for each y and a column for each x, {(y.size, x.size)}"
            )
        if not (np.all(np.diff(x) > 0) and np.all(np.diff(y) > 0)):
            raise ValueError(f"{name} needs increasing x and y")
