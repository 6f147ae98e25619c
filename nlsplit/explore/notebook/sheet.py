"""A matplotlib figure that is wiped and used again at each move of a slider.

Making axes and their ticks costs nearly as much as drawing them, so they are kept.
"""

from __future__ import annotations

from collections import defaultdict

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from nlsplit.explore.notebook.lettering import StampingRenderer

DPI = 130
STYLE = {
    "font.size": 9,
    "text.parse_math": False,  # a dollar sign in a label is a dollar sign
    "axes.edgecolor": "#808080",
    "axes.axisbelow": True,
    "grid.color": "#e6e6e6",
}


class Sheet:
    """A figure, and the axes that earlier pictures have left on it."""

    def __init__(self) -> None:
        with matplotlib.style.context(STYLE, after_reset=True):
            self.figure = Figure(dpi=DPI)
        self._renderer = StampingRenderer(1, 1, DPI)
        self._kept: defaultdict[str, list[Axes]] = defaultdict(list)

    def wipe(self, width: float, height: float) -> None:
        """Take off all that was drawn, and set the size in inches."""
        drawn = [*self.figure.legends, *self.figure.texts]
        for axes in self.figure.axes:
            axes.set_visible(False)
            drawn += [*axes.lines, *axes.collections, *axes.patches]
        for artist in drawn:
            artist.remove()
        self.figure.set_size_inches(width, height)

    def axes(self, role: str, box: tuple[float, float, float, float]) -> Axes:
        """Return empty axes in a box: new ones, or ones that had the same role before."""
        axes = next((axes for axes in self._kept[role] if not axes.get_visible()), None)
        if axes is None:
            axes = self.figure.add_axes(box)
            self._kept[role].append(axes)
        axes.set(position=box, visible=True)
        return axes

    def image(self) -> Image.Image:
        """Return the pixels."""
        size = self.figure.canvas.get_width_height()
        if size != self._renderer.get_canvas_width_height():  # it remembers the sizes of texts
            self._renderer = StampingRenderer(*size, DPI)
        self._renderer.clear()
        self.figure.draw(self._renderer)
        return Image.frombytes("RGBA", size, bytes(self._renderer.buffer_rgba())).convert("RGB")
