"""All that the page needs to run an explorer, compressed into one string.

Some controls are *listed*: there is a picture for each combination of their values.
In a shipped explorer all are. In a live one the other sliders stay symbols.
"""

from __future__ import annotations

import base64
import itertools
import json
import math
import zlib
from contextlib import nullcontext
from typing import Any

from nlsplit.explore.controls import Slider
from nlsplit.explore.explorer import Explorer
from nlsplit.explore.page.formula import Formula
from nlsplit.explore.page.symbols import NeedsValueError, Symbol, symbols_in, tracing
from nlsplit.explore.pictures.picture import Picture

MAX_PICTURES = 2000
MAX_BYTES = 900_000  # of the string in the page
MAX_RAW_BYTES = 50_000_000  # before compression


def pack_picture(picture: Picture) -> str:
    """Return the payload of a static picture: an explorer with no controls."""
    formula = Formula()
    return _compress({"controls": [], "pictures": [formula.add(picture, [])]}, formula)


def pack(explorer: Explorer) -> str:
    """Return the payload of an explorer. A shipped one computes all its pictures."""
    sliders = {name for name, c in explorer.controls.items() if isinstance(c, Slider)}
    symbolic = sliders if explorer.is_live else set()
    while True:
        try:
            formula, pictures = _pictures(explorer, symbolic)
            break
        except NeedsValueError as error:
            symbolic = symbolic - _sliders_behind(error, explorer)
    controls = [
        {
            "name": name,
            "count": len(control.values),
            "values": control.values if name in symbolic else None,
        }
        for name, control in explorer.controls.items()
    ]
    payload = _compress({"controls": controls, "pictures": pictures}, formula)
    _check_size(explorer, len(payload), MAX_BYTES)
    return payload


def count_pictures(explorer: Explorer, symbolic: set[str]) -> int:
    """Return how many pictures the listed controls have, unless they are too many."""
    sizes = {n: len(c.values) for n, c in explorer.controls.items() if n not in symbolic}
    if (count := math.prod(sizes.values())) > MAX_PICTURES:
        advice = " or keep these sliders out of if, range and math" if explorer.is_live else ""
        raise ValueError(
            f"the explorer {explorer.name} needs a picture for each of {count} combinations "
            f"of {sizes}, and the limit is {MAX_PICTURES}: offer fewer values{advice}"
        )
    return count


def _pictures(explorer: Explorer, symbolic: set[str]) -> tuple[Formula, list[Any]]:
    count_pictures(explorer, symbolic)
    offers = [
        [Symbol("control", name)] if name in symbolic else control.values
        for name, control in explorer.controls.items()
    ]
    formula, pictures = Formula(), []
    for combination in itertools.product(*offers):
        values = dict(zip(explorer.controls, combination, strict=True))
        context: Any = tracing() if explorer.is_live else nullcontext([])
        with context as written:
            try:
                pictures.append(formula.add(explorer(**values), written))
            except Exception as error:
                listed = {name: value for name, value in values.items() if name not in symbolic}
                error.add_note(f"while preparing {explorer.name} for the page, with {listed}")
                raise
        _check_size(explorer, len(formula.data), MAX_RAW_BYTES)
    return formula, pictures


def _sliders_behind(error: NeedsValueError, explorer: Explorer) -> set[str]:
    """Return the sliders to list, so that the symbol which Python needed has a value."""
    names, waiting = set(), [error.symbol]
    while waiting:
        symbol = waiting.pop()
        if symbol.operation.startswith("live."):
            raise TypeError(
                f"the live explorer {explorer.name} needs a result of {symbol.operation} in "
                "Python, but only the page has it: use np.where for if, np.stack for np.array, "
                "np.max or np.maximum for max, and np for math; or use Explorer.shipped"
            ) from error
        if symbol.operation == "control":
            names.add(symbol.arguments[0])
        waiting += symbols_in(symbol.arguments)
    return names


def _check_size(explorer: Explorer, size: int, limit: int) -> None:
    if size > limit:
        raise ValueError(
            f"the data of the explorer {explorer.name} come to {size:,} bytes, and the limit is "
            f"{limit:,}: give its controls fewer values, or its pictures fewer points"
        )


def _compress(header: dict[str, Any], formula: Formula) -> str:
    """Join the JSON and the arrays, with a zero byte between them."""
    text = json.dumps(header | {"nodes": formula.nodes}, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(zlib.compress(text.encode() + b"\0" + formula.data)).decode()
