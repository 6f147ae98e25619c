"""The view of an explorer in JupyterLab: ipywidgets for its controls, above a canvas."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import ipywidgets

from nlsplit.explore.controls import Control, Slider, described
from nlsplit.explore.explorer import Explorer
from nlsplit.explore.memory import Runs, reusing
from nlsplit.explore.notebook.canvas import Canvas, sendable
from nlsplit.explore.notebook.image import SHOWN_WIDTH
from nlsplit.explore.pictures.picture import Picture
from nlsplit.explore.source.listing import explorer_code, folded


class NotebookView:
    """Widgets for an explorer. An error at the default values is raised at once.

    Moves cannot queue. While the kernel draws, a widget in the browser holds back its
    changes, and then sends only the newest.
    """

    def __init__(self, explorer: Explorer) -> None:
        self.explorer = explorer
        self.paused = False
        self.runs: Runs = {}
        self.inputs = {name: _input(c) for name, c in explorer.controls.items()}
        self.starts = self.positions
        self.first_picture = self.picture()
        self.canvas = Canvas(
            about={
                "name": explorer.name,
                "controls": described(explorer.controls),
                "code": folded(explorer_code(explorer)),
            },
            answer={"count": 0, "positions": self.starts, "picture": sendable(self.first_picture)},
        )
        self.canvas.on_msg(lambda _canvas, wish, _buffers: self.move_to(wish["positions"]))
        for widget in self.inputs.values():
            widget.observe(lambda _change: self.redraw(), "value")
        self.reset_button = ipywidgets.Button(description="Reset", layout={"width": "6em"})
        self.reset_button.on_click(lambda _button: self.move_to(self.starts, afresh=True))
        panel = ipywidgets.HBox([*self.inputs.values(), self.reset_button])
        panel.layout = {"flex_flow": "row wrap"}
        self.box = ipywidgets.VBox([panel, self.canvas], layout={"max_width": f"{SHOWN_WIDTH}px"})

    @property
    def positions(self) -> list[int]:
        """The place of each control in its list of values."""
        return [int(w.value - getattr(w, "min", 0)) for w in self.inputs.values()]

    def picture(self) -> Picture:
        """Compute the picture for the widgets' values."""
        controls = self.explorer.controls
        places = zip(controls.items(), self.positions, strict=True)
        values = {name: control.values[place] for (name, control), place in places}
        if not any(control.play_seconds for control in controls.values()):
            return self.explorer(**values)
        with reusing(self.runs) as self.runs:
            return self.explorer(**values)

    def redraw(self, afresh: bool = False) -> None:
        """Send the picture, or say why there is none. Drawn `afresh`, it gets no ghost."""
        if self.paused:
            return
        self.canvas.send("computing")
        answer = {"count": self.canvas.answer["count"] + 1, "positions": self.positions}
        try:
            answer |= {"picture": sendable(self.picture()), "afresh": afresh}
        except (Exception, KeyboardInterrupt) as error:  # ipywidgets would hide it
            answer["error"] = f"{type(error).__name__}: {error}"
        self.canvas.answer = answer

    def move_to(self, positions: Sequence[int | None], afresh: bool = False) -> None:
        """Move the controls, and draw once. One whose position is None stays."""
        self.paused = True
        try:
            for widget, position in zip(self.inputs.values(), positions, strict=True):
                if position is not None:
                    widget.value = getattr(widget, "min", 0) + position
        finally:
            self.paused = False
        self.redraw(afresh)


def _input(control: Control) -> Any:
    common: dict[str, Any] = {
        "description": control.label,
        "style": {"description_width": "initial"},
        "layout": {"width": "360px", "max_width": "100%"},
    }
    options = [(text, place) for place, text in enumerate(control.texts)]
    if not isinstance(control, Slider):
        return ipywidgets.Dropdown(options=options, value=control.start, **common)
    first = control.values[0]
    if isinstance(first, int) and all(text == str(first + n) for text, n in options):
        # Consecutive whole numbers get a slider whose value can also be typed.
        last = control.values[-1]
        return ipywidgets.IntSlider(control.default, first, last, **common)
    return ipywidgets.SelectionSlider(options=options, value=control.start, **common)
