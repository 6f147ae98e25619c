"""Lay out a picture's plots and turn them into a PNG.

The margins are fixed, in inches. That is twice as fast as an automatic layout,
and the axes keep still while a slider moves.
"""

from __future__ import annotations

import io
import math
import textwrap
from typing import Any

import matplotlib.style
from PIL import Image

from nlsplit.explore.notebook.drawing import MOST_TICKS, draw_plot
from nlsplit.explore.notebook.sheet import STYLE, Sheet
from nlsplit.explore.pictures.arrays import plain
from nlsplit.explore.pictures.picture import Picture
from nlsplit.explore.pictures.scales import axis_scale

WIDTH = 7.6
SHOWN_WIDTH = 760  # in pixels of the screen
LETTER, ROW = 0.072, 0.2  # the room for one letter, and for one line of text


def png(picture: Picture, sheet: Sheet | None = None, *, small: bool = False) -> bytes:
    """Draw a picture, over the last one on `sheet` if that is given.

    A `small` file has 256 colours and takes longer to write.
    """
    with matplotlib.style.context(STYLE, after_reset=True):
        image = lay_out(picture, sheet or Sheet()).image()
    file = io.BytesIO()
    if small:
        image.quantize(256, Image.Quantize.MAXCOVERAGE).save(file, "png")
    else:
        image.save(file, "png", compress_level=1)
    return file.getvalue()


def lay_out(picture: Picture, sheet: Sheet) -> Sheet:
    """Put a picture's plots, legends and note on a sheet."""
    plots, columns = plain(picture)["plots"], picture.columns
    cell = WIDTH / columns
    rows = [
        [_Panel(plot, cell, tall=len(plots) == 1) for plot in plots[n : n + columns]]
        for n in range(0, len(plots), columns)
    ]
    note = textwrap.wrap(picture.note, int(WIDTH / LETTER))
    heights = [max(p.above for p in row) + max(p.height + p.below for p in row) for row in rows]
    top = sum(heights) + ROW * len(note) + 0.08
    sheet.wipe(WIDTH, top)
    for row, height in zip(rows, heights, strict=True):
        above = max(panel.above for panel in row)
        for column, panel in enumerate(row):
            panel.draw(sheet, column * cell, top - above)
        top -= height
    inches = sheet.figure.dpi_scale_trans
    sheet.figure.text(WIDTH / 2, 0.08, "\n".join(note), ha="center", transform=inches)
    return sheet


class _Panel:
    """The sizes of one plot, with its labels, colour bar and legend."""

    def __init__(self, plot: dict[str, Any], cell: float, tall: bool) -> None:
        self.plot, self.cell = plot, cell
        self.has_bar = any(layer["kind"] == "map" for layer in plot["layers"])
        ticks = plot["y"]["ticks"] or axis_scale(plot, "y").ticks(MOST_TICKS)
        longest = max((len(text) for _, text in ticks), default=0)
        self.tick_room = LETTER * longest
        self.left = 0.36 + LETTER * max(longest, 5)
        self.width = cell - self.left - (1.0 if self.has_bar else 0.2)
        self.title = textwrap.wrap(plot["title"], int((self.width + 0.4) / LETTER))
        self.above = 0.14 + 0.17 * len(self.title)
        self.height = 2.8 if tall else 2.2
        if plot["square"]:
            side = min(self.width, 3.6)
            self.left += (self.width - side) / 2
            self.width = self.height = side
        labels = [x["label"] for x in plot["layers"] if x["label"] and x["kind"] != "map"]
        entry = 0.55 + LETTER * max(map(len, labels), default=0)
        self.legend_columns = max(1, int(cell / entry))
        legend = ROW * math.ceil(len(labels) / self.legend_columns)
        self.below = 0.52 + legend

    def draw(self, sheet: Sheet, left: float, top: float) -> None:
        total = sheet.figure.get_figheight()
        bottom = top - self.height

        def box(start: float, width: float) -> tuple[float, float, float, float]:
            return start / WIDTH, bottom / total, width / WIDTH, self.height / total

        start = left + self.left
        axes = sheet.axes("map" if self.has_bar else "plot", box(start, self.width))
        axes.set_title("\n".join(self.title), y=1, fontsize="medium")
        # Left to itself, each label would first measure all the ticks beside it.
        axes.xaxis.set_label_coords(0.5, -0.27 / self.height)
        axes.yaxis.set_label_coords(-(self.tick_room + 0.15) / self.width, 0.5)
        bar = sheet.axes("bar", box(start + self.width + 0.1, 0.12)) if self.has_bar else None
        if entries := draw_plot(axes, bar, self.plot):
            sheet.figure.legend(
                entries,
                [str(entry.get_label()) for entry in entries],
                loc="upper center",
                bbox_to_anchor=((left + self.cell / 2) / WIDTH, (bottom - 0.38) / total),
                ncols=self.legend_columns,
                frameon=False,
                columnspacing=1.2,
            )
