"""The extension, in a real build of a small book."""

import os
import subprocess
import sys

import nbformat
import pytest

IMPORTS = """
import numpy as np
from nlsplit.explore import *

def noise(seed):
    y = np.random.default_rng(seed).random(50_000)
    return Plot(Line(np.arange(y.size), y), xlabel="x", ylabel="y", xlim=(0, 50))

def shipped(seeds):
    return Explorer.shipped(seed=Slider("seed", seeds))(noise)
"""
LINKS = "[Good](#?noise-2.seed=3), [bad](#?noise.seed=4), [bare](?noise.seed=1#explorer-noise)"
CELLS = ["shipped(range(4))"] * 3 + ["shipped(range(8))"]


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    (folder / "conf.py").write_text('extensions = ["myst_nb", "nlsplit.explore.sphinx"]')
    (folder / "index.md").write_text("# Words only\n```{toctree}\nheavy\n```\n")
    cells = [nbformat.v4.new_markdown_cell(f"# Heavy\n{LINKS}")]
    cells += [nbformat.v4.new_code_cell(source) for source in (IMPORTS, *CELLS)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "heavy.ipynb")
    command = [sys.executable, "-m", "sphinx", "-W", "--keep-going", ".", "_build"]
    options = {"cwd": folder, "env": os.environ | {"NO_COLOR": "1"}}
    return folder / "_build", subprocess.run(command, capture_output=True, text=True, **options)


def test_only_pages_with_figures_load_the_scripts(build):
    html, _ = build
    assert "nlsplit/figures.js" in (html / "heavy.html").read_text("utf-8")
    assert "nlsplit/figures.js" not in (html / "index.html").read_text("utf-8")
    assert "Permission is hereby granted" in (html / "_static/nlsplit/uplot.js").read_text("utf-8")


def test_too_much_data_fails_the_build_and_says_why(build):
    _, result = build
    assert result.returncode != 0
    assert "the data of the explorer noise come to" in result.stderr
    assert "the figures of this page come to" in result.stderr


def test_a_link_gets_the_address_of_its_setting_or_fails_the_build(build):
    html, result = build
    assert 'href="?noise-2.seed=3#explorer-noise-2"' in (html / "heavy.html").read_text("utf-8")
    assert (
        "WARNING: the link #?noise.seed=4 leads nowhere: noise.seed has no value" in result.stderr
    )
    assert "?noise.seed=1" in result.stderr  # JupyterLab could not follow it
    assert "seed=3" not in result.stderr
