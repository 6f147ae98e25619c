"""How a picture shows itself in a cell, without knowing its views: they register here."""

from functools import singledispatch
from typing import Any

# What Jupyter wants of a cell's result: its output by media type, and their metadata.
Bundle = tuple[dict[str, Any], dict[str, Any]]


@singledispatch
def bundle(shown: object) -> Bundle:
    """Return the output for something that is shown. ``display.py`` has the cases."""
    return {"text/plain": repr(shown)}, {}
