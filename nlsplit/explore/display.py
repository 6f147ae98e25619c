"""Choose the view: a web page while the book is built, and otherwise the notebook's."""

from __future__ import annotations

import base64
import os
from collections.abc import Callable

from nlsplit.explore.explorer import Explorer
from nlsplit.explore.notebook.image import SHOWN_WIDTH, png
from nlsplit.explore.notebook.widget import NotebookView
from nlsplit.explore.page.markup import (
    BUILDING_THE_BOOK,
    cell_html,
    error_html,
    explorer_html,
    picture_html,
)
from nlsplit.explore.pictures.picture import Picture
from nlsplit.explore.pictures.showing import Bundle, bundle
from nlsplit.explore.source.listing import running_cell_code


@bundle.register
def show_picture(picture: Picture) -> Bundle:
    """Return a static picture's output, by media type, and its metadata."""
    code = running_cell_code()
    if os.environ.get(BUILDING_THE_BOOK):
        return _for_the_book(lambda: picture_html(picture, code))
    # No widget, which would be gone when the notebook is next opened.
    image = png(picture)
    still, metadata = _still(image, picture.alt)
    return still | {"text/html": cell_html(picture, image, code)}, metadata


@bundle.register
def show_explorer(explorer: Explorer) -> Bundle:
    """Return an explorer's output, by media type, and its metadata."""
    if os.environ.get(BUILDING_THE_BOOK):
        return _for_the_book(lambda: explorer_html(explorer))
    view = NotebookView(explorer)
    # The still image serves a viewer that has no kernel.
    still, metadata = _still(png(view.first_picture), repr(explorer))
    return view.box._repr_mimebundle_() | still, metadata


def _for_the_book(write: Callable[[], str]) -> Bundle:
    try:
        html = write()
    except Exception as error:
        # IPython would print it and call the cell a success. This way the build fails.
        html = error_html(error)
    return {"text/html": html}, {}


def _still(image: bytes, alt: str) -> Bundle:
    data = {"image/png": base64.b64encode(image).decode(), "text/plain": alt}
    return data, {"image/png": {"width": SHOWN_WIDTH, "alt": alt}}
