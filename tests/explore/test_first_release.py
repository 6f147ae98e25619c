"""A chapter as a reader saved it from the first release. The file is never rewritten."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

SAVED = Path(__file__).parents[1] / "data" / "chapter_5_of_the_first_release.json"
WIDGET = "application/vnd.jupyter.widget-view+json"


def test_it_runs_and_shows_its_figures(monkeypatch):
    monkeypatch.setenv("TQDM_DISABLE", "1")
    notebook = nbformat.read(SAVED, as_version=4)
    NotebookClient(notebook, timeout=600).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.output_type == "error"]
    figures = [output.data for output in outputs if "image/png" in output.get("data", {})]
    assert [WIDGET in data for data in figures] == [True, True, False]
