"""The controls of an explorer. Each is a label and a finite list of values."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any, Self

import numpy as np

MAX_VALUES = 5000


class Control:
    """A label, the values on offer, the text shown for each, and the default."""

    play_seconds: float | None = None

    def __init__(
        self, label: str, values: Iterable[Any] | Mapping[str, Any], default: Any = None
    ) -> None:
        self.label = label
        if isinstance(values, range):
            _check_count(label, len(values))
        offered = values.values() if isinstance(values, Mapping) else values
        self.values = [v.item() if isinstance(v, np.generic) else v for v in offered]
        shown = values if isinstance(values, Mapping) else self.values
        self.texts = [f"{v:.6g}" if isinstance(v, float) else str(v) for v in shown]
        _check_count(label, len(self.values))
        if len(set(self.texts)) < len(self.texts):
            raise ValueError(f"two values of the control {label!r} read the same")
        self.start = 0 if default is None else self.position(default)

    @property
    def default(self) -> Any:
        """The value that the control starts with."""
        return self.values[self.start]

    def position(self, value: Any) -> int:
        """Return the place in the list of a value, or of the text shown for it."""
        if isinstance(value, str) and value in self.texts:
            return self.texts.index(value)
        for place, offered in enumerate(self.values):
            if isinstance(value, Real) and isinstance(offered, Real):
                if math.isclose(value, offered, rel_tol=1e-12):
                    return place
            elif offered is value or offered == value:
                return place
        raise ValueError(
            f"the control {self.label!r} has no value {value!r}; "
            f"it runs from {self.texts[0]} to {self.texts[-1]}"
        )


class Choice(Control):
    """A drop-down list of values of any kind, or a mapping from texts to them.

    Examples
    --------
    >>> Choice("sign", {"defocusing": 1, "focusing": -1}, default=-1).default
    -1
    """


class Slider(Control):
    """A slider over a list or range of numbers, or a mapping from texts to them.

    With `play_seconds` it gets a play button, which takes that long from end to end.

    Examples
    --------
    >>> Slider("K", [4, 8, 16], default=8).default
    8
    >>> Slider.linear("ε", 0.1, 0.4, step=0.1).values
    [0.1, 0.2, 0.3, 0.4]
    >>> Slider.log("h", 0.001, 0.1, per_decade=2).values
    [0.001, 0.0032, 0.01, 0.032, 0.1]
    """

    def __init__(
        self,
        label: str,
        values: Iterable[Any] | Mapping[str, Any],
        default: Any = None,
        *,
        play_seconds: float | None = None,
    ) -> None:
        super().__init__(label, values, default)
        if not all(isinstance(v, int | float) and math.isfinite(v) for v in self.values):
            raise TypeError(f"the slider {label!r} needs finite numbers; or use a Choice")
        if play_seconds is not None:
            if not (isinstance(play_seconds, Real) and 0 < float(play_seconds) < math.inf):
                raise ValueError(f"play_seconds must be a positive number, not {play_seconds!r}")
            self.play_seconds = float(play_seconds)

    @classmethod
    def linear(
        cls,
        label: str,
        low: float,
        high: float,
        *,
        step: float,
        default: Any = None,
        play_seconds: float | None = None,
    ) -> Self:
        """Slide from `low` to `high` in equal steps."""
        if not (low < high and step > 0):
            raise ValueError(f"the slider {label!r} needs low < high and step > 0")
        count = math.floor((high - low) / step + 1e-9) + 1
        _check_count(label, count)
        # Rounding turns 0.1 + 0.2 into the 0.3 that the reader sees.
        digits = 9 - math.floor(math.log10(step))
        values = [round(low + n * step, digits) + 0 for n in range(count)]
        return cls(label, values, default, play_seconds=play_seconds)

    @classmethod
    def log(
        cls,
        label: str,
        low: float,
        high: float,
        *,
        per_decade: int = 10,
        default: Any = None,
        play_seconds: float | None = None,
    ) -> Self:
        """Slide in nearly equal ratios, through two-digit numbers and the default."""
        if not 0 < low < high:
            raise ValueError(f"the slider {label!r} needs 0 < low < high")
        count = max(2, round(per_decade * math.log10(high / low)) + 1)
        _check_count(label, count)
        inner = {float(f"{v:.2g}") for v in np.geomspace(low, high, count)[1:-1]}
        if default is not None:
            inner.add(float(default))
        inside = sorted(v for v in inner if low < v < high)
        return cls(label, [float(low), *inside, float(high)], default, play_seconds=play_seconds)


def described(controls: Mapping[str, Control]) -> list[dict[str, Any]]:
    """Return what the scripts of both views need to know about an explorer's controls."""
    return [
        {
            "name": name,
            "label": control.label,
            "slider": isinstance(control, Slider),
            "texts": control.texts,
            "start": control.start,
            "seconds": control.play_seconds,
        }
        for name, control in controls.items()
    ]


def _check_count(label: str, count: int) -> None:
    if not 2 <= count <= MAX_VALUES:
        raise ValueError(f"the control {label!r} has {count} values; it needs 2 to {MAX_VALUES}")
