"""Plots and pictures: what an explorer returns, and what a static figure is."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any

from nlsplit.explore.pictures.layers import HLine, Layer, Line, Map, Numbers, Span, VLine
from nlsplit.explore.pictures.palette import resolve
from nlsplit.explore.pictures.showing import bundle

Limits = tuple[Numbers, Numbers]
KINDS = {Line: "line", VLine: "vline", HLine: "hline", Span: "span", Map: "map"}


class Plot:
    """One pair of axes, with its layers. Those with a label enter the legend.

    Parameters
    ----------
    *layers
        Lines, points, slopes, marks, spans, and at most one map.
    xlabel, ylabel, title
        Plain Unicode text.
    xlog, ylog
        Whether the axis is logarithmic.
    xlim, ylim
        Fixed limits ``(low, high)``. One that is None follows the data.
    xticks, yticks
        Ticks to use, as a mapping from places to texts.
    square
        Whether the box is as high as it is wide.
    """

    def __init__(
        self,
        *layers: Layer,
        xlabel: str,
        ylabel: str,
        title: str = "",
        xlog: bool = False,
        ylog: bool = False,
        xlim: Limits | None = None,
        ylim: Limits | None = None,
        xticks: Mapping[Any, str] | None = None,
        yticks: Mapping[Any, str] | None = None,
        square: bool = False,
    ) -> None:
        for layer in layers:
            if not isinstance(layer, tuple(KINDS)):
                raise TypeError(f"a plot holds layers, not a {type(layer).__name__}")
        if sum(isinstance(layer, Map) for layer in layers) > 1:
            raise ValueError("a plot holds at most one map")
        self.layers, self.title, self.square = layers, title, square
        self.x = _axis(xlabel, xlog, xlim, xticks)
        self.y = _axis(ylabel, ylog, ylim, yticks)

    def describe(self) -> dict[str, Any]:
        """Return the plot as dictionaries and lists, with every colour settled."""
        turn = count()
        layers = []
        for layer in self.layers:
            fields = dict(vars(layer))
            fields["kind"] = next(KINDS[k] for k in KINDS if isinstance(layer, k))
            if "color" in fields:
                color = fields["color"]
                fields["color"] = resolve(next(turn) if color is None else color)
            layers.append(fields)
        axes = {"x": self.x, "y": self.y}
        return {"title": self.title, "square": self.square, "layers": layers, **axes}

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return Picture(self)._repr_mimebundle_()

    def __repr__(self) -> str:
        return f"<{_read_out(self)}>"


class Picture:
    """One or several plots. As the last line of a cell, it shows itself.

    Parameters
    ----------
    *plots
        The panels, row by row.
    note
        A line of text under them, for numbers that were computed.
    alt
        What the picture shows, for a reader who cannot see it. Without it, the
        labels are read out.
    columns
        Panels in a row: 1, 2 or 3. A narrow page stacks them all.
    """

    def __init__(self, *plots: Plot, note: str = "", alt: str = "", columns: int = 2) -> None:
        if not plots or not all(isinstance(plot, Plot) for plot in plots):
            raise TypeError("a picture is made of one or more plots")
        if columns not in (1, 2, 3):
            raise ValueError(f"columns must be 1, 2 or 3, not {columns!r}")
        self.plots, self.note = plots, note
        self.alt = alt or " ".join(_read_out(plot) for plot in plots)
        self.columns = min(columns, len(plots))

    def describe(self) -> dict[str, Any]:
        """Return the picture as dictionaries and lists. Both views draw from these."""
        plots = [plot.describe() for plot in self.plots]
        texts = {"note": self.note, "alt": self.alt}
        return {"plots": plots, "columns": self.columns, **texts}

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return bundle(self)


def _axis(
    label: str, log: bool, limits: Limits | None, ticks: Mapping[Any, str] | None
) -> dict[str, Any]:
    pairs = None if ticks is None else [[float(at), text] for at, text in ticks.items()]
    return {"label": label, "log": log, "limits": limits, "ticks": pairs}


def _read_out(plot: Plot) -> str:
    labels = ", ".join(layer.label for layer in plot.layers if layer.label)
    axes = f"Plot of {plot.y['label']} against {plot.x['label']}"
    return f"{axes}: {labels}." if labels else f"{axes}."
