"""The view of an explorer in JupyterLab: widgets, and an image that is replaced."""

from __future__ import annotations

import html
from typing import Any

import ipywidgets

from nlsplit.explore.controls import Control, Slider
from nlsplit.explore.explorer import Explorer
from nlsplit.explore.notebook.image import SHOWN_WIDTH, png
from nlsplit.explore.notebook.sheet import Sheet


class NotebookView:
    """Widgets for an explorer. An error at the default values is raised at once."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer = explorer
        self.paused = False
        self.sheet = Sheet()
        self.image = ipywidgets.Image(value=png(explorer(), self.sheet), format="png")
        self.image.layout = {"width": f"{SHOWN_WIDTH}px", "max_width": "100%"}
        # The line keeps its room when it is empty, so that the notebook below does not jump.
        self.message = ipywidgets.HTML(layout={"min_height": "32px"})
        self.inputs = {name: _input(c) for name, c in explorer.controls.items()}
        for widget in self.inputs.values():
            widget.observe(self.redraw, "value")
        self.reset_button = ipywidgets.Button(description="Reset")
        self.reset_button.layout.width = "6em"
        self.reset_button.on_click(self.reset)
        panel = ipywidgets.HBox([*self.inputs.values(), self.reset_button])
        panel.layout = {"flex_flow": "row wrap", "max_width": f"{SHOWN_WIDTH}px"}
        self.box = ipywidgets.VBox([panel, self.image, self.message])

    def redraw(self, _change: Any = None) -> None:
        """Show the picture for the widgets' values, or say why there is none."""
        if self.paused:
            return
        values = {
            name: self.explorer.controls[name].values[_position(widget)]
            for name, widget in self.inputs.items()
        }
        self.message.value = "Computing…"
        try:
            self.image.value = png(self.explorer(**values), self.sheet)
        except (Exception, KeyboardInterrupt) as error:  # ipywidgets would hide it
            reason = html.escape(f"{type(error).__name__}: {error}")
            self.message.value = f'<b role="alert">No picture for these values. {reason}</b>'
            self.image.layout.visibility = "hidden"
        else:
            self.message.value = ""
            self.image.layout.visibility = "visible"

    def reset(self, _button: Any = None) -> None:
        """Return every control to its default, and draw once."""
        self.paused = True
        for name, widget in self.inputs.items():
            widget.value = getattr(widget, "min", 0) + self.explorer.controls[name].start
        self.paused = False
        self.redraw()


def _input(control: Control) -> Any:
    common: dict[str, Any] = {
        "description": control.label,
        "style": {"description_width": "initial"},
        "layout": {"width": "360px", "max_width": "100%"},
    }
    options = [(text, place) for place, text in enumerate(control.texts)]
    if not isinstance(control, Slider):
        return ipywidgets.Dropdown(options=options, value=control.start, **common)
    # A slider reports where it is let go, so that the values on the way cannot queue.
    common["continuous_update"] = False
    first = control.values[0]
    if isinstance(first, int) and all(text == str(first + n) for text, n in options):
        # Consecutive whole numbers get a slider whose value can also be typed.
        last = control.values[-1]
        return ipywidgets.IntSlider(control.default, first, last, **common)
    return ipywidgets.SelectionSlider(options=options, value=control.start, **common)


def _position(widget: Any) -> int:
    return int(widget.value - getattr(widget, "min", 0))
