"""The declaration of an explorer: its controls, and a function that draws."""

from __future__ import annotations

import copy
import inspect
from collections.abc import Callable, Iterator
from typing import Any, Self

from nlsplit.explore.controls import Control
from nlsplit.explore.pictures.picture import Picture, Plot
from nlsplit.explore.pictures.showing import bundle

Drawing = Callable[..., Picture | Plot]


class Explorer:
    """Controls, and a pure function from their values to a picture.

    Declare one with the decorator `live` or `shipped`. As the last line of a cell it
    shows itself: as widgets in JupyterLab, and as a small web page in the book.

    Examples
    --------
    >>> from nlsplit.explore import Line, Slider
    >>> @Explorer.live(p=Slider("power p", range(1, 5), default=2))
    ... def powers(p):
    ...     return Plot(Line([1, 2], [1, 2**p]), xlabel="x", ylabel="xᵖ")
    >>> powers(p=3).plots[0].layers[0].y
    [1, 8]
    """

    def __init__(self, draw: Drawing, controls: dict[str, Control], live: bool) -> None:
        self.draw, self.controls, self.is_live = draw, controls, live
        self.name = draw.__name__
        self.__doc__ = draw.__doc__
        if not controls or not all(isinstance(c, Control) for c in controls.values()):
            raise TypeError(f"{self.name} needs controls, each a Slider or a Choice")
        if sum(control.play_seconds is not None for control in controls.values()) > 1:
            raise ValueError(f"only one slider of {self.name} can have play_seconds")
        try:
            inspect.signature(draw).bind(**controls)
        except TypeError as error:
            raise TypeError(f"{self.name} does not fit its controls: {error}") from None

    @classmethod
    def live(cls, **controls: Control) -> Callable[[Drawing], Self]:
        """Declare an explorer that the reader's browser recomputes.

        Its function may use `nlsplit.explore.live` and simple NumPy on the sliders.
        """
        return lambda draw: cls(draw, controls, live=True)

    @classmethod
    def shipped(cls, **controls: Control) -> Callable[[Drawing], Self]:
        """Declare an explorer whose pictures are all computed when the book is built.

        Its function may be any Python.
        """
        return lambda draw: cls(draw, controls, live=False)

    @property
    def defaults(self) -> dict[str, Any]:
        """The value that each control starts with."""
        return {name: control.default for name, control in self.controls.items()}

    def __call__(self, **values: Any) -> Picture:
        """Return the picture for some values. The other controls keep their defaults."""
        drawn = self.draw(**(self.defaults | values))
        if not isinstance(drawn, Picture | Plot):
            raise TypeError(f"{self.name} must return a Plot or a Picture")
        return Picture(drawn) if isinstance(drawn, Plot) else drawn

    def starting_at(self, **values: Any) -> Self:
        """Return the same explorer with other defaults."""
        other = copy.copy(self)
        other.controls = {name: copy.copy(c) for name, c in self.controls.items()}
        for name, value in values.items():
            if name not in self.controls:
                raise TypeError(f"{self.name} has no control {name!r}")
            other.controls[name].start = self.controls[name].position(value)
        return other

    def extremes(self) -> Iterator[dict[str, Any]]:
        """Yield the defaults, and then each control in turn at each of its ends."""
        yield self.defaults
        for name, control in self.controls.items():
            for end in sorted({0, len(control.values) - 1} - {control.start}):
                yield self.defaults | {name: control.values[end]}

    def __repr__(self) -> str:
        return f"<Explorer {self.name}({', '.join(self.controls)})>"

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return bundle(self)
