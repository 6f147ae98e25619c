"""Lay a student's work into a clean copy of the assignment, which nbgrader then grades.

nbgrader restores an edited test, but a deleted, doubled or relabelled cell can stop it.
"""

# mypy: disable-error-code="import-untyped"

import re
from copy import deepcopy
from dataclasses import dataclass

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader.utils import is_grade, is_locked, is_solution

from course.cells import Cell, is_written, label, lines, place
from course.salvage import additions
from course.writing import other_text, take_answer

PICTURES = ("image/png", "image/jpeg")


@dataclass(frozen=True)
class Repaired:
    """`answers` are the written ones, "" if untouched. `elsewhere` is all other added text."""

    notebook: NotebookNode
    notes: list[str]
    answers: dict[str, str]
    elsewhere: list[str]


def repaired(cells: list[Cell], copy: NotebookNode) -> Repaired:
    """Return `copy` with the answers and the added cells of `cells`, and notes on the repairs."""
    placed = place(cells, copy)
    parts = {
        spot: take_answer(spot, copy, placed)
        for spot, cell in enumerate(copy.cells)
        if is_written(cell) and cell.cell_type == "markdown"
    }
    notebook = deepcopy(copy)
    notebook.cells = [_new_cell(cell) for cell in placed.added[-1]]
    missing, edited, answers = [], [], {}
    for spot, cell in enumerate(deepcopy(copy.cells)):
        theirs, stub, saved = placed.found.get(spot), cell.source, []
        if spot in parts:
            texts = [x.source for x in parts[spot] if x.source not in ("", stub)]
            cell.source = "\n\n".join(texts) or stub
            _attach(cell, parts[spot])
        elif is_locked(cell):
            if theirs and not theirs.untouched and lines(theirs.source) != lines(stub):
                edited.append(label(cell))
                # One cell for each, so that an import that fails takes no other with it.
                saved = [new_code_cell(source) for source in additions(stub, theirs.source)]
        elif theirs:
            cell.source = theirs.source
        elif is_solution(cell):  # the stub would overwrite an answer given in a new cell
            cell.source = "# This cell was missing."
        if is_written(cell):
            answers[label(cell)] = cell.source * (cell.source != stub)
        if theirs is None and (is_solution(cell) or is_locked(cell)):
            missing += [label(cell)] * (spot not in parts or cell.source == stub)
        # A check calls the student's functions, and so needs their imports first.
        notebook.cells += [*saved, cell] if is_grade(cell) else [cell, *saved]
        notebook.cells += map(_new_cell, placed.added[spot])
    for number, cell in enumerate(notebook.cells, start=1):
        cell.id = f"cell-{number}"
    notes = [
        f"{what}: {', '.join(labels)}"
        for what, labels in (("missing cells put back", missing), ("given cells reset", edited))
        if labels
    ]
    return Repaired(notebook, notes, answers, other_text(copy, placed, [*answers.values()]))


def _new_cell(cell: Cell) -> NotebookNode:
    if cell.kind == "code":
        return new_code_cell(cell.source)
    new = new_markdown_cell(cell.source)
    _attach(new, [cell])
    return new


def _attach(target: NotebookNode, cells: list[Cell]) -> None:
    """Carry over pasted pictures, such as a photograph of a derivation."""
    for attachments in (cell.attachments for cell in cells if isinstance(cell.attachments, dict)):
        for name, bundle in attachments.items():
            for kind in PICTURES:
                data = bundle.get(kind) if isinstance(bundle, dict) else None
                if isinstance(data, str) and re.fullmatch(r"[A-Za-z0-9+/=\s]+", data):
                    target.setdefault("attachments", from_dict({}))[name] = {kind: data}
