"""Keep the runs of the last picture, so that playing a time slider does not repeat them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from nlsplit import Run

Runs = dict[Hashable, Run]
_memory: ContextVar[tuple[Runs, Runs] | None] = ContextVar("memory", default=None)


@contextmanager
def reusing(earlier: Runs) -> Iterator[Runs]:
    """Let `remembered` reuse earlier runs. Yield those that it is asked for from now on."""
    asked: Runs = {}
    token = _memory.set((earlier, asked))
    try:
        yield asked
    finally:
        _memory.reset(token)


def remembered(key: Hashable, compute: Callable[[], Run]) -> Run:
    """Return the run that has this key, or compute it."""
    if (memory := _memory.get()) is None:
        return compute()
    earlier, asked = memory
    asked[key] = earlier[key] if key in earlier else compute()
    return asked[key]
