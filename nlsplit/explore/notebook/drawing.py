"""Draw one plot with matplotlib."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from nlsplit.explore.pictures.palette import COLOR_MAPS
from nlsplit.explore.pictures.scales import axis_scale, color_scale, edges, place

MOST_TICKS = 6


def draw_plot(axes: Axes, bar: Axes | None, plot: dict[str, Any]) -> list[Artist]:
    """Draw a plot, and its colour bar if it has a map. Return the legend's entries."""
    entries = []
    for layer in plot["layers"]:
        if layer["kind"] == "map":
            assert bar is not None
            _draw_map(axes, bar, layer, plot)
        else:
            entry = _draw_layer(axes, layer, plot)
            entries += [entry] if layer["label"] else []
    for name, axis, set_limits in (
        ("x", axes.xaxis, axes.set_xlim),
        ("y", axes.yaxis, axes.set_ylim),
    ):
        scale = axis_scale(plot, name)
        given = [(place(at, scale.log), text) for at, text in plot[name]["ticks"] or []]
        _set_ticks(axis, given or scale.ticks(MOST_TICKS))
        set_limits(scale.low, scale.high)
        axis.set_label_text(plot[name]["label"])
    axes.grid(bar is None)
    return entries


def _draw_layer(axes: Axes, layer: dict[str, Any], plot: dict[str, Any]) -> Artist:
    xlog, ylog = plot["x"]["log"], plot["y"]["log"]
    look = {"color": layer["color"], "label": layer["label"]}
    if layer["kind"] == "span":
        look |= {"alpha": 0.18, "linewidth": 0}
        # A band may reach past either end of the axis, even to 0 on a logarithmic one.
        scale = axis_scale(plot, "x")
        ends = np.r_[layer["start"], layer["end"]]
        with np.errstate(divide="ignore"):
            ends = np.log10(np.maximum(ends, 0)) if xlog else ends
        start, end = np.clip(ends, scale.low, scale.high)
        axes.axvspan(start, end, **look)
        return Patch(**look)
    look |= {"linestyle": layer["style"], "linewidth": 1.4}
    if layer["kind"] == "line":
        look |= {"marker": "o" if layer["markers"] else "", "markersize": 4}
        return axes.plot(place(layer["x"], xlog), place(layer["y"], ylog), **look)[0]
    if layer["kind"] == "vline":
        across = axes.get_xaxis_transform()
        axes.vlines(place(layer["at"], xlog), 0, 1, transform=across, **look)
    else:
        across = axes.get_yaxis_transform()
        axes.hlines(place(layer["at"], ylog), 0, 1, transform=across, **look)
    return Line2D([], [], **look)


def _draw_map(axes: Axes, bar: Axes, layer: dict[str, Any], plot: dict[str, Any]) -> None:
    scale = color_scale(layer)
    colors = COLOR_MAPS["diverging" if layer["diverging"] else "sequential"]
    x, y = (edges(place(layer[name], plot[name]["log"])) for name in "xy")
    values = place(layer["values"], layer["log"])
    axes.pcolormesh(x, y, values, cmap=colors, vmin=scale.low, vmax=scale.high)
    levels = np.linspace(scale.low, scale.high, 257)
    bar.pcolormesh([0, 1], levels, np.arange(256)[:, None], cmap=colors)
    _set_ticks(bar.yaxis, scale.ticks(MOST_TICKS))
    bar.set(xticks=[], ylim=(scale.low, scale.high), ylabel=layer["label"])
    bar.yaxis.tick_right()
    bar.yaxis.set_label_position("right")


def _set_ticks(axis: Axis, ticks: list[tuple[Any, str]]) -> None:
    axis.set_ticks([float(at) for at, _ in ticks], [text for _, text in ticks])
