"""Small explorers whose numbers are known by heart, and ways to read what they show."""

import csv
import io

import numpy as np
from PIL import Image

from nlsplit.explore import Choice, Explorer, Line, Map, Picture, Plot, Slider


@Explorer.live(
    sign=Choice("sign", {"up": 1, "down, far": -1}), height=Slider("height", range(1, 101))
)
def level(sign, height):
    line = Line([0, 1, 2], sign * height * np.array([0, 1, 1]), "level")
    return Picture(Plot(line, xlabel="x", ylabel="y"), note=f"height {sign * height}")


@Explorer.live(speed=Slider("speed", [1, 2]), t=Slider("time", range(61), play_seconds=1))
def race(speed, t):
    line = Line([0, 1], speed * t * np.array([0, 1]))
    return Picture(Plot(line, xlabel="x", ylabel="y", ylim=(0, 120)), note=f"at {speed * t}")


@Explorer.shipped(n=Slider("n", [1, 2, 3]))
def changing(n):
    """Limits that follow a slider, an axis that changes its meaning, and a map."""
    return Picture(
        Plot(Line([0, n], [0, 1]), Line([0, 1], [1, 0]), xlabel="x", ylabel="y", xlim=(0, n)),
        Plot(Line([0, 1], [0, n]), xlabel="x", ylabel=f"error times {n}"),
        Plot(Map([0, 1], [5, 6], [[n, 0], [np.nan, 1 / 3]], "z"), xlabel="j", ylabel="k"),
    )


def button(figure, name):
    return figure.get_by_role("button", name=name)


def legend(figure, plot=0):
    return figure.locator(".nlsplit-legend").nth(plot).locator("li").all_text_contents()


def pixel(figure, across, up, plot=0):
    """Return the most opaque of the pixels near a place in a plot's box, as [r, g, b, alpha]."""
    return (
        figure.locator(".u-over")
        .nth(plot)
        .evaluate(
            """(area, [across, up]) => {
            const x = area.offsetLeft + across * area.offsetWidth;
            const y = area.offsetTop + (1 - up) * area.offsetHeight;
            const context = area.parentNode.querySelector("canvas").getContext("2d");
            const at = (down) => [...context.getImageData(x, y + down, 1, 1).data];
            return [-2, -1, 0, 1, 2].map(at).sort((u, v) => v[3] - u[3])[0];
        }""",
            [across, up],
        )
    )


def saved(figure, kind):
    """Press a download button with the keyboard. Return the file's name, and rows or an image."""
    with figure.page.expect_download() as download:
        button(figure, kind).press("Enter")
    name, data = download.value.suggested_filename, download.value.path().read_bytes()
    if kind == "PNG":
        return name, Image.open(io.BytesIO(data))
    assert data.startswith(b"\xef\xbb\xbf")
    return name, list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))
