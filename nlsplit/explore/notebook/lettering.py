"""A renderer that draws each text once, and afterwards stamps its pixels.

Most labels survive the move of a slider, and their letters are a third of the drawing time.
"""

from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from numpy.typing import NDArray


class StampingRenderer(RendererAgg):
    """Matplotlib's renderer, with each text moved to the nearest whole pixel."""

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        pixels, left, bottom = _stamp(s, prop.copy(), angle, gc.get_rgb(), self.dpi)
        # Texts count their y from the top, and images from the bottom.
        self.draw_image(gc, round(x) + left, round(self.height - y) + bottom, pixels)


@functools.lru_cache(maxsize=512)
def _stamp(
    text: str, font: FontProperties, angle: float, color: Any, dpi: float
) -> tuple[NDArray[np.uint8], int, int]:
    """Return a text's pixels, from the bottom row up, and their offset from where it starts."""
    width, height, _ = RendererAgg(1, 1, dpi).get_text_width_height_descent(text, font, False)
    margin = math.ceil(height) + 2
    ends = np.array([0, width * np.exp(1j * math.radians(angle))])
    left, bottom = (math.floor(part.min()) - margin for part in (ends.real, ends.imag))
    right, top = (math.ceil(part.max()) + margin for part in (ends.real, ends.imag))
    scrap = RendererAgg(right - left, top - bottom, dpi)
    pen = scrap.new_gc()
    pen.set_foreground(color)
    scrap.draw_text(pen, -left, top, text, font, angle)
    return np.array(scrap.buffer_rgba())[::-1].copy(), left, bottom
