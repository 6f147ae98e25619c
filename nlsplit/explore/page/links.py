"""Links in the text that set an explorer's controls.

An author writes ``[move m to 512](#?energy_errors.m=512)``. That is the page's own address
behind a ``#``, without which JupyterLab would look for a file of that name.
"""

from __future__ import annotations

import html
import json
import re
from collections import Counter
from collections.abc import Iterable
from difflib import get_close_matches
from urllib.parse import parse_qsl, urlencode

from nlsplit.explore.page.markup import OPENING

Offers = dict[str, dict[str, list[str]]]  # the texts of each control of each explorer
EXPLORER = re.compile(re.escape(OPENING) + r' data-name="(.*?)" .*?data-controls="(.*?)"')


def offers_in(pieces: Iterable[str]) -> Offers:
    """Return what the explorers in some HTML offer, under their names in the address."""
    offers: Offers = {}
    uses: Counter[str] = Counter()
    for name, controls in (found for piece in pieces for found in EXPLORER.findall(piece)):
        uses[name] += 1
        declared = json.loads(html.unescape(controls))
        key = f"{name}-{uses[name]}" if uses[name] > 1 else name
        offers[key] = {control["name"]: control["texts"] for control in declared}
    return offers


def address(query: str, offers: Offers) -> str:
    """Return the address of a setting, or say why the page has no such setting.

    Examples
    --------
    >>> address("drift.m=512.0", {"drift": {"m": ["512", "513"]}})
    '?drift.m=512#explorer-drift'
    """
    pairs = parse_qsl(query, keep_blank_values=True)
    names = {key.rpartition(".")[0] for key, _ in pairs}
    if len(names) != 1 or len(dict(pairs)) < len(pairs):
        raise ValueError("it must set controls of one explorer, each once, as name.control=value")
    (name,) = names
    if name not in offers:
        raise ValueError(f"the page has no explorer {name!r}; it has {list(offers)}")
    setting = {}
    for key, asked in pairs:
        control = key.rpartition(".")[2]
        if control not in offers[name]:
            raise ValueError(f"{name} has no control {control!r}; it has {list(offers[name])}")
        texts = offers[name][control]
        alike = [text for text in texts if _meaning(text) == _meaning(asked)]
        if not alike:
            nearest = get_close_matches(asked, texts) or [texts[0], texts[-1]]
            raise ValueError(f"{key} has no value {asked!r}; it has, for instance, {nearest}")
        setting[key] = asked if asked in alike else alike[0]
    return f"?{urlencode(setting)}#explorer-{name}"


def _meaning(text: str) -> float | str:
    """Read a value as ``web/address.js`` does."""
    number = re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", word := text.strip().lower())
    return float(word) if number else word
