# The tools that the checks below use. Run this cell; you need not read it.
import sys
from collections.abc import Iterator, KeysView, ValuesView
from contextlib import contextmanager
from types import FrameType

import numpy as np
from numpy.typing import ArrayLike


def as_numbers(result: object, hint: str = "", real: bool = False) -> np.ndarray:
    """Return a result as a new complex array, or a `real` one, in whatever container it came."""

    def unrolled(part: object) -> object:
        if isinstance(part, list | tuple | Iterator | KeysView | ValuesView):
            return [unrolled(x) for x in part]
        return part

    if result is None:
        raise AssertionError(f"The result is None: is a `return` missing? {hint}")
    result = unrolled(result)
    try:
        array = np.array(result, dtype=complex)
    except (TypeError, ValueError):
        array = None
    if array is None or np.asarray(result).dtype.kind in "SU":  # NumPy would read "1" as 1
        raise AssertionError(f"The result is not an array of numbers. {hint}")
    if real and np.abs(array.imag).max(initial=0) > 1e-9 * np.abs(array).max(initial=0):
        raise AssertionError(f"The result is not real. {hint}")
    return array.real if real else array


def expect(got: object, wanted: ArrayLike, hint: str, within: float = 1e-9) -> None:
    """Fail with `hint` unless `got` is `wanted`, up to `within` times its largest entry."""
    with own_work():  # a generator does its work only now
        got = as_numbers(got, hint)
    wanted = np.asarray(wanted)
    if got.shape != wanted.shape:
        raise AssertionError(f"The result has shape {got.shape}, not {wanted.shape}. {hint}")
    if not np.isfinite(got).all():
        raise AssertionError(f"The result holds NaN or infinity. {hint}")
    scale = np.abs(wanted).max(initial=0) or 1
    if not np.abs(got - wanted).max(initial=0) <= within * scale:
        raise AssertionError(hint)


@contextmanager
def own_work(barred: str = "nlsplit") -> Iterator[None]:
    """Fail if the code in this block calls `barred`, a module or function, by whatever name."""
    called = []

    def watch(frame: FrameType, event: str, _: object) -> None:
        if event == "call":
            module, function = frame.f_globals.get("__name__"), frame.f_code.co_qualname
            if f"{module}.{function}".startswith(barred):
                called.append(f"{function} from {str(module).partition('.')[0]}")

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        yield
    finally:
        sys.setprofile(before)
    if called:
        raise AssertionError(f"Write this one yourself: it calls {called[0]}.")
