"""The widget that draws an explorer's pictures, with the scripts of the rendered book."""

from __future__ import annotations

import math
from typing import Any

import anywidget
import numpy as np
import traitlets

from nlsplit.explore.pictures.arrays import NUMERIC, plain
from nlsplit.explore.pictures.palette import color_table
from nlsplit.explore.pictures.picture import Picture
from nlsplit.explore.web.assets import module, style_sheet


class Canvas(anywidget.AnyWidget):
    """The kernel sends numbers, and ``web/widget.js`` draws them."""

    _esm = module("widget.js", "render")
    _css = style_sheet()

    about = traitlets.Dict().tag(sync=True)  # the explorer's name, controls and code
    answer = traitlets.Dict().tag(sync=True)  # the controls' positions, and a picture or an error
    reel = traitlets.Dict().tag(sync=True)  # several such frames, fetched ahead for playing


def sendable(picture: Picture) -> Any:
    """Describe a picture in JSON, except for its arrays, which travel as bytes."""
    description = plain(picture)
    for layer in (layer for plot in description["plots"] for layer in plot["layers"]):
        for key in set(NUMERIC) & set(layer):
            layer[key] = layer[key].astype("<f8").tobytes()
        if layer["kind"] == "map":
            layer["colors"] = color_table("diverging" if layer["diverging"] else "sequential")
    return _json(description)


def _json(value: Any) -> Any:
    match value:
        case dict():
            return {key: _json(item) for key, item in value.items()}
        case list() | tuple():
            return [_json(item) for item in value]
        case np.ndarray() | np.generic():
            return _json(value.tolist())
        case None | bool() | str() | bytes():
            return value
    return float(value) if math.isfinite(value) else None  # a limit that is not finite is free
