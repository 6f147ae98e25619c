"""The view of a picture or an explorer in the rendered book: a piece of HTML.

It holds a still image and the payload. The script ``web/page.js`` does the rest.
"""

from __future__ import annotations

import base64
import io
import json
import traceback
from html import escape

from PIL import Image

from nlsplit.explore.controls import Slider
from nlsplit.explore.explorer import Explorer
from nlsplit.explore.notebook.image import SHOWN_WIDTH, png
from nlsplit.explore.page.payload import pack, pack_picture
from nlsplit.explore.pictures.picture import Picture

BUILDING_THE_BOOK = "NLSPLIT_BUILDING_THE_BOOK"  # an environment variable that extension.py sets
# The second class keeps MathJax from reading a label as a formula.
OPENING = '<div class="nlsplit-figure mathjax_ignore"'
FAILURE = '<pre class="nlsplit-failure">'
MAX_STATIC_BYTES = 150_000


def picture_html(picture: Picture) -> str:
    """Return a static picture. One with very many points stays an image."""
    payload = pack_picture(picture)
    script = _script(payload) if len(payload) <= MAX_STATIC_BYTES else ""
    return f"{OPENING}>{_still(picture, '')}{script}</div>"


def explorer_html(explorer: Explorer) -> str:
    """Return an explorer, with the picture for its defaults as the still image."""
    payload = pack(explorer)
    controls = [
        {
            "name": name,
            "label": control.label,
            "slider": isinstance(control, Slider),
            "texts": control.texts,
            "start": control.start,
        }
        for name, control in explorer.controls.items()
    ]
    data = {
        "name": explorer.name,
        "module": explorer.draw.__module__,
        "controls": json.dumps(controls, ensure_ascii=False, separators=(",", ":")),
    }
    attributes = "".join(f' data-{key}="{escape(value)}"' for key, value in data.items())
    setting = "; ".join(f"{c.label}: {c.texts[c.start]}" for c in explorer.controls.values())
    still = _still(explorer(), f"<p>{escape(setting)}</p>")
    return f"{OPENING}{attributes}>{still}{_script(payload)}</div>"


def error_html(error: Exception) -> str:
    """Return the traceback of a figure that could not be prepared."""
    return f"{FAILURE}{escape(''.join(traceback.format_exception(error)))}</pre>"


def _still(picture: Picture, below: str) -> str:
    file = png(picture, small=True)
    width, height = Image.open(io.BytesIO(file)).size
    size = f'width="{SHOWN_WIDTH}" height="{round(SHOWN_WIDTH * height / width)}"'
    source = f"data:image/png;base64,{base64.b64encode(file).decode()}"
    alt = escape(f"{picture.alt} {picture.note}".strip())
    return f'<div class="nlsplit-still"><img src="{source}" alt="{alt}" {size}>{below}</div>'


def _script(payload: str) -> str:
    return f'<script type="text/plain">{payload}</script>'
