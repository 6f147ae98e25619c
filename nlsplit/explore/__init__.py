"""The book's figures and explorers. ``docs/explorers.md`` says how to write one."""

from nlsplit.explore import display, live  # noqa: F401 (display registers the views)
from nlsplit.explore.controls import Choice, Slider
from nlsplit.explore.explorer import Explorer
from nlsplit.explore.pictures.layers import HLine, Line, Map, Points, Slope, Span, VLine
from nlsplit.explore.pictures.palette import shade
from nlsplit.explore.pictures.picture import Picture, Plot

__all__ = [
    "Choice",
    "Explorer",
    "HLine",
    "Line",
    "Map",
    "Picture",
    "Plot",
    "Points",
    "Slider",
    "Slope",
    "Span",
    "VLine",
    "live",
    "shade",
]
