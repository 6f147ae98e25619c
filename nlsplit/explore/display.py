"""Choose the view: a web page while the book is built, and otherwise the notebook's."""

from __future__ import annotations

import base64
import os
from collections.abc import Callable
from typing import Any

from nlsplit.explore.explorer import Explorer
from nlsplit.explore.notebook.image import SHOWN_WIDTH, png
from nlsplit.explore.notebook.widget import NotebookView
from nlsplit.explore.page.markup import BUILDING_THE_BOOK, error_html, explorer_html, picture_html
from nlsplit.explore.pictures.picture import Picture
from nlsplit.explore.pictures.showing import Bundle, bundle


@bundle.register
def show_picture(picture: Picture) -> Bundle:
    """Return a static picture's output, by media type, and its metadata."""
    if os.environ.get(BUILDING_THE_BOOK):
        return _for_the_book(picture_html, picture)
    return _still(png(picture), picture.alt)


@bundle.register
def show_explorer(explorer: Explorer) -> Bundle:
    """Return an explorer's output, by media type, and its metadata."""
    if os.environ.get(BUILDING_THE_BOOK):
        return _for_the_book(explorer_html, explorer)
    view = NotebookView(explorer)
    # The still image serves a viewer that has no kernel.
    still, metadata = _still(bytes(view.image.value), repr(explorer))
    return view.box._repr_mimebundle_() | still, metadata


def _for_the_book(write: Callable[[Any], str], shown: Picture | Explorer) -> Bundle:
    try:
        html = write(shown)
    except Exception as error:
        # IPython would print it and call the cell a success. This way the build fails.
        html = error_html(error)
    return {"text/html": html}, {}


def _still(image: bytes, alt: str) -> Bundle:
    data = {"image/png": base64.b64encode(image).decode(), "text/plain": alt}
    return data, {"image/png": {"width": SHOWN_WIDTH, "alt": alt}}
