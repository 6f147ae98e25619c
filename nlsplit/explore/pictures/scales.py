"""The limits and ticks of an axis. ``web/scales.js`` follows the same rules.

A logarithmic axis is a linear axis of exponents, so both are drawn alike.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
MARGIN = 0.04
TINY, HUGE = 1e-290, 1e290  # past these, the arithmetic of an axis would under- or overflow


def place(values: Any, log: bool) -> Array:
    """Return where values lie on an axis; NaN for those that it cannot show."""
    values = np.asarray(values, dtype=float)
    shown = np.where((values > (TINY if log else -HUGE)) & (values < HUGE), values, np.nan)
    return np.log10(shown) if log else shown


def edges(centres: Array) -> Array:
    """Return the edges of the cells that have these centres."""
    if centres.size == 1:
        return centres + np.array([-0.5, 0.5])
    middles = (centres[1:] + centres[:-1]) / 2
    return np.r_[2 * centres[0] - middles[0], middles, 2 * centres[-1] - middles[-1]]


@dataclass
class Scale:
    """The ends of an axis, as places, and whether its data are all whole numbers."""

    low: float
    high: float
    log: bool
    whole: bool = False

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Return at most about `most` round places, each with its text."""
        if not self.log:
            return _linear_ticks(self.low, self.high, most, self.whole)
        decades = range(math.floor(self.low), math.floor(self.high) + 1)
        powers = [n for n in decades if n >= self.low]
        if len(powers) >= 2:
            stride = math.ceil(len(powers) / most)
            return [(n, _power(n)) for n in powers if n % stride == 0]
        steps = [(n + math.log10(m), m * 10.0**n) for n in decades for m in (1, 2, 5)]
        inside = [(at, _text(v, v)) for at, v in steps if self.low <= at <= self.high]
        if len(inside) >= 2:
            return inside
        ticks = _linear_ticks(10**self.low, 10**self.high, most, False)
        return [(math.log10(value), text) for value, text in ticks]


def fit(places: list[Array], log: bool, limits: Any, margin: float) -> Scale:
    """Return the scale that shows all the places, within the fixed `limits`."""
    seen = np.concatenate([np.empty(0), *(np.ravel(p) for p in places)])
    seen = seen[np.isfinite(seen)]
    low, high = (float(seen.min()), float(seen.max())) if seen.size else (0.0, 1.0)
    fixed = place(np.array(limits or (None, None), dtype=float), log)
    free_low, free_high = np.isnan(fixed)
    low, high = low if free_low else fixed[0], high if free_high else fixed[1]
    room = margin * (high - low)
    if high - low <= 1e-14 * max(abs(low), abs(high), 1 if log else TINY):  # flat, or past a limit
        low = high = high if free_low else low
        room = 0.5 if log or abs(low) < TINY else abs(low) / 10
        free_high = free_high or not free_low
    return Scale(low - room * free_low, high + room * free_high, log)


def axis_scale(plot: dict[str, Any], name: str) -> Scale:
    """Return the scale of the axis "x" or "y" of a plot."""
    axis, layers = plot[name], plot["layers"]
    data = [layer[name] for layer in layers if name in layer]
    maps = [layer[name] for layer in layers if layer["kind"] == "map"]
    if maps:
        scale = fit([edges(place(maps[0], axis["log"]))], axis["log"], axis["limits"], 0)
    else:
        if name == "y":
            data += [layer["at"] for layer in layers if layer["kind"] == "hline"]
        places = [place(values, axis["log"]) for values in data]
        scale = fit(places, axis["log"], axis["limits"], MARGIN)
    scale.whole = not any(np.any(np.abs(v - np.rint(v)) > 0) for v in map(_finite, data))
    return scale


def color_scale(layer: dict[str, Any]) -> Scale:
    """Return the scale of a map's colour bar."""
    places = place(layer["values"], layer["log"])
    both = [places, -places] if layer["diverging"] else [places]
    return fit(both, layer["log"], layer["limits"], 0)


def _finite(values: Array) -> Array:
    return values[np.isfinite(values)]


def _linear_ticks(low: float, high: float, most: int, whole: bool) -> list[tuple[float, str]]:
    least = max((high - low) / most, 1 if whole and high - low >= 1 else 0)
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(m * unit for m in (1, 2, 5, 10) if m * unit >= least * (1 - 1e-9))
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [(n * step, _text(n * step, step)) for n in counts]


def _power(exponent: int) -> str:
    return {0: "1", 1: "10"}.get(exponent, "10" + str(exponent).translate(SUPERSCRIPTS))


def _text(value: float, step: float) -> str:
    """Write a tick with just the digits that tell it from one a `step` away."""
    if value == 0:
        return "0"
    exponent = math.floor(math.log10(abs(value)) + 1e-9)
    last = math.floor(math.log10(step) + 1e-9)
    if exponent < 5 and (last >= -3 or exponent >= -2):
        text = f"{value:.{max(0, -last)}f}"
    else:
        text = f"{value / 10.0**exponent:.{max(0, exponent - last)}f}·{_power(exponent)}"
    return text.replace("-", "−")
