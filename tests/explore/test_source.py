"""The code under a figure: the cutting on small scripts, and every listing of the built book."""

import base64
import html
import io
import json
import re
import sys
from textwrap import dedent

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from PIL import Image

from nlsplit.explore import Explorer, Picture, Plot
from nlsplit.explore.chapters.long_times import energy_errors
from nlsplit.explore.controls import described
from nlsplit.explore.notebook.image import png
from nlsplit.explore.source.excerpt import excerpt
from nlsplit.explore.source.listing import explorer_code
from nlsplit.explore.source.script import statements
from tests.browser.conftest import book  # noqa: F401 (a fixture)
from tests.browser.pages import FIGURE, book_pages


def code_in(figure):
    coloured = "".join(re.findall(r"<pre.*?>(.*?)</pre>", figure, re.DOTALL))
    return html.unescape(re.sub("<.*?>", "", coloured))


def result_of(code):
    """Run code as a cell of a new notebook, and return the value of its last statement."""
    *_, last = statements(code)
    namespace = {"__name__": "__main__"}
    exec(code.removesuffix(last.text), namespace)
    return eval(last.text, namespace)


@pytest.mark.parametrize(
    "script",
    [
        "x = UNUSED\nx = 2",
        "y = 1\nx = y + 1\ny = UNUSED",
        "x = []\nfor n in (1, 2):\n    x.append(n)\nprint(UNUSED)",
        "x = {}\nx['a'] = {}\nx['a']['b'] = 1\nassert UNUSED",
        "x, y = [], []\nfor each, n in [(x, 1), (y, 2)]:\n    each.append(n)\ny = UNUSED",
        "n = UNUSED\nx = [n for n in range(3)]",
        "run = UNUSED\nx = 0\nfor n in (1, 2):\n    run = n\n    x += run",
        "k = UNUSED\ndef f():\n    return g()\ndef g():\n    return k\nk = 3\nx = f()",
        "k = 1\ndef f(n=k):\n    return n\nk = UNUSED\nx = f()",
        "x = 1\nif x > 1:\n    x = 2",
        "a = 1; b = UNUSED; x = a",
        "import os.path, math as m\nm.sqrt(UNUSED)\nx = m.pi, os.path.sep",
        "from math import *\nx = tau",
        "from __future__ import annotations\ndef f(n: Later):\n    return n\nx = f(1)",
    ],
)
def test_an_excerpt_gives_the_same_value_and_leaves_out_the_rest(script):
    whole = {"UNUSED": 7}
    exec(script, whole)
    code = excerpt(statements(script), "x", lambda _: False)
    assert "UNUSED" not in code
    assert result_of(code) == whole["x"]


def test_an_explorer_keeps_its_other_defaults_and_can_be_changed():
    code = explorer_code(energy_errors.starting_at(m=512, scheme="yoshida_4"))
    assert code.endswith("energy_errors.starting_at(scheme='Yoshida 4', m=512)")
    changed = result_of(code.replace("live.rough(K, eps)", "live.smooth(K, eps)"))
    assert changed.defaults["m"] == 512
    assert changed(t_end=10).note != energy_errors(t_end=10, m=512, scheme="yoshida_4").note


def test_a_reader_s_module_is_listed_unless_its_file_is_gone(tmp_path, monkeypatch):
    source = """
        from nlsplit.explore import Explorer, Line, Plot, Slider
        SECRET = 1
        def make():
            return Explorer.shipped(n=Slider("n", [1, 2]))(lambda n: mine(n=n))
        # The height.
        TOP = 3
        @Explorer.shipped(n=Slider("n", [1, 2]))
        def mine(n):
            return Plot(Line([0, 1], [n, TOP]), xlabel="x", ylabel="y")
    """
    (tmp_path / "my_figures.py").write_text(dedent(source))
    monkeypatch.syspath_prepend(tmp_path)
    module = __import__("my_figures")
    code = explorer_code(module.mine)
    assert "# The height.\nTOP = 3" in code
    assert "SECRET" not in code
    assert explorer_code(module.make()) == ""
    (tmp_path / "my_figures.py").unlink()
    assert explorer_code(module.mine) == ""
    del sys.modules["my_figures"]


def test_a_static_picture_is_listed_only_if_its_history_is_certain():
    cells = {
        "from nlsplit.explore.chapters import strang\nn = 16\nunused = 1": None,
        "strang.taking_turns(n=n)  # not strang.taking_turns(n=8)": "n = 16\n\ntaking_turns(n=n)",
        "display(strang.taking_turns(n=2))\nstrang.taking_turns": "",
        "n = missing": None,
        "strang.taking_turns(n=n)": "",
        "%time m, n = 1, 8": None,
        "strang.taking_turns(n=n + 0)": "",
        "n = 2\nstrang.taking_turns(n=n)": "n = 2\n\ntaking_turns(n=n)",
    }
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(notebook, allow_errors=True, timeout=600).execute()
    for cell, ending in zip(notebook.cells, cells.values(), strict=True):
        if ending is not None:
            code = code_in(cell.outputs[0].data["text/html"])
            assert code.endswith(ending), cell.source
            assert bool(code) == bool(ending), cell.source


FIGURES = {
    f"{file.stem}-{number}": figure
    for file in book_pages().values()
    for number, figure in enumerate(FIGURE.findall(file.read_text("utf-8")), start=1)
}


def test_the_book_has_figures(book):  # noqa: F811
    assert FIGURES


@pytest.mark.parametrize("name", FIGURES)
def test_the_code_under_a_figure_draws_that_figure(name):
    figure = FIGURES[name]
    code = code_in(figure)
    result = result_of(code)
    if isinstance(result, Explorer):
        assert result.draw.__module__ == "__main__"  # it is the shown code, and no import
        (controls,) = re.findall('data-controls="(.*?)"', figure)
        assert described(result.controls) == json.loads(html.unescape(controls))
        result = result()
    else:
        assert f"def {statements(code)[-1].text.partition('(')[0]}(" in code
    still = base64.b64decode(re.search('base64,(.*?)"', figure)[1])
    drawn = png(Picture(result) if isinstance(result, Plot) else result)
    first, second = (np.array(Image.open(io.BytesIO(f)).convert("RGB")) for f in (still, drawn))
    np.testing.assert_array_equal(first, second)
